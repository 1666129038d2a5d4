# An example: SBUS, from a radio-control receiver to its servos.
# It has no CRC, so only the checked end byte tells a frame from a channel that equals the sync byte.
format: 1
protocol: Sbus
package: com.example.sbus
bitOrder: lsb-first

framing:
  sync: 0F
  fixedPayload: 23
  trailer: 00

messages:
  Controls:
    layout:
      - {name: channels, type: u11, count: 16, doc: Stick positions; 992 is the centre}
      - {name: channel17, type: bool, default: false}
      - {name: channel18, type: bool, default: false}
      - {name: frameLost, type: bool, default: false}
      - {name: failsafe, type: bool, default: false}
      - reserved: 4
