# MAVLink 2 without signatures, as far as it carries corrections.
format: 1
protocol: Mavlink
package: dev.bitcast.mavlink.internal
bitOrder: lsb-first
handlers: false

framing:
  sync: FD
  length: {bit: 8, width: 8}
  keep: 2..9
  cutZeros: true
  header:
    # Each message adds a byte to its CRC that stands for its layout.
    layoutCheck: {bit: 56, width: 24, values: {233: 35}}
  check: {algorithm: CRC-16/MCRF4XX, fromByte: 1, seed: layoutCheck}

messages:
  GpsRtcmData:
    doc: Bytes that an autopilot hands to its GNSS receiver.
    variants: 233
    layout:
      - {reserved: 16}
      - {name: packetNumber, type: u8, doc: Counts all packets of the sender}
      - {name: systemId, type: u8}
      - {name: componentId, type: u8}
      - {name: type, type: u24}
      - {name: fragmented, type: bool}
      - {name: fragment, type: u2, doc: Its place among the fragments of one number}
      - {name: number, type: u5, doc: The same for fragments that belong together}
      - {name: dataLength, type: u8, doc: The bytes of data that count}
      - {name: data, type: u8, count: 180}
