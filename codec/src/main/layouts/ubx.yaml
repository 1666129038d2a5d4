# u-blox's UBX, as far as it carries raw data. The type of a message is its class * 256 + its id.
format: 1
protocol: Ubx
package: dev.bitcast.ubx
doc: A message of a u-blox receiver. Its type is its class times 256 plus its id, like 0x0215.
bitOrder: lsb-first
handlers: false

framing:
  sync: B5 62
  length: {bit: 32, width: 16}
  maxPayload: 16384
  keep: 2..3
  check: {algorithm: fletcher-mod-256, fromByte: 2}

fields:
  type: {name: type, type: u16, byteOrder: big-endian, doc: The class and the id}

parts:
  signal:
    - {name: system, type: u8, doc: "The system (gnssId): 0 GPS, 1 SBAS, 2 Galileo, 3 BeiDou, 5 QZSS, 6 GLONASS, 7 NavIC"}
    - {name: satellite, type: u8, doc: "The satellite's number within its system (svId); 255 for a GLONASS slot that is not yet known"}
    - {name: signal, type: u8, default: 0, doc: The signal's number within its system (sigId)}
    - {name: frequencyId, type: u8, default: 0, doc: "For GLONASS, the frequency channel plus 7"}

messages:
  RawMeasurements:
    doc: RXM-RAWX, the measurements of one epoch.
    variants: 0x0215
    layout:
      - type
      - {name: timeOfWeek, type: f64, unit: s, doc: "The time of the GPS week, by the receiver's clock"}
      - {name: week, type: u16, doc: "The GPS week, or 0 while it is not known"}
      - {name: leapSeconds, type: s8, unit: s, default: 0, doc: GPS time minus UTC}
      - {name: measurementCount, type: u8}
      - {name: leapSecondsKnown, type: bool, default: false, doc: Whether leapSeconds comes from the satellites}
      - {name: clockReset, type: bool, default: false, doc: Whether the receiver has just stepped its clock}
      - reserved: 6
      - {name: version, type: u8, default: 1, doc: The message's version; 0 has no signal numbers}
      - reserved: 16
      - group: measurements
        doc: One for each signal that is tracked
        row: Measurement
        rowDoc: What the receiver measured of one signal.
        count: measurementCount
        layout:
          - {name: pseudorange, type: f64, unit: m, doc: The pseudorange}
          - {name: phase, type: f64, unit: cycles, doc: The carrier phase}
          - {name: doppler, type: f32, unit: Hz, doc: "The Doppler shift, positive while the satellite approaches"}
          - include: signal
          - {name: lockTime, type: u16, scale: 0.001, unit: s, doc: "How long the phase has been tracked, up to 64.5 s"}
          - {name: cn0, type: u8, unit: dB-Hz, doc: The carrier to noise density}
          - {name: pseudorangeDeviationIndex, type: u4, default: 0, doc: "The pseudorange's standard deviation, as n in 0.01 m * 2^n"}
          - reserved: 4
          - {name: phaseDeviation, type: u4, scale: 0.004, invalid: 15, unit: cycles, doc: The phase's standard deviation}
          - reserved: 4
          - {name: dopplerDeviationIndex, type: u4, default: 0, doc: "The Doppler's standard deviation, as n in 0.002 Hz * 2^n"}
          - reserved: 4
          - {name: pseudorangeValid, type: bool, doc: Whether the pseudorange holds a value}
          - {name: phaseValid, type: bool, doc: Whether the phase holds a value}
          - {name: halfCycleResolved, type: bool, doc: Whether the phase is known not to be off by half a cycle}
          - {name: halfCycleSubtracted, type: bool, default: false, doc: Whether the receiver has taken half a cycle off the phase}
          - reserved: 12

  NavigationWords:
    doc: RXM-SFRBX, one page of a satellite's navigation data.
    variants: 0x0213
    layout:
      - type
      - include: signal
      - {name: wordCount, type: u8}
      - {name: channel, type: u8, default: 0, doc: The receiver's tracking channel}
      - {name: version, type: u8, default: 2, doc: The message's version}
      - reserved: 8
      - {name: words, type: u32, count: wordCount, doc: The page; each word is read from its top bit}
