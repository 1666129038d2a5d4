format: 1
protocol: Rtcm

# Drafts put different layouts under one number. The current one is listed first, and so wins a tie.
properties:
  wideCount: {type: bool, doc: Whether QZSS satellites are counted in six bits rather than four}
  longIod: {type: bool, doc: "Whether this is the older BeiDou layout, with a 24-bit issue of data; its ids may count from 0"}
  withDeviation: {type: bool, doc: "Whether this is the older layout, with a deviation for each bias"}
  shortHeader: {type: bool, doc: "Whether this is the layout of 2011, without provider and solution"}

fields:
  DF365: {name: radial, type: s22, scale: 0.0001, unit: m, doc: What to subtract from the broadcast position in the radial direction}
  DF366: {name: alongTrack, type: s20, scale: 0.0004, unit: m, doc: What to subtract from the broadcast position along the track}
  DF367: {name: crossTrack, type: s20, scale: 0.0004, unit: m, doc: What to subtract from the broadcast position across the track}
  DF368: {name: radialRate, type: s21, scale: 0.000001, unit: m/s, doc: Rate of the radial correction}
  DF369: {name: alongTrackRate, type: s19, scale: 0.000004, unit: m/s, doc: Rate of the correction along the track}
  DF370: {name: crossTrackRate, type: s19, scale: 0.000004, unit: m/s, doc: Rate of the correction across the track}
  DF375: {name: regionalDatum, type: bool, default: false, doc: Whether orbits refer to a regional datum rather than to ITRF}
  DF376: {name: clockC0, type: s22, scale: 0.0001, unit: m, doc: "Constant term of what to add to the broadcast clock offset, as a range"}
  DF377: {name: clockC1, type: s21, scale: 0.000001, unit: m/s, doc: Linear term of the clock correction}
  DF378: {name: clockC2, type: s27, scale: 0.00000002, unit: m/s², doc: Quadratic term of the clock correction}
  DF379: {name: biasCount, type: u5, doc: The number of biases}
  DF380: {name: signalId, type: u5, doc: "The signal and tracking mode. RTCM SSR, IGS SSR and MSM each have their own ids"}
  DF383: {name: bias, type: s14, scale: 0.01, unit: m, doc: What to add to the pseudorange}
  DF384: {name: id, type: u5, doc: The satellite's slot}
  DF385: {name: epochTime, type: u20, unit: s, doc: "Time of the week in the constellation's own time; for GLONASS, time of its day"}
  DF386: {name: epochTime, type: u17, unit: s, doc: Time of the GLONASS day}
  DF387: {name: satelliteCount, type: u6, doc: The number of satellites}
  DF388: {name: multipleMessage, type: bool, default: false, doc: Whether more messages of this number and epoch follow}
  DF389: {name: uraIndex, type: u6, doc: "The range accuracy, 3^c * (1 + v / 4) - 1 mm for the high and low three bits c and v; 0 if not known, 63 if over 5.4665 m"}
  DF390: {name: clock, type: s22, scale: 0.0001, unit: m, doc: What to add to the clock correction}
  DF391:
    name: updateInterval
    type: u4
    values: [1, 2, 5, 10, 15, 30, 60, 120, 240, 300, 600, 900, 1800, 3600, 7200, 10800]
    unit: s
    doc: The time between two of these messages. If it is over 1 s, orbit and clock terms refer to epochTime plus half of it
  DF413: {name: solutionIod, type: u4, default: 0, doc: Changes when the solution's set-up does; corrections go together only if it is equal}
  DF414: {name: providerId, type: u16, default: 0, doc: Who computes the corrections}
  DF415: {name: solutionId, type: u4, default: 0, doc: Which of the provider's solutions this is}
  DF468: {name: toeModulo, type: u9, scale: 16, unit: s, doc: "The reference time of the ephemeris, modulo 8192 s"}
  DF472: {name: layerCount, type: u2, offset: 1, doc: The number of layers}
  DF473: {name: height, type: u8, scale: 10000, unit: m, doc: The height of the layer}
  DF474: {name: degree, type: u4, offset: 1, doc: The degree of the expansion}
  DF475: {name: order, type: u4, offset: 1, doc: The order of the expansion}
  DF476: {name: cosines, type: s16, scale: 0.005, unit: TECU, doc: "The cosine coefficients, by order from 0 and then by degree"}
  DF477: {name: sines, type: s16, scale: 0.005, unit: TECU, doc: "The sine coefficients, by order from 1 and then by degree"}
  DF478: {name: quality, type: u9, scale: 0.05, unit: TECU, invalid: 0, doc: The accuracy of the model}
  DF480: {name: yaw, type: u9, scale: pi * 2^-8, unit: rad, doc: The yaw angle for the phase wind-up}
  DF481: {name: yawRate, type: s8, scale: pi * 2^-13, unit: rad/s, doc: Rate of the yaw angle}
  DF482: {name: bias, type: s20, scale: 0.0001, unit: m, doc: What to add to the phase range}
  DF483: {name: integerAmbiguity, type: bool, default: false, doc: Whether the signal's ambiguities are integers}
  DF484: {name: wideLaneGroups, type: u2, default: 0, doc: A bit for each group of signals with which the wide lane is an integer}
  DF485: {name: discontinuityCount, type: u4, default: 0, doc: Counts the jumps of this bias}
  DF486: {name: dispersiveConsistent, type: bool, default: false, doc: Whether the biases keep the dispersive combinations consistent}
  DF487: {name: wideLaneConsistent, type: bool, default: false, doc: Whether the biases keep the Melbourne-Wübbena combination consistent}

parts:
  ssrTime:
    - DF002
    - {field: DF385, when: constellation == GPS}
    - {field: DF386, when: constellation == GLONASS}
    - {field: DF385, id: DF458, when: constellation == GALILEO}
    - {field: DF385, id: DF460, when: constellation == QZSS}
    - {field: DF385, id: DF462, when: constellation == SBAS}
    - {field: DF385, id: DF465, when: constellation == BEIDOU}
    - DF391
    - DF388
  ssrSolution:
    - {when: shortHeader, then: {reserved: 5}, else: [DF413, DF414, DF415]}
  ssrCount:
    - when: constellation == QZSS and not wideCount
      then: {field: DF387, type: u4}
      else: DF387
  ssrSatellite:
    - field: DF068
      when: constellation == GPS
      doc: >
        The satellite's PRN or GLONASS slot, less 192 for QZSS. For SBAS, senders subtract either 119 or 120.
        BeiDou has two numberings, and this is the number as sent. Current streams send the PRN. Streams
        whose orbits have the older layout (longIod) send the PRN less 1, in their other BeiDou messages too,
        so that 6 is C07
    - {field: DF384, when: constellation == GLONASS}
    - {field: DF252, when: constellation == GALILEO}
    - {field: DF429, when: constellation == QZSS}
    - {field: DF068, id: DF463, when: constellation == SBAS, doc: "The satellite's PRN less 119 or, from RTKLIB, less 120"}
    - {field: DF488, when: constellation == BEIDOU}
  ssrSignal:
    - {field: DF380, when: constellation == GPS}
    - {field: DF380, id: DF381, when: constellation == GLONASS}
    - {field: DF380, id: DF382, when: constellation == GALILEO}
    - {field: DF380, id: DF461, when: constellation == QZSS}
    - {field: DF380, id: DF464, when: constellation == SBAS}
    - {field: DF380, id: DF467, when: constellation == BEIDOU}
  ssrOrbit:
    - field: DF071
      when: constellation == GPS
      doc: >
        The issue of data of the ephemeris. For GLONASS it is tb in quarter hours, for BeiDou
        (toc / 720) modulo 240, and where it has 24 bits a checksum of the ephemeris
    - {field: DF392, when: constellation == GLONASS}
    - {field: DF071, id: DF459, type: u10, when: constellation == GALILEO}
    - {field: DF071, id: DF434, when: constellation == QZSS}
    - {when: constellation == SBAS, then: [DF468, {field: DF071, id: DF469, type: u24}]}
    - when: constellation == BEIDOU
      then:
        - {field: DF468, id: DF470, type: u10, scale: 8}
        - when: longIod
          then: {field: DF071, id: DF471, type: u24}
          else: {field: DF071, id: DF471}
    - DF365
    - DF366
    - DF367
    - DF368
    - DF369
    - DF370

messages:
  SsrOrbit:
    doc: Corrections to broadcast orbits. One applies only to the ephemeris with its issue of data.
    table: {kind: SSR, title: "{system} SSR orbits"}
    variants:
      - {type: 1057, constellation: GPS, checked: true}
      - {type: 1063, constellation: GLONASS, checked: true}
      - {type: 1240, constellation: GALILEO, draft: true, checked: true}
      - {type: 1246, constellation: QZSS, draft: true, checked: true}
      - {type: 1246, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1252, constellation: SBAS, draft: true}
      - {type: 1258, constellation: BEIDOU, draft: true, checked: true}
      - {type: 1258, constellation: BEIDOU, draft: true, longIod: true}
    layout:
      - include: ssrTime
      - DF375
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [{include: ssrSatellite}, {include: ssrOrbit}]

  SsrClock:
    doc: Corrections to broadcast clocks.
    table: {kind: SSR, title: "{system} SSR clocks"}
    variants:
      - {type: 1058, constellation: GPS, checked: true}
      - {type: 1064, constellation: GLONASS, checked: true}
      - {type: 1241, constellation: GALILEO, draft: true, checked: true}
      - {type: 1247, constellation: QZSS, draft: true, checked: true}
      - {type: 1247, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1253, constellation: SBAS, draft: true}
      - {type: 1259, constellation: BEIDOU, draft: true, checked: true}
    layout:
      - include: ssrTime
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [{include: ssrSatellite}, DF376, DF377, DF378]

  SsrOrbitAndClock:
    doc: Corrections to broadcast orbits and clocks. One applies only to the ephemeris with its issue of data.
    table: {kind: SSR, title: "{system} orbit, clock"}
    variants:
      - {type: 1060, constellation: GPS, fallback: true, checked: true}
      - {type: 1060, constellation: GPS, draft: true, shortHeader: true, checked: true}
      - {type: 1066, constellation: GLONASS, checked: true}
      - {type: 1243, constellation: GALILEO, draft: true, checked: true}
      - {type: 1249, constellation: QZSS, draft: true}
      - {type: 1249, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1255, constellation: SBAS, draft: true}
      - {type: 1261, constellation: BEIDOU, draft: true, checked: true}
      - {type: 1261, constellation: BEIDOU, draft: true, longIod: true, checked: true}
    layout:
      - include: ssrTime
      - {field: DF375, when: not shortHeader}
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [{include: ssrSatellite}, {include: ssrOrbit}, DF376, DF377, DF378]

  SsrHighRateClock:
    doc: What clock corrections lack between two of their updates.
    table: {kind: SSR, title: "{system} fast clocks"}
    variants:
      - {type: 1062, constellation: GPS, checked: true}
      - {type: 1068, constellation: GLONASS, checked: true}
      - {type: 1245, constellation: GALILEO, draft: true, checked: true}
      - {type: 1251, constellation: QZSS, draft: true, checked: true}
      - {type: 1251, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1257, constellation: SBAS, draft: true}
      - {type: 1263, constellation: BEIDOU, draft: true, checked: true}
    layout:
      - include: ssrTime
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [{include: ssrSatellite}, DF390]

  SsrAccuracy:
    doc: The accuracy of ranges after all corrections.
    table: {kind: SSR, title: "{system} SSR accuracy"}
    variants:
      - {type: 1061, constellation: GPS, checked: true}
      - {type: 1067, constellation: GLONASS, checked: true}
      - {type: 1244, constellation: GALILEO, draft: true}
      - {type: 1250, constellation: QZSS, draft: true, checked: true}
      - {type: 1250, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1256, constellation: SBAS, draft: true}
      - {type: 1262, constellation: BEIDOU, draft: true}
    layout:
      - include: ssrTime
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The accuracy for one satellite.
        count: satelliteCount
        layout: [{include: ssrSatellite}, DF389]

  SsrCodeBiases:
    doc: The satellites' biases of pseudoranges.
    table: {kind: SSR, title: "{system} code biases"}
    variants:
      - {type: 1059, constellation: GPS, fallback: true, checked: true}
      - {type: 1059, constellation: GPS, draft: true, shortHeader: true, checked: true}
      - {type: 1065, constellation: GLONASS, checked: true}
      - {type: 1242, constellation: GALILEO, draft: true, checked: true}
      - {type: 1248, constellation: QZSS, draft: true}
      - {type: 1248, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1254, constellation: SBAS, draft: true}
      - {type: 1260, constellation: BEIDOU, draft: true, checked: true}
    layout:
      - include: ssrTime
      - include: ssrSolution
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The biases of one satellite.
        count: satelliteCount
        layout:
          - include: ssrSatellite
          - DF379
          - group: biases
            doc: The biases
            row: Bias
            rowDoc: The bias of one signal.
            count: biasCount
            layout: [{include: ssrSignal}, DF383]

  SsrPhaseBiases:
    doc: The satellites' biases of phases.
    table: {kind: SSR, title: "{system} phase biases"}
    variants:
      - {type: 1265, constellation: GPS, draft: true, checked: true}
      - {type: 1265, constellation: GPS, draft: true, withDeviation: true}
      - {type: 1266, constellation: GLONASS, draft: true, checked: true}
      - {type: 1266, constellation: GLONASS, draft: true, withDeviation: true}
      - {type: 1267, constellation: GALILEO, draft: true, checked: true}
      - {type: 1267, constellation: GALILEO, draft: true, withDeviation: true}
      - {type: 1268, constellation: QZSS, draft: true}
      - {type: 1268, constellation: QZSS, draft: true, wideCount: true}
      - {type: 1268, constellation: QZSS, draft: true, withDeviation: true}
      - {type: 1268, constellation: QZSS, draft: true, wideCount: true, withDeviation: true}
      - {type: 1269, constellation: SBAS, draft: true}
      - {type: 1269, constellation: SBAS, draft: true, withDeviation: true}
      - {type: 1270, constellation: BEIDOU, draft: true, checked: true}
      - {type: 1270, constellation: BEIDOU, draft: true, withDeviation: true}
    layout:
      - include: ssrTime
      - include: ssrSolution
      - DF486
      - DF487
      - include: ssrCount
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The biases of one satellite.
        count: satelliteCount
        layout:
          - include: ssrSatellite
          - {field: DF379, id: DF479}
          - DF480
          - DF481
          - group: biases
            doc: The biases
            row: Bias
            rowDoc: The bias of one signal.
            count: biasCount
            layout:
              - include: ssrSignal
              - DF483
              - DF484
              - DF485
              - DF482
              - {name: deviation, type: u17, scale: 0.0001, unit: m, when: withDeviation, doc: The standard deviation of the bias}

  SsrIonosphere:
    doc: The vertical electron content, as spherical harmonics.
    table: {kind: SSR, title: SSR ionosphere}
    variants:
      - {type: 1264, draft: true, checked: true}
    layout:
      - DF002
      - {field: DF385, doc: Time of the GPS week}
      - DF391
      - DF388
      - include: ssrSolution
      - DF478
      - DF472
      - group: layers
        doc: The layers
        row: Layer
        rowDoc: One thin shell of the ionosphere.
        count: layerCount
        layout:
          - DF473
          - DF474
          - DF475
          # The full triangle, less the orders left out. The last factor is 0 where the order exceeds the degree, else 1.
          - field: DF476
            count: (degree + 1) * (degree + 2) / 2 - (degree - order) * (degree - order + 1) / 2 * ((degree - order + 16) / 16)
          - field: DF477
            count: degree * (degree + 1) / 2 - (degree - order) * (degree - order + 1) / 2 * ((degree - order + 16) / 16)
