format: 1
protocol: Rtcm

fields:
  DF058: {name: auxiliaryStationCount, type: u5, doc: How many auxiliary stations the network sends}
  DF059: {name: networkId, type: u8, doc: The id of the network}
  DF060: {name: masterStationId, type: u12, doc: The id of the master station}
  DF061: {name: auxiliaryStationId, type: u12, doc: The id of the auxiliary station}
  DF062: {name: deltaLatitude, type: s20, scale: 25e-6, unit: deg, doc: The auxiliary station's latitude minus the master's}
  DF063: {name: deltaLongitude, type: s21, scale: 25e-6, unit: deg, doc: The auxiliary station's longitude minus the master's}
  DF064: {name: deltaHeight, type: s23, scale: 0.001, unit: m, doc: The auxiliary station's height minus the master's}
  DF065: {name: epochTime, type: u23, scale: 0.1, unit: s, doc: "Time of the GPS week, or of the GLONASS day"}
  DF066: {name: multipleMessage, type: bool, default: false, doc: Whether more messages of this number and epoch follow}
  DF067: {name: satelliteCount, type: u4, doc: The number of satellites}
  DF069: {name: ionosphericDifference, type: s17, scale: 0.0005, unit: m, doc: "The dispersive phase correction on L1, auxiliary minus master"}
  DF070: {name: geometricDifference, type: s17, scale: 0.0005, unit: m, doc: "The non-dispersive phase correction, auxiliary minus master"}
  DF072: {name: subnetworkId, type: u4, default: 0, doc: The id of the part of the network that shares one ambiguity level}
  DF074: {name: ambiguityStatus, type: u2, doc: "1 L1 and L2 are fixed, 2 the wide lane is fixed, 3 uncertain"}
  DF075: {name: slipCount, type: u3, default: 0, doc: Counts cycle slips that could not be repaired}
  DF218: {name: geometricConstant, type: u8, scale: 0.0005, unit: m, doc: Constant part of the deviation of non-dispersive residuals}
  DF219: {name: geometricPerDistance, type: u9, scale: 0.01, unit: ppm, doc: Part of the deviation of non-dispersive residuals that grows with distance}
  DF220: {name: geometricPerHeight, type: u6, scale: 0.1, unit: ppm, doc: Part of the deviation of non-dispersive residuals that grows with height difference}
  DF221: {name: ionosphericConstant, type: u10, scale: 0.0005, unit: m, doc: Constant part of the deviation of dispersive residuals on L1}
  DF222: {name: ionosphericPerDistance, type: u10, scale: 0.01, unit: ppm, doc: Part of the deviation of dispersive residuals that grows with distance}
  DF223: {name: stationCount, type: u7, default: 0, doc: How many stations went into the figures; 0 if not known}
  DF224: {name: epochTime, type: u20, unit: s, doc: "Time of the week in the constellation's own time; for GLONASS, time of its day"}
  DF225: {name: epochTime, type: u17, unit: s, doc: Time of the GLONASS day}
  DF242: {name: geometricNorth, type: s12, scale: 0.01, unit: ppm, invalid: -2048, doc: Northward gradient of the non-dispersive error}
  DF243: {name: geometricEast, type: s12, scale: 0.01, unit: ppm, invalid: -2048, doc: Eastward gradient of the non-dispersive error}
  DF244: {name: ionosphericNorth, type: s14, scale: 0.01, unit: ppm, invalid: -8192, doc: Northward gradient of the dispersive error}
  DF245: {name: ionosphericEast, type: s14, scale: 0.01, unit: ppm, invalid: -8192, doc: Eastward gradient of the dispersive error}

messages:
  AuxiliaryStation:
    doc: Where a station of a network stands in relation to its master.
    table: {kind: NETWORK, title: Auxiliary station}
    variants: 1014
    layout: [DF002, DF059, DF072, DF058, DF060, DF061, DF062, DF063, DF064]

  NetworkCorrections:
    doc: How the phase corrections of an auxiliary station differ from its master's.
    table: {kind: NETWORK, title: Network corrections}
    variants:
      - {type: 1015..1017, constellation: GPS}
      - {type: 1037..1039, constellation: GLONASS}
    layout:
      - DF002
      - DF059
      - DF072
      - {when: constellation == GPS, then: DF065, else: {field: DF065, id: DF233, type: u20}}
      - DF066
      - DF060
      - DF061
      - {when: constellation == GPS, then: DF067, else: {field: DF067, id: DF234}}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The differences for one satellite.
        count: satelliteCount
        layout:
          - when: constellation == GPS
            then:
              - DF068
              - DF074
              - DF075
              - {when: type != 1015, then: [DF070, DF071]}
              - {field: DF069, when: type != 1016}
            else:
              - DF038
              - {field: DF074, id: DF235}
              - {field: DF075, id: DF236}
              - {when: type != 1037, then: [{field: DF070, id: DF238}, {field: DF071, id: DF239}]}
              - {field: DF069, id: DF237, when: type != 1038}

  NetworkResiduals:
    doc: How much error a network expects to be left after its interpolation.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: NETWORK, title: Network residuals}
    variants:
      - {type: 1030, constellation: GPS, checked: true}
      - {type: 1031, constellation: GLONASS, checked: true}
      - {type: 1303, constellation: BEIDOU}
      - {type: 1304, constellation: GALILEO}
      - {type: 1305, constellation: QZSS}
    layout:
      - DF002
      - {field: DF224, when: constellation == GPS}
      - {field: DF225, when: constellation == GLONASS}
      - {field: DF224, id: DF571, when: constellation == BEIDOU}
      - {field: DF224, id: DF573, when: constellation == GALILEO}
      - {field: DF224, id: DF575, when: constellation == QZSS}
      - DF003
      - DF223
      - {field: DF006, when: constellation == GPS}
      - {field: DF035, when: constellation == GLONASS}
      - {field: DF006, id: DF572, when: constellation == BEIDOU}
      - {field: DF006, id: DF574, when: constellation == GALILEO}
      - {field: DF006, id: DF576, when: constellation == QZSS}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The residuals of one satellite.
        count: satelliteCount
        layout:
          - {field: DF009, when: constellation == GPS, doc: "The satellite's PRN or GLONASS slot, less 192 for QZSS"}
          - {field: DF038, when: constellation == GLONASS}
          - {field: DF488, when: constellation == BEIDOU}
          - {field: DF252, when: constellation == GALILEO}
          - {field: DF429, when: constellation == QZSS}
          - DF218
          - DF219
          - DF220
          - DF221
          - DF222

  NetworkGradients:
    doc: How the errors change around a station, also known as FKP.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: NETWORK, title: Network gradients}
    variants:
      - {type: 1034, constellation: GPS}
      - {type: 1035, constellation: GLONASS}
    layout:
      - DF002
      - DF003
      - when: constellation == GPS
        then: [{field: DF224, id: DF240}, DF006]
        else: [{field: DF225, id: DF241}, DF035]
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The gradients for one satellite.
        count: satelliteCount
        layout:
          - {when: constellation == GPS, then: [DF009, DF071], else: [DF038, DF392]}
          - DF242
          - DF243
          - DF244
          - DF245
