format: 1
protocol: Telemetry
package: dev.bitcast.examples.telemetry
bitOrder: lsb-first

framing:
  sync: A5 5A
  length: {bit: 16, width: 8}
  crc: {width: 16, polynomial: 0x1021, init: 0xFFFF, fromByte: 2}

fields:
  type: {name: type, type: u4, doc: The message number}

messages:
  Poll:
    doc: Asks a pack for its state.
    variants: 1
    layout:
      - type
      - {name: pack, type: u4}

  BatteryState:
    doc: The answer to a poll.
    variants: 2
    layout:
      - type
      - {name: pack, type: u4}
      - {name: current, type: s11, scale: 0.05, unit: A, doc: Negative while charging}
      - {name: temperature, type: u7, offset: -40, unit: °C, invalid: 127}
      - {name: cellCount, type: u3}
      - group: cells
        row: Cell
        count: cellCount
        layout:
          - {name: voltage, type: u12, scale: 0.001, offset: 1, unit: V}
          - {name: balancing, type: bool, default: false}
