# An example, not a whole codec: Mode S and ADS-B messages in the Beast format of dump1090.
# It shows keys within keys, a catch-all at each level, a number in pieces, and a checksum in a payload.
format: 1
protocol: Beast
package: com.example.beast

framing:
  sync: [1A 31, 1A 32, 1A 33, 1A 34]
  keep: 1
  header:
    size: {bit: 8, width: 8, values: {0x31: 9, 0x32: 14, 0x33: 21, 0x34: 21}}
  payloadSize: size
  escapes: {1A: 1A 1A}

parts:
  reception:
    - {name: type, type: u8, doc: "0x31 for Mode A/C, 0x32 and 0x33 for short and long Mode S, 0x34 for a receiver's status"}
    - {name: timestamp, type: u48, default: 0, doc: Ticks of a 12 MHz clock}
    - {name: signalLevel, type: u8, default: 0}
  squitter:
    - include: reception
    - {name: df, type: u5, doc: The downlink format}
    - {name: capability, type: u3, default: 5}
    - {name: icao, type: bytes, count: 3}
    - {name: typecode, type: u5}
  parity:
    - {name: parity, type: u24, checksum: {width: 24, polynomial: 0xFFF409}, from: df}

messages:
  Identification:
    variants: {type: 0x33, df: 17, typecode: 1..4}
    layout:
      - include: squitter
      - {name: category, type: u3}
      - {name: callsign, type: text, charset: six-bit, count: 8}
      - include: parity

  AirbornePosition:
    # Without this bit the altitude is in a Gray code, and the message is an OtherSquitter.
    variants: {type: 0x33, df: 17, typecode: 9..18, fineSteps: 1}
    layout:
      - include: squitter
      - {name: surveillanceStatus, type: u2, default: 0}
      - {name: singleAntenna, type: bool, default: false}
      - {name: altitude, type: u11, bits: 10..4, scale: 25, offset: -1000, unit: ft}
      - {name: fineSteps, type: u1}
      - {name: altitude, bits: 3..0}
      - {name: isTimeUtc, type: bool, default: false}
      - {name: cprFormat, type: u1}
      - {name: cprLatitude, type: u17}
      - {name: cprLongitude, type: u17}
      - include: parity

  GroundVelocity:
    variants: {type: 0x33, df: 17, typecode: 19, subtype: 1}
    layout:
      - include: squitter
      - {name: subtype, type: u3}
      - {name: quality, type: u5, default: 0}
      - {name: isWestward, type: bool}
      - {name: eastWestSpeed, type: u10, offset: -1, unit: kt, invalid: 0}
      - {name: isSouthward, type: bool}
      - {name: northSouthSpeed, type: u10, offset: -1, unit: kt, invalid: 0}
      - {name: isRateBarometric, type: bool, default: false}
      - {name: isDescending, type: bool}
      - {name: verticalRate, type: u9, scale: 64, offset: -64, unit: ft/min, invalid: 0}
      - reserved: 2
      - {name: isBelowBarometric, type: bool, default: false}
      - {name: heightDifference, type: u7, scale: 25, offset: -25, unit: ft, invalid: 0}
      - include: parity

  OtherSquitter:
    variants: {type: 0x33, df: 17, typecode: other}
    layout:
      - include: squitter
      - {name: data, type: u51}
      - include: parity

  AltitudeReply:
    variants: {type: 0x33, df: 20, metric: 0, fineSteps: 1}
    layout:
      - include: reception
      - {name: df, type: u5}
      - {name: flightStatus, type: u3}
      - {name: downlinkRequest, type: u5}
      - {name: utilityMessage, type: u6}
      - {name: altitude, type: u11, bits: 10..5, scale: 25, offset: -1000, unit: ft}
      - {name: metric, type: u1}
      - {name: altitude, bits: 4}
      - {name: fineSteps, type: u1}
      - {name: altitude, bits: 3..0}
      - {name: commB, type: bytes, count: 7}
      - {name: addressParity, type: u24, doc: "The CRC XOR the aircraft's address, so it cannot be checked"}

  OtherReply:
    variants: {type: 0x32..0x33, df: other}
    layout:
      - include: reception
      - {name: df, type: u5}
      - {name: status, type: u3}
      - {name: data, type: bytes, count: rest}

  ModeAc:
    variants: 0x31
    layout:
      - include: reception
      - {name: code, type: u16}
