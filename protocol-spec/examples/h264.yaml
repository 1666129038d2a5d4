# An example, not a whole codec: NAL units of an H.264 byte stream, with its parameter sets.
# It shows Exp-Golomb codes, and flags that builders work out from what is given.
format: 1
protocol: Avc
package: com.example.h264

framing:
  sync: 00 00 01
  leadIn: 00
  until: sync
  maxPayload: 4194304
  stuffing: {after: 00 00, insert: 03, upTo: 03}

parts:
  header:
    - {name: leadingZeros, type: u8, default: 1, doc: The zeros before the start code}
    - {name: forbidden, type: bool, always: false}
    - {name: importance, type: u2, default: 3}
    - {name: type, type: u5}
  pictureFormat:
    - {name: frameNumberBits, type: ue8, offset: 4}
    - {name: orderType, type: ue}
    - switch: orderType
      cases:
        0: {name: orderBits, type: ue8, offset: 4}
        1:
          - {name: noOrderDeltas, type: bool}
          - {name: nonReferenceOffset, type: se}
          - {name: bottomFieldOffset, type: se}
          - {name: cycleLength, type: ue8}
          - {name: cycleOffsets, type: se, count: cycleLength}
    - {name: referenceFrames, type: ue}
    - {name: allowsGaps, type: bool, default: false}
    - {name: widthInMacroblocks, type: ue16, offset: 1}
    - {name: heightInMapUnits, type: ue16, offset: 1}
    - {name: framesOnly, type: bool, default: true}
    - {name: adaptiveFields, type: bool, when: not framesOnly}
    - {name: direct8x8, type: bool, default: true}
    - flags: isCropped
    - {name: crop, type: ue, count: 4, when: isCropped, doc: "Left, right, top and bottom"}
    - flags: hasUsability
    - when: hasUsability
      then:
        - flags: hasAspect
        - {name: aspect, type: u8, when: hasAspect}
        - {name: sampleAspect, type: u16, count: 2, when: hasAspect and aspect == 255}
        - flags: hasOverscan
        - {name: overscan, type: bool, when: hasOverscan}
        - flags: hasSignalType
        - when: hasSignalType
          then:
            - {name: videoFormat, type: u3, default: 5}
            - {name: fullRange, type: bool, default: false}
            - flags: hasColours
            - {name: colours, type: u8, count: 3, when: hasColours}
        - flags: hasChromaLocation
        - {name: chromaLocation, type: ue, count: 2, when: hasChromaLocation}
        - flags: hasTiming
        - when: hasTiming
          then:
            - {name: unitsInTick, type: u32}
            - {name: timeScale, type: u32}
            - {name: fixedFrameRate, type: bool, default: false}
        - {name: hasNalModel, type: bool, default: false}
        - {name: hasVclModel, type: bool, default: false, when: not hasNalModel}
        - when: not hasNalModel and not hasVclModel
          then:
            - {name: hasPictureStructure, type: bool, default: false}
            - flags: isRestricted
            - {name: vectorsMayLeavePicture, type: bool, when: isRestricted}
            - {name: restrictions, type: ue, count: 6, when: isRestricted}
  # As fields, these bits move when an edit changes the length of a code before them.
  unread: {name: otherBits, type: u1, count: rest, doc: "What is not read, then a 1, and zeros up to a whole byte"}

messages:
  SequenceParameters:
    variants: 7
    layout:
      - include: header
      - {name: profile, type: u8}
      - {name: constraints, type: u8, default: 0}
      - {name: level, type: u8}
      - {name: id, type: ue, default: 0}
      - when: profile in 44|83|86|100|110|118|122|128|134|135|138|139|244
        then:
          - {name: chromaFormat, type: ue, default: 1}
          - {name: separatePlanes, type: bool, default: false, when: chromaFormat == 3}
          - {name: lumaDepth, type: ue8, offset: 8, default: 0}
          - {name: chromaDepth, type: ue8, offset: 8, default: 0}
          - {name: transformBypass, type: bool, default: false}
          - {name: hasScalingLists, type: bool, default: false}
      # A scaling list ends when a running sum reaches 0, which a layout cannot say.
      - {when: not hasScalingLists, include: pictureFormat}
      - when: hasScalingLists or hasNalModel or hasVclModel
        then: {include: unread}
        else: {name: stopBit, type: bool, always: true}

  PictureParameters:
    variants: 8
    layout:
      - include: header
      - {name: id, type: ue, default: 0}
      - {name: sequenceId, type: ue, default: 0}
      - {name: usesCabac, type: bool}
      - {name: hasBottomFieldOrder, type: bool, default: false}
      - {name: sliceGroups, type: ue8, offset: 1, default: 0}
      - when: sliceGroups == 1
        then:
          - {name: references, type: ue8, offset: 1, count: 2}
          - {name: weightedPrediction, type: bool, default: false}
          - {name: weightedBiprediction, type: u2, default: 0}
          - {name: initialQp, type: se8, offset: 26}
          - {name: initialQs, type: se8, offset: 26}
          - {name: chromaQpOffset, type: se8, default: 0}
          - {name: controlsDeblocking, type: bool, default: true}
          - {name: constrainedIntra, type: bool, default: false}
          - {name: hasRedundantCount, type: bool, default: false}
      - include: unread

  AccessUnitDelimiter:
    variants: 9
    layout:
      - include: header
      - {name: pictureType, type: u3}
      - {name: stopBit, type: bool, implied: true}

  OtherUnit:
    variants: other
    layout:
      - include: header
      - {name: data, type: bytes, count: rest}
