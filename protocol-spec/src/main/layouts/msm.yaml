format: 1
protocol: Rtcm

properties:
  level: {type: int, doc: "Which of MSM1 to MSM7 this is, and so what it carries"}

# Ranges are sent in milliseconds of light travel, 299792.458 m each.
fields:
  DF248: {name: epochTime, type: u30, scale: 0.001, unit: s, doc: Time of the Galileo week}
  DF427: {name: epochTime, type: u30, scale: 0.001, unit: s, doc: "Time of the BeiDou week, 14 s behind GPS"}
  DF428: {name: epochTime, type: u30, scale: 0.001, unit: s, doc: Time of the QZSS week}
  DF546: {name: epochTime, type: u30, scale: 0.001, unit: s, doc: Time of the NavIC week}
  DF416: {name: dayOfWeek, type: u3, invalid: 7, doc: "The GLONASS day, from 0 for Sunday"}
  DF393: {name: multipleMessage, type: bool, default: false, doc: Whether more observations of this epoch and station follow}
  DF409: {name: issueOfData, type: u3, default: 0, doc: Links the message to a description of the station; 0 if unused}
  DF411: {name: clockSteering, type: u2, default: 0, doc: "Whether the receiver steers its clock: 0 no, 1 yes, 2 unknown"}
  DF412: {name: externalClock, type: u2, default: 0, doc: "The clock in use: 0 internal, 1 external and locked, 2 external and not locked, 3 unknown"}
  DF417: {name: divergenceFreeSmoothing, type: bool, default: false, doc: Whether pseudoranges are smoothed free of divergence}
  DF418: {name: smoothingInterval, type: u3, default: 0, doc: "The class of the smoothing time: 0 none, 1 under 30 s, doubling to 6 for over 8 minutes, 7 unlimited"}
  DF394: {name: satelliteMask, type: mask64, doc: The satellites in this message}
  DF395: {name: signalIds, type: mask32, doc: The signal ids in the message's mask; a builder adds those of its signals}
  DF396: {name: cellMask, type: mask, doc: Which satellite has which signal}
  DF397: {name: wholeRange, type: u8, scale: 299792.458, unit: m, invalid: 255, doc: The whole milliseconds of the rough range}
  DF398: {name: partialRange, type: u10, scale: 299792.458 * 2^-10, unit: m, doc: The rest of the rough range}
  DF399: {name: roughRangeRate, type: s14, scale: 1, unit: m/s, invalid: -8192, doc: The rough rate of the phase range}
  DF419: {name: frequencyChannel, type: u4, offset: -7, valid: 0..13, invalid: 15, doc: The GLONASS frequency channel}
  DF400: {name: finePseudorange, type: s15, scale: 299792.458 * 2^-24, unit: m, invalid: -16384, doc: Pseudorange minus the satellite's rough range}
  DF405: {name: finePseudorange, type: s20, scale: 299792.458 * 2^-29, unit: m, invalid: -524288, doc: Pseudorange minus the satellite's rough range}
  DF401: {name: finePhaseRange, type: s22, scale: 299792.458 * 2^-29, unit: m, invalid: -2097152, doc: Phase range minus the satellite's rough range}
  DF406: {name: finePhaseRange, type: s24, scale: 299792.458 * 2^-31, unit: m, invalid: -8388608, doc: Phase range minus the satellite's rough range}
  DF402: {name: lockTimeIndicator, type: u4, doc: "A lower bound of the time in lock: i above 0 means 2^(i+4) ms"}
  DF407: {name: extendedLockTimeIndicator, type: u10, doc: "A lower bound of the time in lock, on a scale from 0 to 704"}
  DF420: {name: halfCycleAmbiguity, type: bool, default: false, doc: Whether the phase may be off by half a cycle}
  DF403: {name: cn0, type: u6, scale: 1, unit: dB-Hz, invalid: 0, doc: Carrier to noise density}
  DF408: {name: cn0, type: u10, scale: 2^-4, unit: dB-Hz, invalid: 0, doc: Carrier to noise density}
  DF404: {name: fineRangeRate, type: s15, scale: 0.0001, unit: m/s, invalid: -16384, doc: Rate of the phase range minus the satellite's rough rate}

messages:
  Msm:
    doc: >
      Observations of one constellation, as a multiple signal message. A signal's full range is its
      satellite's whole range and partial range plus its own fine range.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: MSM, title: "{system} MSM{level}"}
    variants:
      - {type: 1071..1077, constellation: GPS, level: 1..7, checked: true}
      - {type: 1081..1087, constellation: GLONASS, level: 1..7, checked: true}
      - {type: 1091..1097, constellation: GALILEO, level: 1..7, checked: true}
      - {type: 1101..1103, constellation: SBAS, level: 1..3}
      - {type: 1104, constellation: SBAS, level: 4, checked: true}
      - {type: 1105, constellation: SBAS, level: 5}
      - {type: 1106..1107, constellation: SBAS, level: 6..7, checked: true}
      - {type: 1111..1117, constellation: QZSS, level: 1..7, checked: true}
      - {type: 1121..1127, constellation: BEIDOU, level: 1..7, checked: true}
      - {type: 1131..1133, constellation: NAVIC, level: 1..3}
      - {type: 1134, constellation: NAVIC, level: 4, checked: true}
      - {type: 1135, constellation: NAVIC, level: 5}
      - {type: 1136..1137, constellation: NAVIC, level: 6..7, checked: true}
    layout:
      - DF002
      - DF003
      - {field: DF004, when: constellation in GPS|SBAS}
      - {when: constellation == GLONASS, then: [DF416, DF034]}
      - {field: DF248, when: constellation == GALILEO}
      - {field: DF428, when: constellation == QZSS}
      - {field: DF427, when: constellation == BEIDOU}
      - {field: DF546, when: constellation == NAVIC}
      - DF393
      - DF409
      - reserved: 7
      - DF411
      - DF412
      - DF417
      - DF418
      - DF394
      - DF395
      - {field: DF396, axes: [satelliteMask, signalIds]}
      - group: satellites
        doc: The satellites, by rising id
        row: Satellite
        rowDoc: What the signals of a satellite share. Its id is its PRN, less 192 for QZSS and less 119 for SBAS.
        mask: satelliteMask
        ids: id
        order: columns
        layout:
          - {field: DF397, when: level >= 4}
          - when: level in 5|7
            then:
              - when: constellation == GLONASS
                then: DF419
                else: {id: ExtSatInfo, name: extendedInfo, type: u4, default: 0, doc: Set aside for each constellation's own use}
          - DF398
          - {field: DF399, when: level in 5|7}
      - group: signals
        doc: The signals, by rising satellite id and then signal id
        row: Signal
        rowDoc: One signal of one satellite.
        mask: cellMask
        ids: [satelliteId, signalId]
        order: columns
        layout:
          - {field: DF400, when: level in 1|3..5}
          - {field: DF405, when: level >= 6}
          - {when: level in 2..5, then: [DF401, DF402]}
          - {when: level >= 6, then: [DF406, DF407]}
          - {field: DF420, when: level >= 2}
          - {field: DF403, when: level in 4|5}
          - {field: DF408, when: level >= 6}
          - {field: DF404, when: level in 5|7}
