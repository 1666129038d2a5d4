format: 1
protocol: Ais
package: dev.bitcast.examples.ais
doc: A report of a ship's automatic identification system.

fields:
  speed: {name: speed, type: u10, scale: 0.1, unit: kn, invalid: 1023, doc: Speed over ground}
  accurate: {name: accurate, type: bool, default: false, doc: Whether the position is good to 10 m}
  longitude: {name: longitude, type: s28, scale: 1/600000, unit: deg, valid: -108000000..108000000, invalid: 108600000}
  latitude: {name: latitude, type: s27, scale: 1/600000, unit: deg, valid: -54000000..54000000, invalid: 54600000}
  course: {name: course, type: u12, scale: 0.1, unit: deg, valid: 0..3599, invalid: 3600, doc: Course over ground}
  heading: {name: heading, type: u9, unit: deg, valid: 0..359, invalid: 511, doc: True heading}
  second: {name: second, type: u6, valid: 0..59, invalid: 60, doc: The second of UTC at which the position held}
  flag: {type: bool, default: false}
  label: {type: text, charset: six-bit}

parts:
  header:
    - {name: type, type: u6, doc: The message number}
    - {name: repeat, type: u2, default: 0, doc: How often the report has been passed on}
    - {name: mmsi, type: u30, doc: The ship's radio identity}
  motion: [speed, accurate, longitude, latitude, course, heading, second]

messages:
  ClassAPosition:
    doc: Where a ship with a class A transponder is.
    variants: 1..3
    layout:
      - include: header
      - {name: status, type: u4, invalid: 15, doc: "0 under engine, 1 at anchor, 5 moored, and so on"}
      - {name: turnIndicator, type: s8, invalid: -128, doc: 4.733 times the root of the degrees turned in a minute}
      - include: motion
      - {name: manoeuvre, type: u2, invalid: 0, doc: 2 during a special manoeuvre and 1 otherwise}
      - reserved: 3
      - {field: flag, name: raim, doc: Whether the receiver checks its own integrity}
      - {name: radio, type: u19, default: 0, doc: The state of the radio's time slots}

  ShipAndVoyage:
    doc: What a ship is, and where it is going.
    variants: 5
    layout:
      - include: header
      - {name: version, type: u2, default: 0}
      - {name: imo, type: u30, invalid: 0, doc: The ship's IMO number}
      - {field: label, name: callSign, count: 7}
      - {field: label, name: shipName, count: 20}
      - {name: shipType, type: u8, invalid: 0}
      - {name: toBow, type: u9, unit: m, doc: From the antenna to the bow}
      - {name: toStern, type: u9, unit: m}
      - {name: toPort, type: u6, unit: m}
      - {name: toStarboard, type: u6, unit: m}
      - {name: positionSource, type: u4, invalid: 0}
      - {name: arrivalMonth, type: u4, valid: 1..12, invalid: 0}
      - {name: arrivalDay, type: u5, invalid: 0}
      - {name: arrivalHour, type: u5, valid: 0..23, invalid: 24}
      - {name: arrivalMinute, type: u6, valid: 0..59, invalid: 60}
      - {name: draught, type: u8, scale: 0.1, unit: m, invalid: 0}
      - {field: label, name: destination, count: 20}
      - {field: flag, name: noTerminal, doc: Whether the ship lacks a display for messages}
      - reserved: 1

  ClassBPosition:
    doc: Where a boat with a class B transponder is.
    variants: 18
    layout:
      - include: header
      - reserved: 8
      - include: motion
      - reserved: 2
      - {field: flag, name: carrierSense}
      - {field: flag, name: hasDisplay}
      - {field: flag, name: hasDsc}
      - {field: flag, name: wholeBand}
      - {field: flag, name: takesChannelOrders}
      - {field: flag, name: assigned}
      - {field: flag, name: raim, doc: Whether the receiver checks its own integrity}
      - {name: radio, type: u20, default: 0, doc: The state of the radio's time slots}
