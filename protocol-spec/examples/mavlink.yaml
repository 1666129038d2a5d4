# An example, not a whole protocol: MAVLink 2 frames, and four messages of the common dialect.
# It shows a CRC that is seeded for each message, a signature, and zeros cut from the payload.
format: 1
protocol: Mavlink
package: com.example.mavlink
bitOrder: lsb-first

framing:
  sync: FD
  length: {bit: 8, width: 8}
  keep: 1..9
  header:
    signatureSize: {bit: 16, width: 8, values: [0, 13]}
    # MAVLink's CRC_EXTRA for each message id. The others get the weaker second check,
    # so add the ids of your dialect.
    crcExtra:
      bit: 56
      width: 24
      values: {0: 50, 1: 124, 4: 237, 8: 117, 24: 24, 30: 39, 31: 246, 32: 185, 33: 104, 36: 222,
               42: 28, 44: 221, 47: 153, 62: 183, 73: 38, 74: 20, 77: 143, 83: 22, 141: 47, 147: 154,
               230: 163, 241: 90, 242: 104, 245: 130, 253: 83, 340: 99, 411: 106, other: -1}
  check:
    - {algorithm: CRC-16/MCRF4XX, fromByte: 1, seed: crcExtra, when: crcExtra >= 0}
    - {algorithm: CRC-16/MCRF4XX, fromByte: 1, seed: any, when: crcExtra < 0}
  afterChecks: signatureSize
  cutZeros: true

parts:
  header:
    - {name: uncutLength, type: u8, implied: 0}
    - {name: signed, type: bool, implied: present}
    - reserved: 15
    - {name: sequence, type: u8, default: 0}
    - {name: systemId, type: u8}
    - {name: componentId, type: u8}
    - {name: type, type: u24, doc: The message id}
    - {name: signature, type: bytes, count: 13, when: signed, doc: "Link id, time and hash; not verified"}

messages:
  Heartbeat:
    variants: 0
    layout:
      - include: header
      - {name: customMode, type: u32, default: 0}
      - {name: vehicle, type: u8, doc: 2 for a quadrotor}
      - {name: autopilot, type: u8, doc: 3 for ArduPilot and 12 for PX4}
      - {name: baseMode, type: u8, default: 0}
      - {name: systemStatus, type: u8}
      - {name: mavlinkVersion, type: u8, default: 3}

  Attitude:
    variants: 30
    layout:
      - include: header
      - {name: timeSinceBoot, type: u32, scale: 0.001, unit: s}
      - {name: roll, type: f32, unit: rad}
      - {name: pitch, type: f32, unit: rad}
      - {name: yaw, type: f32, unit: rad}
      - {name: rollSpeed, type: f32, unit: rad/s}
      - {name: pitchSpeed, type: f32, unit: rad/s}
      - {name: yawSpeed, type: f32, unit: rad/s}

  GlobalPosition:
    variants: 33
    layout:
      - include: header
      - {name: timeSinceBoot, type: u32, scale: 0.001, unit: s}
      - {name: latitude, type: s32, scale: 0.0000001, unit: deg}
      - {name: longitude, type: s32, scale: 0.0000001, unit: deg}
      - {name: altitude, type: s32, scale: 0.001, unit: m, doc: Above mean sea level}
      - {name: aboveHome, type: s32, scale: 0.001, unit: m}
      - {name: velocity, type: s16, count: 3, scale: 0.01, unit: m/s, doc: "North, east and down"}
      - {name: heading, type: u16, scale: 0.01, unit: deg, invalid: 65535}

  StatusText:
    variants: 253
    layout:
      - include: header
      - {name: severity, type: u8}
      - {name: text, type: text, count: 50, charset: utf-8}
      - {name: textId, type: u16, default: 0, doc: The same in all chunks of a long text}
      - {name: chunk, type: u8, default: 0}
