# An example, not a whole protocol: the short frames of GT06 vehicle trackers.
# It shows a trailer after the CRC, a field after a body of variable size, and BCD.
format: 1
protocol: Gt06
package: com.example.gt06

framing:
  sync: 78 78
  length: {bit: 16, width: 8, adjustment: -2}
  check: {algorithm: CRC-16/X-25, fromByte: 2}
  trailer: 0D 0A

fields:
  type: {name: type, type: u8, doc: The protocol number}
  serial: {name: serial, type: u16, doc: Counts a tracker's frames; an answer repeats it}
  # A server answers with the same type and an empty body.
  hasBody: {name: hasBody, type: more}

messages:
  Login:
    variants: 0x01
    layout:
      - type
      - size: rest - 2
        layout:
          - hasBody
          - {name: imei, type: bcd64, when: hasBody}
      - serial

  Location:
    variants: 0x12
    layout:
      - type
      - size: rest - 2
        layout:
          - hasBody
          - when: hasBody
            then:
              - {name: time, type: u8, count: 6, doc: "Year less 2000, month, day, hour, minute, second"}
              - {name: gpsSize, type: u4, implied: 12}
              - {name: satellites, type: u4}
              - {name: latitude, type: u32, scale: 1/1800000, unit: deg}
              - {name: longitude, type: u32, scale: 1/1800000, unit: deg}
              - {name: speed, type: u8, unit: km/h}
              - reserved: 2
              - {name: differential, type: bool}
              - {name: hasFix, type: bool}
              - {name: west, type: bool}
              - {name: north, type: bool}
              - {name: course, type: u10, unit: deg}
              - {name: cell, type: bytes, count: rest, doc: The mobile cell; its size depends on the model}
      - serial

  Status:
    variants: 0x13
    layout:
      - type
      - size: rest - 2
        layout:
          - hasBody
          - when: hasBody
            then:
              - {name: flags, type: u8, doc: "Ignition, charging, alarm and so on"}
              - {name: details, type: bytes, count: rest, doc: Battery and signal; their form depends on the model}
      - serial
