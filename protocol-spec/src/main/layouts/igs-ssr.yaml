format: 1
protocol: Rtcm

# The IGS form of SSR sends the same quantities as RTCM's under ids of its own. Its times, satellite
# ids and signal ids mean other things, so its messages are other types.
fields:
  IDF001: {name: version, type: u3, default: 1, doc: The version of the format}
  IDF002: {name: subtype, type: u8, doc: Which IGS message this is}
  IDF003: {name: epochTime, type: u20, unit: s, doc: "Time of the GPS week, for every constellation"}
  IDF011: {name: id, type: u6, doc: "The satellite's number, less 192 for QZSS and less 119 for SBAS"}

parts:
  igsHeader:
    - DF002
    - IDF001
    - IDF002
    - IDF003
    - {field: DF391, id: IDF004}
    - {field: DF388, id: IDF005}
    - {field: DF413, id: IDF007}
    - {field: DF414, id: IDF008}
    - {field: DF415, id: IDF009}
  igsOrbit:
    - field: DF071
      id: IDF012
      doc: >
        The issue of data of the ephemeris. For Galileo it is the low eight bits, for GLONASS tb in
        quarter hours, and for BeiDou (toc / 720) modulo 240
    - {field: DF365, id: IDF013}
    - {field: DF366, id: IDF014}
    - {field: DF367, id: IDF015}
    - {field: DF368, id: IDF016}
    - {field: DF369, id: IDF017}
    - {field: DF370, id: IDF018}
  igsClock:
    - {field: DF376, id: IDF019}
    - {field: DF377, id: IDF020}
    - {field: DF378, id: IDF021}

messages:
  IgsOrbit:
    doc: Corrections to broadcast orbits, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 21, constellation: GPS}
      - {type: 4076, subtype: 41, constellation: GLONASS}
      - {type: 4076, subtype: 61, constellation: GALILEO}
      - {type: 4076, subtype: 81, constellation: QZSS}
      - {type: 4076, subtype: 101, constellation: BEIDOU}
      - {type: 4076, subtype: 121, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF375, id: IDF006}
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [IDF011, {include: igsOrbit}]

  IgsClock:
    doc: Corrections to broadcast clocks, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 22, constellation: GPS}
      - {type: 4076, subtype: 42, constellation: GLONASS}
      - {type: 4076, subtype: 62, constellation: GALILEO}
      - {type: 4076, subtype: 82, constellation: QZSS}
      - {type: 4076, subtype: 102, constellation: BEIDOU}
      - {type: 4076, subtype: 122, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [IDF011, {include: igsClock}]

  IgsOrbitAndClock:
    doc: Corrections to broadcast orbits and clocks, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 23, constellation: GPS, checked: true}
      - {type: 4076, subtype: 43, constellation: GLONASS, checked: true}
      - {type: 4076, subtype: 63, constellation: GALILEO, checked: true}
      - {type: 4076, subtype: 83, constellation: QZSS}
      - {type: 4076, subtype: 103, constellation: BEIDOU, checked: true}
      - {type: 4076, subtype: 123, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF375, id: IDF006}
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [IDF011, {include: igsOrbit}, {include: igsClock}]

  IgsHighRateClock:
    doc: What clock corrections lack between two of their updates, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 24, constellation: GPS}
      - {type: 4076, subtype: 44, constellation: GLONASS}
      - {type: 4076, subtype: 64, constellation: GALILEO}
      - {type: 4076, subtype: 84, constellation: QZSS}
      - {type: 4076, subtype: 104, constellation: BEIDOU}
      - {type: 4076, subtype: 124, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The correction for one satellite.
        count: satelliteCount
        layout: [IDF011, {field: DF390, id: IDF022}]

  IgsCodeBiases:
    doc: The satellites' biases of pseudoranges, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 25, constellation: GPS, checked: true}
      - {type: 4076, subtype: 45, constellation: GLONASS, checked: true}
      - {type: 4076, subtype: 65, constellation: GALILEO, checked: true}
      - {type: 4076, subtype: 85, constellation: QZSS}
      - {type: 4076, subtype: 105, constellation: BEIDOU}
      - {type: 4076, subtype: 125, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The biases of one satellite.
        count: satelliteCount
        layout:
          - IDF011
          - {field: DF379, id: IDF023}
          - group: biases
            doc: The biases
            row: Bias
            rowDoc: The bias of one signal.
            count: biasCount
            layout: [{field: DF380, id: IDF024}, {field: DF383, id: IDF025}]

  IgsPhaseBiases:
    doc: The satellites' biases of phases, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 26, constellation: GPS}
      - {type: 4076, subtype: 46, constellation: GLONASS}
      - {type: 4076, subtype: 66, constellation: GALILEO}
      - {type: 4076, subtype: 86, constellation: QZSS}
      - {type: 4076, subtype: 106, constellation: BEIDOU}
      - {type: 4076, subtype: 126, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF486, id: IDF032}
      - {field: DF487, id: IDF033}
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The biases of one satellite.
        count: satelliteCount
        layout:
          - IDF011
          - {field: DF379, id: IDF023}
          - {field: DF480, id: IDF026}
          - {field: DF481, id: IDF027}
          - group: biases
            doc: The biases
            row: Bias
            rowDoc: The bias of one signal.
            count: biasCount
            layout:
              - {field: DF380, id: IDF024}
              - {field: DF483, id: IDF029}
              - {field: DF484, id: IDF030}
              - {field: DF485, id: IDF031}
              - {field: DF482, id: IDF028}

  IgsAccuracy:
    doc: The accuracy of ranges after all corrections, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 27, constellation: GPS}
      - {type: 4076, subtype: 47, constellation: GLONASS}
      - {type: 4076, subtype: 67, constellation: GALILEO}
      - {type: 4076, subtype: 87, constellation: QZSS}
      - {type: 4076, subtype: 107, constellation: BEIDOU}
      - {type: 4076, subtype: 127, constellation: SBAS}
    layout:
      - include: igsHeader
      - {field: DF387, id: IDF010}
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The accuracy for one satellite.
        count: satelliteCount
        layout: [IDF011, {field: DF389, id: IDF034}]

  IgsIonosphere:
    doc: The vertical electron content as spherical harmonics, in IGS SSR.
    table: {kind: SSR, title: IGS SSR}
    variants:
      - {type: 4076, subtype: 201, checked: true}
    layout:
      - include: igsHeader
      - {field: DF478, id: IDF041}
      - {field: DF472, id: IDF035}
      - group: layers
        doc: The layers
        row: Layer
        rowDoc: One thin shell of the ionosphere.
        count: layerCount
        layout:
          - {field: DF473, id: IDF036}
          - {field: DF474, id: IDF037}
          - {field: DF475, id: IDF038}
          # The full triangle, less the orders left out. The last factor is 0 where the order exceeds the degree, else 1.
          - field: DF476
            id: IDF039
            count: (degree + 1) * (degree + 2) / 2 - (degree - order) * (degree - order + 1) / 2 * ((degree - order + 16) / 16)
          - field: DF477
            id: IDF040
            count: degree * (degree + 1) / 2 - (degree - order) * (degree - order + 1) / 2 * ((degree - order + 16) / 16)
