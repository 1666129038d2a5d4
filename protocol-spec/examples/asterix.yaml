# An example, not a whole codec: ASTERIX radar data of the categories 48 and 34.
# It shows records up to the end, flags that announce items, and lists that end by their last bit.
# A flag is named after its item, and items of little interest are left as bytes.
format: 1
protocol: Asterix
package: com.example.asterix

framing:
  length: {bit: 8, width: 16, adjustment: -3}
  keep: 0

fields:
  time: {name: timeOfDay, type: u24, scale: 1/128, unit: s}
  item: {type: bytes}

parts:
  source: [{name: sac, type: u8}, {name: sic, type: u8}]
  extent: [{name: bits, type: u7}, {name: more, type: bool}]

messages:
  TargetReports:
    variants: 48
    layout:
      - {name: type, type: u8, doc: The category}
      - group: records
        row: Target
        count: rest
        layout:
          - flags: [i010, i140, i020, i040, i070, i090, i130, fx1]
          - {when: fx1, flags: [i220, i240, i250, i161, i042, i200, i170, fx2]}
          - {when: fx2, flags: [i210, i030, i080, i100, i110, i120, i230, fx3]}
          - when: fx3
            then: [flags: [i260, i055, i050, i065, i060, sp, re], {reserved: 1, always: 0}]
          - {when: i010, include: source}
          - {when: i140, field: time}
          - {when: i020, group: descriptor, row: DescriptorPart, until: not more, layout: {include: extent}}
          - when: i040
            then:
              - {name: range, type: u16, scale: 1/256, unit: NM}
              - {name: azimuth, type: u16, scale: 360 * 2^-16, unit: °}
          - when: i070
            then:
              - {name: squawkFlags, type: u4, default: 0}
              - {name: squawk, type: u12, doc: Four octal digits}
          - when: i090
            then:
              - {name: levelFlags, type: u2, default: 0}
              - {name: flightLevel, type: s14, scale: 0.25}
          - when: i130
            then:
              - flags: [srl, srr, sam, prl, pam, rpd, apd]
              - {reserved: 1, always: 0}
              - {when: srl, name: runLength, type: u8, scale: 360 * 2^-13, unit: °}
              - {when: srr, name: replies, type: u8}
              - {when: sam, name: amplitude, type: s8, unit: dBm}
              - {when: prl, name: primaryRunLength, type: u8, scale: 360 * 2^-13, unit: °}
              - {when: pam, name: primaryAmplitude, type: s8, unit: dBm}
              - {when: rpd, name: rangeDifference, type: s8, scale: 1/256, unit: NM}
              - {when: apd, name: azimuthDifference, type: s8, scale: 360 * 2^-14, unit: °}
          - {when: i220, name: address, type: bytes, count: 3}
          - {when: i240, name: callsign, type: text, charset: six-bit, count: 8}
          - when: i250
            then:
              - {name: registerCount, type: u8}
              - group: registers
                row: Register
                count: registerCount
                layout: [{name: data, type: bytes, count: 7}, {name: number, type: u8}]
          - {when: i161, then: [reserved: 4, {name: trackNumber, type: u12}]}
          - {when: i042, name: position, type: s16, count: 2, scale: 1/128, unit: NM}
          - when: i200
            then:
              - {name: groundSpeed, type: u16, scale: 2^-14, unit: NM/s}
              - {name: heading, type: u16, scale: 360 * 2^-16, unit: °}
          - {when: i170, group: trackStatus, row: StatusPart, until: not more, layout: {include: extent}}
          - {when: i210, field: item, name: trackQuality, count: 4}
          - {when: i030, group: warnings, row: Warning, until: not more, layout: {include: extent}}
          - {when: i080, field: item, name: squawkConfidence, count: 2}
          - {when: i100, field: item, name: modeC, count: 4}
          - {when: i110, then: [reserved: 2, {name: height, type: s14, scale: 25, unit: ft}]}
          - when: i120
            then:
              - flags: [cal, rds]
              - {reserved: 6, always: 0}
              - {when: cal, field: item, name: dopplerSpeed, count: 2}
              - when: rds
                then:
                  - {name: dopplerCount, type: u8}
                  - {group: dopplers, row: Doppler, count: dopplerCount, layout: {field: item, name: data, count: 6}}
          - {when: i230, field: item, name: capabilities, count: 2}
          - {when: i260, field: item, name: resolutionAdvisory, count: 7}
          - {when: i055, field: item, name: mode1, count: 1}
          - {when: i050, field: item, name: mode2, count: 2}
          - {when: i065, field: item, name: mode1Confidence, count: 1}
          - {when: i060, field: item, name: mode2Confidence, count: 2}
          - {when: sp, then: [{name: specialSize, type: u8}, {field: item, name: special, size: specialSize - 1}]}
          - {when: re, then: [{name: expansionSize, type: u8}, {field: item, name: expansion, size: expansionSize - 1}]}

  ServiceMessages:
    variants: 34
    layout:
      - {name: type, type: u8}
      - group: records
        row: Service
        count: rest
        layout:
          - flags: [i010, i000, i030, i020, i041, i050, i060, fx1]
          - when: fx1
            then: [flags: [i070, i100, i110, i120, i090, re, sp], {reserved: 1, always: 0}]
          - {when: i010, include: source}
          - {when: i000, name: event, type: u8, doc: "1 north marker, 2 sector crossing"}
          - {when: i030, field: time}
          - {when: i020, name: sector, type: u8, scale: 360 * 2^-8, unit: °}
          - {when: i041, name: rotationPeriod, type: u16, scale: 1/128, unit: s}
          - when: i050
            then:
              - flags: com050
              - {reserved: 2, always: 0}
              - flags: [psr050, ssr050, mds050]
              - {reserved: 2, always: 0}
              - {when: com050, name: commonStatus, type: u8}
              - {when: psr050, name: primaryStatus, type: u8}
              - {when: ssr050, name: secondaryStatus, type: u8}
              - {when: mds050, name: modeSStatus, type: u16}
          - when: i060
            then:
              - flags: com060
              - {reserved: 2, always: 0}
              - flags: [psr060, ssr060, mds060]
              - {reserved: 2, always: 0}
              - {when: com060, name: commonProcessing, type: u8}
              - {when: psr060, name: primaryProcessing, type: u8}
              - {when: ssr060, name: secondaryProcessing, type: u8}
              - {when: mds060, name: modeSProcessing, type: u8}
          - when: i070
            then:
              - {name: counterCount, type: u8}
              - {group: counters, row: Counter, count: counterCount, layout: [{name: kind, type: u5}, {name: messages, type: u11}]}
          - {when: i100, field: item, name: polarWindow, count: 8}
          - {when: i110, field: item, name: filter, count: 1}
          - when: i120
            then:
              - {name: height, type: s16, unit: m}
              - {name: latitude, type: s24, scale: 180 * 2^-23, unit: °}
              - {name: longitude, type: s24, scale: 180 * 2^-23, unit: °}
          - {when: i090, field: item, name: collimationError, count: 2}
          - {when: re, then: [{name: expansionSize, type: u8}, {field: item, name: expansion, size: expansionSize - 1}]}
          - {when: sp, then: [{name: specialSize, type: u8}, {field: item, name: special, size: specialSize - 1}]}

  OtherCategory:
    variants: other
    layout:
      - {name: type, type: u8}
      - {name: data, type: bytes, count: rest}
