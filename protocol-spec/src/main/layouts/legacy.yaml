format: 1
protocol: Rtcm

fields:
  DF005: {name: multipleMessage, type: bool, default: false, doc: Whether more observations of this epoch and station follow}
  DF007: {name: divergenceFreeSmoothing, type: bool, default: false, doc: Whether pseudoranges are smoothed free of divergence}
  DF008: {name: smoothingInterval, type: u3, default: 0, doc: "The class of the smoothing time: 0 none, 1 under 30 s, doubling to 6 for over 8 minutes, 7 unlimited"}
  DF010: {name: l1Code, type: u1, default: 0, doc: "The code tracked on L1: 0 C/A, 1 P"}
  DF011: {name: l1Pseudorange, type: u24, scale: 0.02, unit: m, invalid: 0xFFFFFF, doc: The L1 pseudorange less its ambiguity}
  DF012: {name: l1PhaseMinusRange, type: s20, scale: 0.0005, unit: m, invalid: -524288, doc: "L1 phase range minus L1 pseudorange, wrapped in steps of 1500 cycles"}
  DF013: {name: l1LockTimeIndicator, type: u7, doc: "A lower bound of the time in lock, from 0 to 127 for 937 s or more"}
  DF014: {name: l1Ambiguity, type: u8, scale: 299792.458, unit: m, doc: What the L1 pseudorange lacks of the full range}
  DF015: {name: l1Cn0, type: u8, scale: 0.25, unit: dB-Hz, invalid: 0, doc: Carrier to noise density on L1}
  DF016: {name: l2Code, type: u2, default: 0, doc: "The code tracked on L2: 0 C/A or L2C, 1 P, 2 P by cross-correlation, 3 P by correlation"}
  DF017: {name: l2MinusL1Pseudorange, type: s14, scale: 0.02, unit: m, invalid: -8192, doc: L2 pseudorange minus L1 pseudorange}
  DF018: {name: l2PhaseMinusRange, type: s20, scale: 0.0005, unit: m, invalid: -524288, doc: "L2 phase range minus L1 pseudorange, wrapped in steps of 1500 cycles"}
  DF019: {name: l2LockTimeIndicator, type: u7, doc: "A lower bound of the time in lock, from 0 to 127 for 937 s or more"}
  DF020: {name: l2Cn0, type: u8, scale: 0.25, unit: dB-Hz, invalid: 0, doc: Carrier to noise density on L2}

messages:
  LegacyObservations:
    doc: >
      L1 and L2 observations of GPS or GLONASS, in the form that came before MSM. The odd numbers
      lack the ambiguity, and so give no full range.
    implements: dev.bitcast.rtcm.StationMessage
    table: {kind: LEGACY_OBSERVATIONS, title: "{system} legacy L1"}
    variants:
      - {type: 1001..1002, constellation: GPS, checked: true}
      - {type: 1003..1004, constellation: GPS, checked: true, table: {title: GPS legacy L1+L2, hasL2: true}}
      - {type: 1009..1010, constellation: GLONASS, checked: true}
      - {type: 1011..1012, constellation: GLONASS, checked: true, table: {title: GLONASS legacy L1+L2, hasL2: true}}
    layout:
      - DF002
      - DF003
      - when: constellation == GPS
        then: [DF004, DF005, DF006, DF007, DF008]
        else: [DF034, DF005, DF035, {field: DF007, id: DF036}, {field: DF008, id: DF037}]
      - group: satellites
        doc: The satellites
        row: Satellite
        rowDoc: The observations of one satellite.
        count: satelliteCount
        layout:
          - when: constellation == GPS
            then:
              - {field: DF009, doc: "The satellite's PRN or GLONASS slot, or from 40 an SBAS PRN less 80"}
              - DF010
              - DF011
              - DF012
              - DF013
              - {when: type in 1002|1004, then: [DF014, DF015]}
              - {when: type >= 1003, then: [DF016, DF017, DF018, DF019]}
              - {field: DF020, when: type == 1004}
            else:
              - DF038
              - {field: DF010, id: DF039}
              - DF040
              - {field: DF011, id: DF041, type: u25, invalid: 0x1FFFFFF}
              - {field: DF012, id: DF042}
              - {field: DF013, id: DF043}
              - when: type in 1010|1012
                then:
                  - {field: DF014, id: DF044, type: u7, scale: 599584.916}
                  - {field: DF015, id: DF045}
              - when: type >= 1011
                then:
                  - {field: DF016, id: DF046}
                  - {field: DF017, id: DF047}
                  - {field: DF018, id: DF048}
                  - {field: DF019, id: DF049}
              - {field: DF020, id: DF050, when: type == 1012}
