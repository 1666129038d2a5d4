format: 1
protocol: Rtcm
package: dev.bitcast.rtcm
doc: >
  An RTCM 3 message. There is one type for each layout, and later releases add more.
  Values are in SI units unless their accessor says otherwise.
reservedId: DF001
# RTCM's handlers are written by hand, as its frames can be routed without decoding.
handlers: false
framing:
  sync: D3
  length: {bit: 14, width: 10}
  crc: {width: 24, polynomial: 0x864CFB}
# The numbers that a frame's header spells when it is mistaken for a payload.
wholeFrameTypes: 0xD30..0xD3F

# What routing, filters and reports know of a message without decoding it. MessageInfo reads it.
table:
  class: dev.bitcast.rtcm.internal.MessageRow
  columns:
    type: {type: int}
    subtype: {type: int}
    constellation: {type: dev.bitcast.gnss.Constellation}
    level: {type: int}
    kind: {type: dev.bitcast.rtcm.internal.MessageKind}
    # Short enough for two columns on a terminal. {system} and {level} stand for the variant's.
    title: {type: text}
    hasL2: {type: bool}
  places:
    [subtype, stationId, masterStationId, multipleMessage, satelliteCount, satelliteMask, signalIds, cellMask,
     epochTime, satelliteId, ecefX, ecefY, ecefZ]
  rowSizes: [satellites, signals]

properties:
  constellation: {type: dev.bitcast.gnss.Constellation, doc: The system that the satellites belong to}
  draft: {type: bool, doc: Whether the number or its layout comes from a draft of the standard}

fields:
  DF002: {name: type, type: u12, doc: The message number}
  DF003: {name: stationId, type: u12, doc: The id of the reference station}
  DF004: {name: epochTime, type: u30, scale: 0.001, unit: s, doc: "Time of the week in the constellation's own time; for GLONASS, time of its day"}
  DF034: {name: epochTime, type: u27, scale: 0.001, unit: s, doc: "Time of the GLONASS day, which is UTC plus three hours"}
  DF009: {name: id, type: u6, doc: The satellite's number}
  DF038: {name: id, type: u6, doc: The satellite's slot}
  DF068: {name: id, type: u6, doc: The satellite's number}
  DF252: {name: id, type: u6, doc: The satellite's number}
  DF429: {name: id, type: u4, doc: The satellite's PRN less 192}
  DF488: {name: id, type: u6, doc: The satellite's number}
  DF006: {name: satelliteCount, type: u5, doc: The number of satellites}
  DF035: {name: satelliteCount, type: u5, doc: The number of satellites}
  DF040: {name: frequencyChannel, type: u5, offset: -7, doc: The GLONASS frequency channel}
  DF051: {name: modifiedJulianDay, type: u16, doc: "The day, counted from 1858-11-17"}
  DF071: {name: iod, type: u8, doc: The issue of data of the ephemeris}
  DF392: {name: iod, type: u8, doc: The issue of data of the ephemeris}
