# SPARTN's transport frame. What it carries is left as bytes, since most services encrypt it.
format: 1
protocol: Spartn
package: dev.bitcast.spartn
doc: A transport frame of SPARTN, whose content is neither decrypted nor decoded.
handlers: false

framing:
  sync: 73
  headerSize: 1
  header:
    encrypted: {bit: 25, width: 1}
    crcKind: {bit: 26, width: 2}
    longTime: {bit: 36, width: 1}
    authKind: {bit: 74 + 16 * longTime, width: 3, when: encrypted == 1}
    authBytes: {bit: 77 + 16 * longTime, width: 3, when: authKind > 1, values: [8, 12, 16, 32, 64]}
  length: {bit: 15, width: 10, adjustment: 7 + 2 * longTime + 2 * encrypted + authBytes}
  check:
    - {algorithm: {width: 4, polynomial: 0x9, reflectIn: true, reflectOut: true}, bit: 28, fromByte: 1, toByte: 3}
    - {algorithm: CRC-8/SMBUS, fromByte: 1, when: crcKind == 0}
    - {algorithm: CRC-16/XMODEM, fromByte: 1, when: crcKind == 1}
    - {algorithm: CRC-24/LTE-A, fromByte: 1, when: crcKind == 2}
    - {algorithm: CRC-32/BZIP2, fromByte: 1, when: crcKind == 3}

messages:
  TransportFrame:
    doc: The header of a frame, and its content as bytes.
    variants: other
    layout:
      - {name: type, type: u7, doc: The message type}
      - {name: dataSize, type: u10}
      - {name: encrypted, type: bool, default: false, doc: Whether the frame has the fields of encryption and authentication}
      - {name: crcKind, type: u2, default: 2, doc: "The size of the frame's last CRC, in bytes less one"}
      - {name: headerCrc, type: u4, default: 0, doc: "The check of the fields before it, which writing a frame works out"}
      - {name: subtype, type: u4, doc: "The message subtype; for orbits and atmosphere, the satellite system"}
      - {name: longTime, type: bool, default: false, doc: Whether the time has 32 bits rather than 16}
      - when: longTime
        then: {name: time, type: u32, unit: s, doc: "The time since 2010 began or, if it is short, within half a day"}
        else: {name: time, type: u16, unit: s}
      - {name: solutionId, type: u7, default: 0, doc: The solution that the corrections belong to}
      - {name: processorId, type: u4, default: 0, doc: The processor that computed them}
      - when: encrypted
        then:
          - {name: keyId, type: u4, doc: The id of the encryption}
          - {name: sequence, type: u6, doc: The counter of the encryption}
          - {name: authenticationKind, type: u3, doc: "0 unknown, 1 none; a higher one puts bytes after the data"}
          - {name: authenticationSize, type: u3, doc: "0 to 4 for 8, 12, 16, 32 and 64 bytes"}
      - {name: data, type: bytes, count: dataSize, doc: "The content, as it was sent"}
      - {when: authenticationKind > 1, name: authentication, type: bytes, count: rest, doc: The bytes that vouch for the frame}
