# An example, not a whole codec: packets of an MPEG transport stream, with its two main tables.
# It shows regions within regions, fill, a section's own CRC, and a switch.
# A packet is decoded by itself, so a table that goes on in the next one is malformed or a plain Packet.
format: 1
protocol: MpegTs
package: com.example.mpegts

framing: {sync: 47, fixedPayload: 187}

enums:
  StreamType: {0x02: MPEG2_VIDEO, 0x03: MPEG1_AUDIO, 0x06: PRIVATE_DATA, 0x0F: AAC, 0x1B: H264, 0x24: H265}

parts:
  start:
    - {size: 187, fill: 0xFF}
    - {name: transportError, type: bool, default: false}
    - {name: payloadStart, type: bool, default: true}
    - {name: priority, type: bool, default: false}
    - {name: type, type: u13, doc: The packet id (PID)}
    - {name: scrambling, type: u2, default: 0}
  header:
    - include: start
    - flags: hasAdaptation
    - {name: hasPayload, type: bool, default: true}
    - {name: continuityCounter, type: u4}
    - when: hasAdaptation
      then:
        - {name: adaptationLength, type: u8}
        - size: adaptationLength
          fill: 0xFF
          layout:
            # An adaptation field may be empty.
            - {name: hasIndicators, type: more}
            - when: hasIndicators
              then:
                - {name: discontinuity, type: bool, default: false}
                - {name: randomAccess, type: bool, default: false}
                - {name: streamPriority, type: bool, default: false}
                - flags: hasPcr
                - {name: otherFlags, type: u4, default: 0}
                - when: hasPcr
                  then:
                    - {name: pcrBase, type: u33, doc: Ticks of 90 kHz}
                    - {reserved: 6, implied: 63}
                    - {name: pcrExtension, type: u9, default: 0}
  section:
    - {name: sectionLength, type: u8}
    - size: sectionLength
    - {name: id, type: u16, doc: The number of the stream or of the program}
    - {reserved: 2, implied: 3}
    - {name: version, type: u5, default: 0}
    - {name: isCurrent, type: bool, default: true}
    - {name: sectionNumber, type: u8, default: 0}
    - {name: lastSectionNumber, type: u8, default: 0}

messages:
  ProgramAssociation:
    variants: 0
    layout:
      - include: header
      - {name: pointer, type: u8, always: 0}
      - {name: tableId, type: u8, always: 0}
      - {reserved: 8, always: 0xB0}
      - include: section
      - group: programs
        row: Program
        size: rest - 4
        layout:
          - {name: number, type: u16}
          - {reserved: 3, implied: 7}
          - {name: pid, type: u13}
      - {name: crc, type: u32, checksum: CRC-32/MPEG-2, from: tableId}

  ProgramMap:
    # Only the table above knows its PID, so it is told by its first bytes.
    # One behind an adaptation field is a plain Packet.
    variants: {type: other, scrambling: 0, control: 1, pointer: 0, tableId: 2, syntax: 0xB0}
    layout:
      - include: start
      - {name: control, type: u2, doc: 1 for a payload without an adaptation field}
      - {name: continuityCounter, type: u4}
      - {name: pointer, type: u8}
      - {name: tableId, type: u8}
      - {name: syntax, type: u8, doc: "Four fixed bits, and the top four of the length"}
      - include: section
      - {reserved: 3, implied: 7}
      - {name: pcrPid, type: u13}
      - {reserved: 4, implied: 15}
      - {name: programInfoLength, type: u12}
      - {name: programInfo, type: bytes, count: programInfoLength}
      - group: streams
        row: Stream
        size: rest - 4
        layout:
          - {name: streamType, type: u8, enum: StreamType}
          - {reserved: 3, implied: 7}
          - {name: pid, type: u13}
          - {reserved: 4, implied: 15}
          - {name: infoLength, type: u12}
          - group: descriptors
            row: Descriptor
            size: infoLength
            layout:
              - {name: tag, type: u8}
              - {name: length, type: u8}
              - size: length
              - switch: tag
                cases:
                  10: [{name: language, type: text, count: 3}, {name: audioType, type: u8, default: 0}]
                  other: {name: data, type: bytes, count: rest}
      - {name: crc, type: u32, checksum: CRC-32/MPEG-2, from: tableId}

  Packet:
    variants: {type: other, scrambling: other}
    layout:
      - include: header
      - {name: data, type: bytes, count: rest}
