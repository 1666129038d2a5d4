format: 1
protocol: Rtcm

fields:
  DF021: {name: itrfYear, type: u6, default: 0, doc: "Set aside for the year of the ITRF realisation, and 0 in practice"}
  DF022: {name: gps, type: bool, default: false, doc: Whether the station serves GPS}
  DF023: {name: glonass, type: bool, default: false, doc: Whether the station serves GLONASS}
  DF024: {name: galileo, type: bool, default: false, doc: Whether the station serves Galileo}
  DF025: {name: ecefX, type: s38, scale: 0.0001, unit: m, doc: Earth-centred X of the antenna reference point}
  DF026: {name: ecefY, type: s38, scale: 0.0001, unit: m, doc: Earth-centred Y of the antenna reference point}
  DF027: {name: ecefZ, type: s38, scale: 0.0001, unit: m, doc: Earth-centred Z of the antenna reference point}
  DF028: {name: antennaHeight, type: u16, scale: 0.0001, unit: m, doc: Height of the antenna reference point above the marker}
  DF029: {name: antennaLength, type: u8, doc: Bytes in the antenna's name}
  DF030: {name: antenna, type: text, doc: "The antenna's model, usually by its IGS name"}
  DF031: {name: antennaSetupId, type: u8, default: 0, doc: Counts changes at the site that move the phase centre; 0 means the IGS model applies}
  DF032: {name: antennaSerialLength, type: u8, doc: Bytes in the antenna's serial number}
  DF033: {name: antennaSerial, type: text, doc: The antenna's serial number}
  DF052: {name: secondsOfDay, type: u17, unit: s, doc: UTC time of the day}
  DF053: {name: announcementCount, type: u5, doc: The number of announcements}
  DF054: {name: leapSeconds, type: u8, unit: s, invalid: 255, doc: GPS time minus UTC}
  DF055: {name: messageType, type: u12, doc: The number of a message that the station sends}
  DF056: {name: synchronous, type: bool, default: false, doc: Whether it is sent on a fixed schedule}
  DF057: {name: interval, type: u16, scale: 0.1, unit: s, doc: The time between two of them}
  DF138: {name: characterCount, type: u7, implied: characters(text), doc: Characters in the text}
  DF139: {name: textLength, type: u8, doc: Bytes in the text}
  DF140: {name: text, type: text, charset: utf-8, doc: "The text, of at most 127 characters and 255 bytes"}
  DF141: {name: computed, type: bool, default: false, doc: Whether a network computes this station rather than a receiver observing it}
  DF142: {name: singleOscillator, type: bool, default: false, doc: Whether all observations of an epoch are taken at the same instant}
  DF226: {name: physicalStationId, type: u12, doc: The id of the real station}
  DF227: {name: receiverLength, type: u8, doc: Bytes in the receiver's name}
  DF228: {name: receiver, type: text, doc: "The receiver's model, usually by its IGS name"}
  DF229: {name: firmwareLength, type: u8, doc: Bytes in the firmware version}
  DF230: {name: firmware, type: text, doc: The version of the receiver's firmware}
  DF231: {name: receiverSerialLength, type: u8, doc: Bytes in the receiver's serial number}
  DF232: {name: receiverSerial, type: text, doc: The receiver's serial number}
  DF364: {name: quarterCycle, type: u2, default: 0, doc: "Whether phases of one band are aligned: 0 not stated, 1 aligned, 2 not aligned"}
  DF421: {name: aligned, type: bool, default: false, doc: Whether the station's pseudoranges and phases are aligned to one epoch}
  DF422: {type: bool, doc: Whether that bias is sent}
  DF423: {name: l1CaBias, type: s16, scale: 0.02, unit: m, invalid: -32768, doc: What aligns the L1 C/A phase range with its pseudorange}
  DF424: {name: l1PBias, type: s16, scale: 0.02, unit: m, invalid: -32768, doc: What aligns the L1 P phase range with its pseudorange}
  DF425: {name: l2CaBias, type: s16, scale: 0.02, unit: m, invalid: -32768, doc: What aligns the L2 C/A phase range with its pseudorange}
  DF426: {name: l2PBias, type: s16, scale: 0.02, unit: m, invalid: -32768, doc: What aligns the L2 P phase range with its pseudorange}

messages:
  StationPosition:
    doc: Where the station's antenna is. The message does not name its datum.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: STATION_POSITION}
    variants:
      - {type: 1005, checked: true, table: {title: Station position}}
      - {type: 1006, checked: true, table: {title: Position and height}}
    layout:
      - DF002
      - DF003
      - DF021
      - DF022
      - DF023
      - DF024
      - DF141
      - DF025
      - DF142
      - reserved: 1
      - DF026
      - DF364
      - DF027
      - {field: DF028, when: type == 1006}

  StationEquipment:
    doc: The station's antenna and receiver.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: STATION_DETAILS}
    variants:
      - {type: 1007, checked: true, table: {title: Antenna}}
      - {type: 1008, checked: true, table: {title: Antenna and serial}}
      - {type: 1033, checked: true, table: {title: Receiver and antenna}}
    layout:
      - DF002
      - DF003
      - DF029
      - {field: DF030, count: antennaLength}
      - DF031
      - when: type != 1007
        then:
          - DF032
          - {field: DF033, count: antennaSerialLength}
      - when: type == 1033
        then:
          - DF227
          - {field: DF228, count: receiverLength}
          - DF229
          - {field: DF230, count: firmwareLength}
          - DF231
          - {field: DF232, count: receiverSerialLength}

  PhysicalStation:
    doc: The real station that is nearest to a computed one.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: STATION_DETAILS, title: Physical station}
    variants:
      - {type: 1032, checked: true}
    layout: [DF002, DF003, DF226, DF021, DF025, DF026, DF027]

  SystemParameters:
    doc: The station's date, time and leap seconds, and the messages it sends.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: OTHER, title: System parameters}
    variants:
      - {type: 1013, checked: true}
    layout:
      - DF002
      - DF003
      - DF051
      - DF052
      - DF053
      - DF054
      - group: announcements
        doc: The messages that the station sends
        row: Announcement
        rowDoc: One message number and its rate.
        count: announcementCount
        layout: [DF055, DF056, DF057]

  StationText:
    doc: A note for people.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: OTHER, title: Text}
    variants:
      - {type: 1029, checked: true}
    layout: [DF002, DF003, DF051, DF052, DF138, DF139, {field: DF140, count: textLength}]

  GlonassBiases:
    doc: The code-phase biases of the station's GLONASS signals.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: STATION_DETAILS, title: GLONASS biases, constellation: GLONASS}
    variants:
      - {type: 1230, checked: true}
    layout:
      - DF002
      - DF003
      - DF421
      - reserved: 3
      - {field: DF422, name: sendsL1Ca, implied: present(l1CaBias)}
      - {field: DF422, name: sendsL1P, implied: present(l1PBias)}
      - {field: DF422, name: sendsL2Ca, implied: present(l2CaBias)}
      - {field: DF422, name: sendsL2P, implied: present(l2PBias)}
      - {field: DF423, when: sendsL1Ca}
      - {field: DF424, when: sendsL1P}
      - {field: DF425, when: sendsL2Ca}
      - {field: DF426, when: sendsL2P}
