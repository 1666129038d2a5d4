format: 1
protocol: Rtcm

# The constellations share these terms under ids of their own; a message gives what differs from GPS.
# Angles are sent in semicircles.
fields:
  satelliteId: {name: satelliteId, type: u6, doc: The satellite's number}
  week: {name: week, type: u10, doc: "The week, modulo 1024"}
  uraIndex: {name: uraIndex, type: u4, default: 0, doc: The class of the range accuracy}
  health: {name: health, type: u6, default: 0, doc: The health bits; 0 is healthy}
  iod: {name: iod, type: u8, doc: The issue of data of the orbit}
  iodc: {name: iodc, type: u10, doc: The issue of data of the clock}
  toc: {name: toc, type: u16, scale: 16, unit: s, doc: The time of the week to which the clock terms refer}
  toe: {name: toe, type: u16, scale: 16, unit: s, doc: The time of the week to which the orbit refers}
  af0: {name: af0, type: s22, scale: 2^-31, unit: s, doc: Clock offset}
  af1: {name: af1, type: s16, scale: 2^-43, unit: s/s, doc: Clock drift}
  af2: {name: af2, type: s8, scale: 2^-55, unit: s/s², doc: Rate of the clock drift}
  tgd: {name: tgd, type: s8, scale: 2^-31, unit: s, doc: Group delay}
  sqrtA: {name: sqrtA, type: u32, scale: 2^-19, unit: √m, doc: Square root of the semi-major axis}
  eccentricity: {name: eccentricity, type: u32, scale: 2^-33, doc: Eccentricity}
  m0: {name: m0, type: s32, scale: pi * 2^-31, unit: rad, doc: Mean anomaly at toe}
  deltaN: {name: deltaN, type: s16, scale: pi * 2^-43, unit: rad/s, doc: Correction to the mean motion}
  omega: {name: omega, type: s32, scale: pi * 2^-31, unit: rad, doc: Argument of perigee}
  omega0: {name: omega0, type: s32, scale: pi * 2^-31, unit: rad, doc: Longitude of the ascending node at the start of the week}
  omegaDot: {name: omegaDot, type: s24, scale: pi * 2^-43, unit: rad/s, doc: Rate of the right ascension}
  i0: {name: i0, type: s32, scale: pi * 2^-31, unit: rad, doc: Inclination at toe}
  iDot: {name: iDot, type: s14, scale: pi * 2^-43, unit: rad/s, doc: Rate of the inclination}
  cuc: {name: cuc, type: s16, scale: 2^-29, unit: rad, doc: Cosine term of the argument of latitude}
  cus: {name: cus, type: s16, scale: 2^-29, unit: rad, doc: Sine term of the argument of latitude}
  cic: {name: cic, type: s16, scale: 2^-29, unit: rad, doc: Cosine term of the inclination}
  cis: {name: cis, type: s16, scale: 2^-29, unit: rad, doc: Sine term of the inclination}
  crc: {name: crc, type: s16, scale: 2^-5, unit: m, doc: Cosine term of the radius}
  crs: {name: crs, type: s16, scale: 2^-5, unit: m, doc: Sine term of the radius}
  l2Codes: {name: l2Codes, type: u2, default: 0, doc: "The codes on L2: 1 P, 2 C/A, 3 L2C"}
  longFit: {name: longFit, type: bool, default: false, doc: Whether the orbit is fitted over more than the usual interval}
  signalHealth: {type: u2, default: 0, doc: "That signal's state: 0 good, 1 out of service, 2 about to be, 3 under test"}
  dataDoubtful: {type: bool, default: false, doc: Whether that signal's data comes without guarantee}
  position: {type: sm27, scale: 1000 * 2^-11, unit: m, doc: Position in PZ-90 at tb}
  velocity: {type: sm24, scale: 1000 * 2^-20, unit: m/s, doc: Velocity in PZ-90 at tb}
  acceleration: {type: sm5, scale: 1000 * 2^-30, unit: m/s², doc: Pull of sun and moon at tb}

messages:
  GpsEphemeris:
    doc: The orbit and clock of a GPS satellite.
    implements: dev.bitcast.rtcm.KeplerEphemeris
    table: {kind: EPHEMERIS, title: "{system} ephemeris"}
    variants:
      - {type: 1019, constellation: GPS, checked: true}
    layout:
      - DF002
      - {field: satelliteId, id: DF009}
      - {field: week, id: DF076}
      - {field: uraIndex, id: DF077}
      - {field: l2Codes, id: DF078}
      - {field: iDot, id: DF079}
      - {field: iod, id: DF071}
      - {field: toc, id: DF081}
      - {field: af2, id: DF082}
      - {field: af1, id: DF083}
      - {field: af0, id: DF084}
      - {field: iodc, id: DF085}
      - {field: crs, id: DF086}
      - {field: deltaN, id: DF087}
      - {field: m0, id: DF088}
      - {field: cuc, id: DF089}
      - {field: eccentricity, id: DF090}
      - {field: cus, id: DF091}
      - {field: sqrtA, id: DF092}
      - {field: toe, id: DF093}
      - {field: cic, id: DF094}
      - {field: omega0, id: DF095}
      - {field: cis, id: DF096}
      - {field: i0, id: DF097}
      - {field: crc, id: DF098}
      - {field: omega, id: DF099}
      - {field: omegaDot, id: DF100}
      - {field: tgd, id: DF101}
      - {field: health, id: DF102}
      - {id: DF103, name: l2PDataOff, type: bool, default: false, doc: Whether the L2 P code carries no navigation data}
      - {field: longFit, id: DF137}

  GlonassEphemeris:
    doc: The orbit and clock of a GLONASS satellite. Its times are UTC plus three hours.
    table: {kind: EPHEMERIS, title: "{system} ephemeris"}
    variants:
      - {type: 1020, constellation: GLONASS, checked: true}
    layout:
      - DF002
      - {field: satelliteId, id: DF038, doc: The satellite's slot}
      - DF040
      - {id: DF104, name: almanacHealthy, type: bool, default: false, doc: Whether the almanac calls the satellite healthy (Cn)}
      - {id: DF105, name: almanacHealthKnown, type: bool, default: false, doc: Whether almanacHealthy holds a value}
      - {id: DF106, name: updateInterval, type: u2, values: [0, 1800, 2700, 3600], unit: s, default: 0, doc: The time between two values of tb (P1)}
      - {id: DF107, name: packedFrameTime, type: u12, doc: "When the frame began (tk), as hours * 128 + minutes * 2 + half minutes"}
      - {id: DF108, name: unhealthy, type: bool, default: false, doc: Whether the satellite is faulty (the top bit of Bn)}
      - {id: DF109, name: tbIsOdd, type: bool, default: false, doc: Whether tb is an odd number of quarter hours (P2)}
      - {id: DF110, name: tb, type: u7, scale: 900, unit: s, doc: The time of the day to which orbit and clock refer}
      - {field: velocity, id: DF111, name: velocityX}
      - {field: position, id: DF112, name: positionX}
      - {field: acceleration, id: DF113, name: accelerationX}
      - {field: velocity, id: DF114, name: velocityY}
      - {field: position, id: DF115, name: positionY}
      - {field: acceleration, id: DF116, name: accelerationY}
      - {field: velocity, id: DF117, name: velocityZ}
      - {field: position, id: DF118, name: positionZ}
      - {field: acceleration, id: DF119, name: accelerationZ}
      - {id: DF120, name: fiveAlmanacs, type: bool, default: false, doc: Whether the frame holds five almanacs rather than four (P3)}
      - {id: DF121, name: gammaN, type: sm11, scale: 2^-40, doc: Relative offset of the carrier frequency}
      - {id: DF122, name: timeSource, type: u2, default: 0, doc: Where tauC and tauGps were computed (P)}
      - {id: DF123, name: unhealthyInString3, type: bool, default: false, doc: The fault flag of the third string (ln)}
      - {id: DF124, name: tauN, type: sm22, scale: 2^-30, unit: s, doc: GLONASS time minus the satellite's time}
      - {id: DF125, name: deltaTauN, type: sm5, scale: 2^-30, unit: s, doc: Delay of L2 against L1}
      - {id: DF126, name: ageInDays, type: u5, default: 0, doc: The age of the data (En)}
      - {id: DF127, name: updated, type: bool, default: false, doc: Whether new data has been uploaded (P4)}
      - {id: DF128, name: uraIndex, type: u4, default: 0, doc: The class of the range accuracy (FT)}
      - {id: DF129, name: dayInCycle, type: u11, invalid: 0, doc: "The day within four years, from 1 for 1 January of a leap year (NT)"}
      - {id: DF130, name: satelliteModel, type: u2, default: 0, doc: "0 GLONASS, 1 GLONASS-M (M)"}
      - {id: DF131, name: hasSystemData, type: bool, default: false, doc: Whether the fields after this one hold values}
      - {id: DF132, name: almanacDay, type: u11, default: 0, doc: The day within four years to which tauC refers (NA)}
      - {id: DF133, name: tauC, type: sm32, scale: 2^-31, unit: s, doc: Correction from GLONASS time to UTC(SU)}
      - {id: DF134, name: fourYearCycle, type: u5, default: 0, doc: "The four years, from 1 for those that start with 1996 (N4)"}
      - {id: DF135, name: tauGps, type: sm22, scale: 2^-30, unit: s, doc: Correction from GLONASS time to GPS time}
      - {id: DF136, name: unhealthyInString5, type: bool, default: false, doc: The fault flag of the fifth string (ln)}
      - reserved: 7

  NavicEphemeris:
    doc: The orbit and clock of a NavIC satellite.
    implements: dev.bitcast.rtcm.KeplerEphemeris
    table: {kind: EPHEMERIS, title: "{system} ephemeris"}
    variants:
      - {type: 1041, constellation: NAVIC, checked: true}
    layout:
      - DF002
      - {field: satelliteId, id: DF516}
      - {field: week, id: DF517}
      - {field: af0, id: DF518}
      - {field: af1, id: DF519}
      - {field: af2, id: DF520}
      - {field: uraIndex, id: DF521}
      - {field: toc, id: DF522}
      - {field: tgd, id: DF523}
      - {field: deltaN, id: DF524, type: s22, scale: pi * 2^-41}
      - {field: iod, id: DF525}
      - {id: DF526, name: reserved, type: u10, implied: 0, doc: Reserved}
      - {id: DF527, name: l5Unhealthy, type: bool, default: false, doc: Whether the data on L5 is faulty}
      - {id: DF528, name: sBandUnhealthy, type: bool, default: false, doc: Whether the data on the S band is faulty}
      - {field: cuc, id: DF529, type: s15, scale: 2^-28}
      - {field: cus, id: DF530, type: s15, scale: 2^-28}
      - {field: cic, id: DF531, type: s15, scale: 2^-28}
      - {field: cis, id: DF532, type: s15, scale: 2^-28}
      - {field: crc, id: DF533, type: s15, scale: 2^-4}
      - {field: crs, id: DF534, type: s15, scale: 2^-4}
      - {field: iDot, id: DF535}
      - {field: m0, id: DF536}
      - {field: toe, id: DF537}
      - {field: eccentricity, id: DF538}
      - {field: sqrtA, id: DF539}
      - {field: omega0, id: DF540}
      - {field: omega, id: DF541}
      - {field: omegaDot, id: DF542, type: s22, scale: pi * 2^-41}
      - {field: i0, id: DF543}
      - {id: DF544, name: reserved2, type: u2, implied: 0, doc: Reserved}
      - {id: DF545, name: reserved3, type: u2, implied: 0, doc: Reserved}

  BeidouEphemeris:
    doc: The orbit and clock of a BeiDou satellite. Its times are BeiDou time, 14 s behind GPS.
    implements: dev.bitcast.rtcm.KeplerEphemeris
    table: {kind: EPHEMERIS, title: "{system} ephemeris"}
    variants:
      - {type: 1042, constellation: BEIDOU, checked: true}
      - {type: 63, constellation: BEIDOU, draft: true, checked: true}
    layout:
      - DF002
      - {field: satelliteId, id: DF488}
      - {field: week, id: DF489, type: u13, doc: "The week, from 0 for GPS week 1356"}
      - {field: uraIndex, id: DF490}
      - {field: iDot, id: DF491}
      - {id: DF492, name: aode, type: u5, doc: The class of the orbit's age}
      - {field: toc, id: DF493, type: u17, scale: 8}
      - {field: af2, id: DF494, type: s11, scale: 2^-66}
      - {field: af1, id: DF495, type: s22, scale: 2^-50}
      - {field: af0, id: DF496, type: s24, scale: 2^-33}
      - {id: DF497, name: aodc, type: u5, doc: The class of the clock's age}
      - {field: crs, id: DF498, type: s18, scale: 2^-6}
      - {field: deltaN, id: DF499}
      - {field: m0, id: DF500}
      - {field: cuc, id: DF501, type: s18, scale: 2^-31}
      - {field: eccentricity, id: DF502}
      - {field: cus, id: DF503, type: s18, scale: 2^-31}
      - {field: sqrtA, id: DF504}
      - {field: toe, id: DF505, type: u17, scale: 8}
      - {field: cic, id: DF506, type: s18, scale: 2^-31}
      - {field: omega0, id: DF507}
      - {field: cis, id: DF508, type: s18, scale: 2^-31}
      - {field: i0, id: DF509}
      - {field: crc, id: DF510, type: s18, scale: 2^-6}
      - {field: omega, id: DF511}
      - {field: omegaDot, id: DF512}
      - {field: tgd, id: DF513, name: tgd1, type: s10, scale: 1e-10, doc: Group delay of B1I}
      - {field: tgd, id: DF514, name: tgd2, type: s10, scale: 1e-10, doc: Group delay of B2I}
      - {field: health, id: DF515, type: u1}

  QzssEphemeris:
    doc: The orbit and clock of a QZSS satellite.
    implements: dev.bitcast.rtcm.KeplerEphemeris
    table: {kind: EPHEMERIS, title: "{system} ephemeris"}
    variants:
      - {type: 1044, constellation: QZSS, checked: true}
    layout:
      - DF002
      - {field: satelliteId, id: DF429, type: u4, doc: The satellite's PRN less 192}
      - {field: toc, id: DF430}
      - {field: af2, id: DF431}
      - {field: af1, id: DF432}
      - {field: af0, id: DF433}
      - {field: iod, id: DF434}
      - {field: crs, id: DF435}
      - {field: deltaN, id: DF436}
      - {field: m0, id: DF437}
      - {field: cuc, id: DF438}
      - {field: eccentricity, id: DF439}
      - {field: cus, id: DF440}
      - {field: sqrtA, id: DF441}
      - {field: toe, id: DF442}
      - {field: cic, id: DF443}
      - {field: omega0, id: DF444}
      - {field: cis, id: DF445}
      - {field: i0, id: DF446}
      - {field: crc, id: DF447}
      - {field: omega, id: DF448}
      - {field: omegaDot, id: DF449}
      - {field: iDot, id: DF450}
      - {field: l2Codes, id: DF451}
      - {field: week, id: DF452}
      - {field: uraIndex, id: DF453}
      - {field: health, id: DF454}
      - {field: tgd, id: DF455}
      - {field: iodc, id: DF456}
      - {field: longFit, id: DF457}

  GalileoEphemeris:
    doc: The orbit and clock of a Galileo satellite, from F/NAV in 1045 and from I/NAV in 1046.
    implements: dev.bitcast.rtcm.KeplerEphemeris
    table: {kind: EPHEMERIS}
    variants:
      - {type: 1045, constellation: GALILEO, checked: true, table: {title: Galileo F/NAV eph.}}
      - {type: 1046, constellation: GALILEO, checked: true, table: {title: Galileo I/NAV eph.}}
    layout:
      - DF002
      - {field: satelliteId, id: DF252}
      - {field: week, id: DF289, type: u12, doc: "The week modulo 4096, from 0 for GPS week 1024"}
      - {field: iod, id: DF290, type: u10}
      - when: type == 1045
        then: {field: uraIndex, id: DF291, name: sisaIndex, type: u8}
        else: {field: uraIndex, id: DF286, name: sisaIndex, type: u8}
      - {field: iDot, id: DF292}
      - {field: toc, id: DF293, type: u14, scale: 60}
      - {field: af2, id: DF294, type: s6, scale: 2^-59}
      - {field: af1, id: DF295, type: s21, scale: 2^-46}
      - {field: af0, id: DF296, type: s31, scale: 2^-34}
      - {field: crs, id: DF297}
      - {field: deltaN, id: DF298}
      - {field: m0, id: DF299}
      - {field: cuc, id: DF300}
      - {field: eccentricity, id: DF301}
      - {field: cus, id: DF302}
      - {field: sqrtA, id: DF303}
      - {field: toe, id: DF304, type: u14, scale: 60}
      - {field: cic, id: DF305}
      - {field: omega0, id: DF306}
      - {field: cis, id: DF307}
      - {field: i0, id: DF308}
      - {field: crc, id: DF309}
      - {field: omega, id: DF310}
      - {field: omegaDot, id: DF311}
      - {field: tgd, id: DF312, name: bgdE5a, type: s10, scale: 2^-32, doc: Group delay between E1 and E5a}
      - when: type == 1045
        then:
          - {field: signalHealth, id: DF314, name: e5aHealth}
          - {field: dataDoubtful, id: DF315, name: e5aDoubtful}
          - reserved: 7
        else:
          - {field: tgd, id: DF313, name: bgdE5b, type: s10, scale: 2^-32, doc: Group delay between E1 and E5b}
          - {field: signalHealth, id: DF316, name: e5bHealth}
          - {field: dataDoubtful, id: DF317, name: e5bDoubtful}
          - {field: signalHealth, id: DF287, name: e1bHealth}
          - {field: dataDoubtful, id: DF288, name: e1bDoubtful}
          - reserved: 2

  # The standard only sets this number aside, so its fields have no ids. BKG's casters send it.
  SbasEphemeris:
    doc: The position and clock of a geostationary satellite, as in its own SBAS message 9.
    table: {kind: EPHEMERIS, title: SBAS ephemeris}
    variants:
      - {type: 1043, constellation: SBAS, draft: true, checked: true}
    layout:
      - DF002
      - {field: satelliteId, doc: The satellite's PRN less 120}
      - {field: iod}
      - {field: toc, type: u13, doc: The time of the GPS day to which all terms refer}
      - {field: uraIndex, doc: The class of the range accuracy; 15 forbids ranging}
      - {name: positionX, type: s30, scale: 0.08, unit: m, doc: Position in WGS 84 at toc}
      - {name: positionY, type: s30, scale: 0.08, unit: m, doc: Position in WGS 84 at toc}
      - {name: positionZ, type: s25, scale: 0.4, unit: m, doc: Position in WGS 84 at toc}
      - {name: velocityX, type: s17, scale: 0.000625, unit: m/s, doc: Velocity at toc}
      - {name: velocityY, type: s17, scale: 0.000625, unit: m/s, doc: Velocity at toc}
      - {name: velocityZ, type: s18, scale: 0.004, unit: m/s, doc: Velocity at toc}
      - {name: accelerationX, type: s10, scale: 0.0000125, unit: m/s², doc: Acceleration at toc}
      - {name: accelerationY, type: s10, scale: 0.0000125, unit: m/s², doc: Acceleration at toc}
      - {name: accelerationZ, type: s10, scale: 0.0000625, unit: m/s², doc: Acceleration at toc}
      - {field: af0, type: s12}
      - {field: af1, type: s8, scale: 2^-40}
