# An example, not a whole codec: three blocks of the Septentrio Binary Format.
# It shows rows that state their size, numbers in pieces, enums, and floats that can be absent.
format: 1
protocol: Sbf
package: com.example.sbf
bitOrder: lsb-first

framing:
  sync: 24 40
  length: {bit: 48, width: 16, adjustment: -8}
  keep: 4..5
  align: 4
  check: {algorithm: CRC-16/XMODEM, bit: 16, fromByte: 4}

enums:
  Solution: {0: NONE, 1: STANDALONE, 2: DIFFERENTIAL, 3: FIXED_LOCATION, 4: RTK_FIXED, 5: RTK_FLOAT, 6: SBAS, 10: PPP}

fields:
  double: {type: f64, invalid: -2e10}
  float: {type: f32, invalid: -2e10}
  dop: {type: u16, scale: 0.01, invalid: 0}

parts:
  header:
    - {name: type, type: u13, doc: The block number}
    - {name: revision, type: u3, default: 0}
    - {name: timeOfWeek, type: u32, scale: 0.001, unit: s, invalid: 0xFFFFFFFF}
    - {name: week, type: u16, invalid: 0xFFFF}
  cn0:
    - when: signal in 1|2
      then: {name: cn0, type: u8, scale: 0.25, unit: dB-Hz, invalid: 255}
      else: {name: cn0, type: u8, scale: 0.25, offset: 10, unit: dB-Hz, invalid: 255}

messages:
  MeasEpoch:
    variants: 4027
    layout:
      - include: header
      - {name: channelCount, type: u8}
      # Newer firmware may send longer rows. What this layout does not know is kept as 'leftover'.
      - {name: channelSize, type: u8, default: 20}
      - {name: signalSize, type: u8, default: 12}
      - {name: commonFlags, type: u8, default: 0}
      - {name: clockJumps, type: u8, default: 0}
      - reserved: 8
      - group: channels
        row: Channel
        count: channelCount
        layout:
          - size: channelSize
            layout:
              - {name: number, type: u8}
              - {name: signal, type: u5, doc: "At 31, the signal is 32 plus the top five bits of info"}
              - {name: antenna, type: u3, default: 0}
              - {name: satellite, type: u8}
              - {name: pseudorange, type: u36, bits: 35..32, scale: 0.001, unit: m, invalid: 0}
              - reserved: 4
              - {name: pseudorange, bits: 31..0}
              - {name: doppler, type: s32, scale: 0.0001, unit: Hz, invalid: -2147483648}
              - {name: phaseOffset, type: s24, scale: 0.001, unit: cycles, invalid: -8388608}
              - include: cn0
              - {name: lockTime, type: u16, unit: s, invalid: 0xFFFF}
              - {name: info, type: u8, default: 0}
              - {name: otherCount, type: u8}
          - group: others
            row: OtherSignal
            count: otherCount
            layout:
              - size: signalSize
              - {name: signal, type: u5}
              - {name: antenna, type: u3, default: 0}
              - {name: lockTime, type: u8, unit: s, invalid: 255}
              - include: cn0
              - {name: rangeOffset, type: s19, bits: 18..16, scale: 0.001, unit: m, invalid: -262144}
              - {name: dopplerOffset, type: s21, bits: 20..16, scale: 0.0001, unit: Hz, invalid: -1048576}
              - {name: phaseOffset, type: s24, bits: 23..16, scale: 0.001, unit: cycles, invalid: -8388608}
              - {name: info, type: u8, default: 0}
              - {name: rangeOffset, bits: 15..0}
              - {name: phaseOffset, bits: 15..0}
              - {name: dopplerOffset, bits: 15..0}

  PvtGeodetic:
    variants: 4007
    layout:
      - include: header
      - {name: solution, type: u4, enum: Solution}
      - {name: modeFlags, type: u4, default: 0}
      - {name: error, type: u8, default: 0}
      - {field: double, name: latitude, unit: rad}
      - {field: double, name: longitude, unit: rad}
      - {field: double, name: height, unit: m}
      - {field: float, name: undulation, unit: m}
      - {field: float, name: velocityNorth, unit: m/s}
      - {field: float, name: velocityEast, unit: m/s}
      - {field: float, name: velocityUp, unit: m/s}
      - {field: float, name: course, unit: °}
      - {field: double, name: clockBias, unit: ms}
      - {field: float, name: clockDrift, unit: ppm}
      - {name: timeSystem, type: u8, invalid: 255}
      - {name: datum, type: u8, invalid: 255}
      - {name: satellites, type: u8, invalid: 255}
      - {name: details, type: bytes, count: rest}

  Dop:
    variants: 4001
    layout:
      - include: header
      - {name: satellites, type: u8, invalid: 0}
      - reserved: 8
      - {field: dop, name: pdop}
      - {field: dop, name: tdop}
      - {field: dop, name: hdop}
      - {field: dop, name: vdop}
      - {field: float, name: horizontalProtection, unit: m}
      - {field: float, name: verticalProtection, unit: m}

  OtherBlock:
    variants: other
    layout:
      - include: header
      - {name: data, type: bytes, count: rest}
