# The navigation pages that hold an ephemeris. Numbers run on from one page to the next, so a message is all pages of one
# ephemeris in a row, without their parity, each filled up to whole bytes, behind a byte that says which message it is.
# RTCM copies the terms bit for bit. They have its names here, and its layouts state their signs and scales.
format: 1
protocol: Pages
package: dev.bitcast.ubx.internal
handlers: false

messages:
  GpsSubframes:
    doc: Subframes 1 to 3 of GPS or QZSS on L1 C/A.
    variants: 1
    layout:
      - {name: type, type: u8}
      # Subframe 1
      - reserved: 24
      - {name: sentAt, type: u17}
      - reserved: 7
      - {name: week, type: u10}
      - {name: l2Codes, type: u2}
      - {name: uraIndex, type: u4}
      - {name: health, type: u6}
      - {name: iodc, type: u10, bits: 9..8}
      - {name: l2PDataOff, type: u1}
      - reserved: 87
      - {name: tgd, type: u8}
      - {name: iodc, bits: 7..0}
      - {name: toc, type: u16}
      - {name: af2, type: u8}
      - {name: af1, type: u16}
      - {name: af0, type: u22}
      - reserved: 2
      # Subframe 2
      - reserved: 48
      - {name: iod, type: u8}
      - {name: crs, type: u16}
      - {name: deltaN, type: u16}
      - {name: m0, type: u32}
      - {name: cuc, type: u16}
      - {name: eccentricity, type: u32}
      - {name: cus, type: u16}
      - {name: sqrtA, type: u32}
      - {name: toe, type: u16}
      - {name: longFit, type: u1}
      - reserved: 7
      # Subframe 3
      - reserved: 48
      - {name: cic, type: u16}
      - {name: omega0, type: u32}
      - {name: cis, type: u16}
      - {name: i0, type: u32}
      - {name: crc, type: u16}
      - {name: omega, type: u32}
      - {name: omegaDot, type: u24}
      - {name: iodOfThird, type: u8}
      - {name: iDot, type: u14}
      - reserved: 2

  GalileoWords:
    doc: Words 1 to 5 of Galileo's I/NAV.
    variants: 2
    layout:
      - {name: type, type: u8}
      # Word 1
      - reserved: 6
      - {name: iod, type: u10}
      - {name: toe, type: u14}
      - {name: m0, type: u32}
      - {name: eccentricity, type: u32}
      - {name: sqrtA, type: u32}
      - reserved: 2
      # Word 2
      - reserved: 6
      - {name: iodOfSecond, type: u10}
      - {name: omega0, type: u32}
      - {name: i0, type: u32}
      - {name: omega, type: u32}
      - {name: iDot, type: u14}
      - reserved: 2
      # Word 3
      - reserved: 6
      - {name: iodOfThird, type: u10}
      - {name: omegaDot, type: u24}
      - {name: deltaN, type: u16}
      - {name: cuc, type: u16}
      - {name: cus, type: u16}
      - {name: crc, type: u16}
      - {name: crs, type: u16}
      - {name: sisaIndex, type: u8}
      # Word 4
      - reserved: 6
      - {name: iodOfFourth, type: u10}
      - {name: satelliteId, type: u6}
      - {name: cic, type: u16}
      - {name: cis, type: u16}
      - {name: toc, type: u14}
      - {name: af0, type: u31}
      - {name: af1, type: u21}
      - {name: af2, type: u6}
      - reserved: 2
      # Word 5
      - reserved: 47
      - {name: bgdE5a, type: u10}
      - {name: bgdE5b, type: u10}
      - {name: e5bHealth, type: u2}
      - {name: e1bHealth, type: u2}
      - {name: e5bDoubtful, type: u1}
      - {name: e1bDoubtful, type: u1}
      - {name: week, type: u12}
      - {name: sentAt, type: u20}
      - reserved: 23

  BeidouD1Subframes:
    doc: Subframes 1 to 3 of a BeiDou satellite that is not geostationary.
    variants: 3
    layout:
      - {name: type, type: u8}
      # Subframe 1
      - reserved: 18
      - {name: sentAt, type: u20}
      - {name: health, type: u1}
      - {name: aodc, type: u5}
      - {name: uraIndex, type: u4}
      - {name: week, type: u13}
      - {name: toc, type: u17}
      - {name: tgd1, type: u10}
      - {name: tgd2, type: u10}
      - reserved: 64
      - {name: af2, type: u11}
      - {name: af0, type: u24}
      - {name: af1, type: u22}
      - {name: aode, type: u5}
      # Subframe 2
      - reserved: 38
      - {name: deltaN, type: u16}
      - {name: cuc, type: u18}
      - {name: m0, type: u32}
      - {name: eccentricity, type: u32}
      - {name: cus, type: u18}
      - {name: crc, type: u18}
      - {name: crs, type: u18}
      - {name: sqrtA, type: u32}
      - {name: toe, type: u17, bits: 16..15}
      # Subframe 3
      - reserved: 38
      - {name: toe, bits: 14..0}
      - {name: i0, type: u32}
      - {name: cic, type: u18}
      - {name: omegaDot, type: u24}
      - {name: cis, type: u18}
      - {name: iDot, type: u14}
      - {name: omega0, type: u32}
      - {name: omega, type: u32}
      - reserved: 1

  BeidouD2Pages:
    doc: The first five words of pages 1 and 3 to 10 of subframe 1 of a geostationary BeiDou satellite.
    variants: 4
    layout:
      - {name: type, type: u8}
      # Page 1
      - reserved: 18
      - {name: sentAt, type: u20}
      - reserved: 4
      - {name: health, type: u1}
      - {name: aodc, type: u5}
      - {name: uraIndex, type: u4}
      - {name: week, type: u13}
      - {name: toc, type: u17}
      - {name: tgd1, type: u10}
      - {name: tgd2, type: u10}
      - reserved: 18
      # Page 3
      - reserved: 80
      - {name: af0, type: u24}
      - {name: af1, type: u22, bits: 21..18}
      - reserved: 12
      # Page 4
      - reserved: 42
      - {name: af1, bits: 17..0}
      - {name: af2, type: u11}
      - {name: aode, type: u5}
      - {name: deltaN, type: u16}
      - {name: cuc, type: u18, bits: 17..4}
      - reserved: 14
      # Page 5
      - reserved: 42
      - {name: cuc, bits: 3..0}
      - {name: m0, type: u32}
      - {name: cus, type: u18}
      - {name: eccentricity, type: u32, bits: 31..22}
      - reserved: 14
      # Page 6
      - reserved: 42
      - {name: eccentricity, bits: 21..0}
      - {name: sqrtA, type: u32}
      - {name: cic, type: u18, bits: 17..8}
      - reserved: 14
      # Page 7
      - reserved: 42
      - {name: cic, bits: 7..0}
      - {name: cis, type: u18}
      - {name: toe, type: u17}
      - {name: i0, type: u32, bits: 31..11}
      - reserved: 14
      # Page 8
      - reserved: 42
      - {name: i0, bits: 10..0}
      - {name: crc, type: u18}
      - {name: crs, type: u18}
      - {name: omegaDot, type: u24, bits: 23..5}
      - reserved: 12
      # Page 9
      - reserved: 42
      - {name: omegaDot, bits: 4..0}
      - {name: omega0, type: u32}
      - {name: omega, type: u32, bits: 31..5}
      - reserved: 14
      # Page 10
      - reserved: 42
      - {name: omega, bits: 4..0}
      - {name: iDot, type: u14}
      - reserved: 59

  GlonassStrings:
    doc: Strings 1 to 4 of GLONASS.
    variants: 5
    layout:
      - {name: type, type: u8}
      # String 1
      - reserved: 7
      - {name: updateInterval, type: u2}
      - {name: packedFrameTime, type: u12}
      - {name: velocityX, type: u24}
      - {name: accelerationX, type: u5}
      - {name: positionX, type: u27}
      - reserved: 3
      # String 2
      - reserved: 5
      - {name: unhealthy, type: u1}
      - reserved: 2
      - {name: tbIsOdd, type: u1}
      - {name: tb, type: u7}
      - reserved: 5
      - {name: velocityY, type: u24}
      - {name: accelerationY, type: u5}
      - {name: positionY, type: u27}
      - reserved: 3
      # String 3
      - reserved: 5
      - {name: fiveAlmanacs, type: u1}
      - {name: gammaN, type: u11}
      - reserved: 1
      - {name: timeSource, type: u2}
      - {name: unhealthyInString3, type: u1}
      - {name: velocityZ, type: u24}
      - {name: accelerationZ, type: u5}
      - {name: positionZ, type: u27}
      - reserved: 3
      # String 4
      - reserved: 5
      - {name: tauN, type: u22}
      - {name: deltaTauN, type: u5}
      - {name: ageInDays, type: u5}
      - reserved: 14
      - {name: updated, type: u1}
      - {name: uraIndex, type: u4}
      - reserved: 3
      - {name: dayInCycle, type: u11}
      - {name: satelliteId, type: u5}
      - {name: satelliteModel, type: u2}
      - reserved: 3
