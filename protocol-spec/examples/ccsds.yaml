# An example, not a whole codec: CCSDS space packets, with the position packet of NASA's CYGNSS.
# It shows a length and a checksum that builders work out, and a catch-all message.
format: 1
protocol: Ccsds
package: com.example.ccsds

# There is no sync word. The payload is the whole packet, as the checksum covers its header too.
framing:
  headerSize: 0
  length: {bit: 32, width: 16, adjustment: 7}

enums:
  Sequence: {0: CONTINUATION, 1: FIRST, 2: LAST, 3: UNSEGMENTED}

parts:
  primaryHeader:
    - {name: version, type: u3, always: 0}
    - {name: isCommand, type: bool, default: false}
    - {name: hasSecondaryHeader, type: bool, default: true}
    - {name: type, type: u11, doc: The application process id (APID)}
    - {name: sequence, type: u2, enum: Sequence, default: UNSEGMENTED}
    - {name: sequenceCount, type: u14}
    - {name: length, type: u16}
    # Without a layout of its own, a region runs to the end of the message.
    - size: length + 1
  cygnssHeader:
    - include: primaryHeader
    - {name: spacecraft, type: u8}
    - {name: flashBlock, type: u14, default: 0}
    - {name: year, type: u12}
    - {name: dayOfYear, type: u9}
    - {name: hour, type: u5}
    - {name: minute, type: u6}
    - {name: second, type: u6}
    - {name: microsecond, type: u20}

messages:
  EngPvt:
    variants: 394
    layout:
      - include: cygnssHeader
      - {name: position, type: f32, count: 3, unit: m}
      - {name: velocity, type: f32, count: 3, unit: m/s}
      - {name: gpsWeek, type: u16}
      - {name: gpsSecond, type: f64, unit: s}
      - {name: clockBias, type: f32}
      - {name: clockRate, type: f32}
      - {name: satellites, type: u8}
      - {name: gdop, type: u8}
      - {name: validity, type: u8}
      - {name: sampleCounts, type: u8, count: 12}
      - {name: timeQuality, type: u2}
      - reserved: 6
      - {name: checksum, type: u16, checksum: sum-16}

  OtherCygnssPacket:
    variants: [384, 386, 391..393, 1313]
    layout:
      - include: cygnssHeader
      - {name: data, type: bytes, size: rest - 2}
      - {name: checksum, type: u16, checksum: sum-16}

  OtherPacket:
    variants: other
    layout:
      - include: primaryHeader
      - {name: data, type: bytes, count: rest}
