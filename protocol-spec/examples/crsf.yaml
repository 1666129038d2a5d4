# An example, not a whole protocol: CRSF, between a radio-control link and a flight controller.
# It shows several sync bytes, and big-endian fields beside ones packed from their lowest bit.
format: 1
protocol: Crsf
package: com.example.crsf

framing:
  sync: [C8, EA, EC, EE]
  keep: 0
  length: {bit: 8, width: 8, adjustment: -1}
  maxPayload: 61
  check: {algorithm: CRC-8/DVB-S2, fromByte: 2}

parts:
  header:
    - {name: address, type: u8, default: 0xC8, doc: The sync byte; 0xC8 is the flight controller}
    - {name: type, type: u8}

messages:
  Battery:
    variants: 0x08
    layout:
      - include: header
      - {name: voltage, type: u16, scale: 0.1, unit: V}
      - {name: current, type: u16, scale: 0.1, unit: A}
      - {name: used, type: u24, unit: mAh}
      - {name: remaining, type: u8, unit: "%"}

  Channels:
    variants: 0x16
    bitOrder: lsb-first
    layout:
      - include: header
      - {name: channels, type: u11, count: 16, doc: Stick positions; 992 is the centre}

  Attitude:
    variants: 0x1E
    layout:
      - include: header
      - {name: pitch, type: s16, scale: 0.0001, unit: rad}
      - {name: roll, type: s16, scale: 0.0001, unit: rad}
      - {name: yaw, type: s16, scale: 0.0001, unit: rad}
