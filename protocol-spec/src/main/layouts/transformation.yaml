format: 1
protocol: Rtcm

# These keep the units in which surveyors state them.
fields:
  DF147: {name: systemId, type: u8, doc: Joins the messages that make up one transformation}
  DF148: {name: messagesInUse, type: u10, default: 0, doc: A bit for each further message that the transformation needs}
  DF149: {name: plateNumber, type: u5, default: 0, doc: The tectonic plate; 0 if not known}
  DF170: {name: projectionType, type: u6, doc: "The kind of projection: 1 is transverse Mercator"}
  DF190: {name: hasHorizontalShift, type: bool, doc: Whether the horizontal residuals are to be applied}
  DF191: {name: hasVerticalShift, type: bool, doc: Whether the vertical residuals are to be applied}
  DF198: {name: meanHeightOffset, type: s15, scale: 0.01, unit: m, doc: The mean of the height residuals}
  DF201: {name: height, type: s9, scale: 0.001, unit: m, doc: The height residual less its mean}
  nameLength: {type: u5, doc: Bytes in the name that follows}
  translation: {type: s23, scale: 0.001, unit: m, doc: Shift along that axis}
  rotation: {type: s32, scale: 0.00002, unit: arcsec, doc: Rotation about that axis}
  scaleCorrection: {name: scaleCorrection, type: s25, scale: 0.00001, unit: ppm, doc: The scale factor less one}
  translationRate: {type: s17, scale: 0.00002, unit: m/year, doc: Rate of the shift along that axis}
  rotationRate: {type: s17, scale: 0.0000004, unit: arcsec/year, doc: Rate of the rotation about that axis}
  pivot: {type: s35, scale: 0.001, unit: m, doc: The point about which the rotations turn}
  semiMajorAxis: {type: u24, scale: 0.001, offset: 6370000, unit: m, invalid: 0, doc: The equatorial radius of that ellipsoid}
  semiMinorAxis: {type: u25, scale: 0.001, offset: 6350000, unit: m, invalid: 0, doc: The polar radius of that ellipsoid}
  quality: {type: u3, default: 0, doc: The class of the accuracy; 0 if not known}
  interpolation: {type: u2, default: 0, doc: "0 bilinear, 1 biquadratic, 2 bispline"}
  latitude: {type: s34, scale: 0.000000011, unit: deg, doc: Latitude of the projection's origin}
  longitude: {type: s35, scale: 0.000000011, unit: deg, doc: Longitude of the projection's origin}
  easting: {type: u36, scale: 0.001, unit: m, doc: The easting at that origin}
  northing: {type: s35, scale: 0.001, unit: m, doc: The northing at that origin}
  scaleFactor: {name: scaleFactor, type: u30, scale: 0.00001, offset: 993000, unit: ppm, doc: The scale at the origin; a million is true scale}

parts:
  systemNames:
    - {field: nameLength, id: DF143, name: sourceLength}
    - {id: DF144, name: source, type: text, count: sourceLength, doc: The name of the system to transform from}
    - {field: nameLength, id: DF145, name: targetLength}
    - {id: DF146, name: target, type: text, count: targetLength, doc: The name of the system to transform to}
    - DF147
    - DF148
  gridEnd:
    - {field: interpolation, id: DF212, name: horizontalInterpolation}
    - {field: interpolation, id: DF213, name: verticalInterpolation}
    - {field: quality, id: DF216, name: horizontalQuality}
    - {field: quality, id: DF217, name: verticalQuality}
    - DF051

messages:
  DatumTransformation:
    doc: A Helmert or abridged Molodensky transformation in 1021, and a Molodensky-Badekas one in 1022.
    table: {kind: TRANSFORMATION, title: Datum transformation}
    variants:
      - {type: 1021, checked: true}
      - 1022
    layout:
      - DF002
      - include: systemNames
      - DF149
      - {id: DF150, name: method, type: u4, doc: "0 linear Helmert, 1 strict Helmert, 2 abridged Molodensky, 3 Molodensky-Badekas"}
      - {id: DF151, name: heightKind, type: u2, doc: "0 geometric heights; 1 and 2 physical heights, from the target and the source system"}
      - {id: DF152, name: areaLatitude, type: s19, scale: 2, unit: arcsec, doc: Latitude of the origin of the area where it holds}
      - {id: DF153, name: areaLongitude, type: s20, scale: 2, unit: arcsec, doc: Longitude of the origin of that area}
      - {id: DF154, name: areaLatitudeExtent, type: u14, scale: 2, unit: arcsec, invalid: 0, doc: How far the area reaches north and south}
      - {id: DF155, name: areaLongitudeExtent, type: u14, scale: 2, unit: arcsec, invalid: 0, doc: How far the area reaches east and west}
      - {field: translation, id: DF156, name: translationX}
      - {field: translation, id: DF157, name: translationY}
      - {field: translation, id: DF158, name: translationZ}
      - {field: rotation, id: DF159, name: rotationX}
      - {field: rotation, id: DF160, name: rotationY}
      - {field: rotation, id: DF161, name: rotationZ}
      - {field: scaleCorrection, id: DF162}
      - when: type == 1022
        then:
          - {field: pivot, id: DF163, name: pivotX}
          - {field: pivot, id: DF164, name: pivotY}
          - {field: pivot, id: DF165, name: pivotZ}
      - {field: semiMajorAxis, id: DF166, name: sourceSemiMajorAxis}
      - {field: semiMinorAxis, id: DF167, name: sourceSemiMinorAxis}
      - {field: semiMajorAxis, id: DF168, name: targetSemiMajorAxis}
      - {field: semiMinorAxis, id: DF169, name: targetSemiMinorAxis}
      - {field: quality, id: DF214, name: horizontalQuality}
      - {field: quality, id: DF215, name: verticalQuality}

  EllipsoidalResiduals:
    doc: What is left after a transformation, on a grid of four by four latitudes and longitudes.
    table: {kind: TRANSFORMATION, title: Residual grid}
    variants:
      - {type: 1023, checked: true}
    layout:
      - DF002
      - DF147
      - DF190
      - DF191
      - {id: DF192, name: originLatitude, type: s21, scale: 0.5, unit: arcsec, doc: Latitude of the grid's origin}
      - {id: DF193, name: originLongitude, type: s22, scale: 0.5, unit: arcsec, doc: Longitude of the grid's origin}
      - {id: DF194, name: latitudeSpacing, type: u12, scale: 0.5, unit: arcsec, invalid: 0, doc: The grid's step to the north}
      - {id: DF195, name: longitudeSpacing, type: u12, scale: 0.5, unit: arcsec, invalid: 0, doc: The grid's step to the east}
      - {id: DF196, name: meanLatitudeOffset, type: s8, scale: 0.001, unit: arcsec, doc: The mean of the latitude residuals}
      - {id: DF197, name: meanLongitudeOffset, type: s8, scale: 0.001, unit: arcsec, doc: The mean of the longitude residuals}
      - DF198
      - group: points
        doc: The sixteen points of the grid
        row: Point
        rowDoc: The residuals at one point.
        count: 16
        layout:
          - {id: DF199, name: latitude, type: s9, scale: 0.00003, unit: arcsec, doc: The latitude residual less its mean}
          - {id: DF200, name: longitude, type: s9, scale: 0.00003, unit: arcsec, doc: The longitude residual less its mean}
          - DF201
      - include: gridEnd

  PlaneResiduals:
    doc: What is left after a transformation, on a grid of four by four northings and eastings.
    table: {kind: TRANSFORMATION, title: Residual grid}
    variants: 1024
    layout:
      - DF002
      - DF147
      - DF190
      - DF191
      - {id: DF202, name: originNorthing, type: s25, scale: 10, unit: m, doc: Northing of the grid's origin}
      - {id: DF203, name: originEasting, type: u26, scale: 10, unit: m, doc: Easting of the grid's origin}
      - {id: DF204, name: northingSpacing, type: u12, scale: 10, unit: m, invalid: 0, doc: The grid's step to the north}
      - {id: DF205, name: eastingSpacing, type: u12, scale: 10, unit: m, invalid: 0, doc: The grid's step to the east}
      - {id: DF206, name: meanNorthingOffset, type: s10, scale: 0.01, unit: m, doc: The mean of the northing residuals}
      - {id: DF207, name: meanEastingOffset, type: s10, scale: 0.01, unit: m, doc: The mean of the easting residuals}
      - {field: DF198, id: DF208}
      - group: points
        doc: The sixteen points of the grid
        row: Point
        rowDoc: The residuals at one point.
        count: 16
        layout:
          - {field: DF201, id: DF209, name: northing, doc: The northing residual less its mean}
          - {field: DF201, id: DF210, name: easting, doc: The easting residual less its mean}
          - {field: DF201, id: DF211}
      - include: gridEnd

  NaturalOriginProjection:
    doc: A map projection that is given by its natural origin, such as transverse Mercator.
    table: {kind: TRANSFORMATION, title: Map projection}
    variants: 1025
    layout:
      - DF002
      - DF147
      - DF170
      - {field: latitude, id: DF171, name: originLatitude}
      - {field: longitude, id: DF172, name: originLongitude}
      - {field: scaleFactor, id: DF173}
      - {field: easting, id: DF174, name: originEasting}
      - {field: northing, id: DF175, name: originNorthing}

  LambertProjection:
    doc: A Lambert conformal conic projection with two standard parallels.
    table: {kind: TRANSFORMATION, title: Map projection}
    variants: 1026
    layout:
      - DF002
      - DF147
      - DF170
      - {field: latitude, id: DF176, name: originLatitude}
      - {field: longitude, id: DF177, name: originLongitude}
      - {field: latitude, id: DF178, name: firstParallel, doc: Latitude of the first standard parallel}
      - {field: latitude, id: DF179, name: secondParallel, doc: Latitude of the second standard parallel}
      - {field: easting, id: DF180, name: originEasting}
      - {field: northing, id: DF181, name: originNorthing}

  ObliqueMercatorProjection:
    doc: An oblique Mercator projection, whose origin is its centre.
    table: {kind: TRANSFORMATION, title: Map projection}
    variants: 1027
    layout:
      - DF002
      - DF147
      - DF170
      - {id: DF182, name: rectified, type: bool, doc: Whether the grid is rectified}
      - {field: latitude, id: DF183, name: originLatitude}
      - {field: longitude, id: DF184, name: originLongitude}
      - {field: longitude, id: DF185, name: azimuth, type: u35, doc: Azimuth of the initial line}
      - {field: longitude, id: DF186, name: skewDifference, type: s26, doc: The difference between that azimuth and the angle from the rectified to the skew grid}
      - {field: scaleFactor, id: DF187}
      - {field: easting, id: DF188, name: originEasting}
      - {field: northing, id: DF189, name: originNorthing}

  ServiceCrs:
    doc: The reference system in which a rover's result will be.
    table: {kind: TRANSFORMATION, title: Reference system}
    variants:
      - {type: 1300, checked: true}
    layout:
      - DF002
      - {field: nameLength, id: DF562, name: nameLength}
      - {id: DF563, name: name, type: text, count: nameLength, doc: The name of the system}
      - {id: DF564, name: coordinateEpoch, type: u16, scale: 0.01, offset: 1900, unit: year, invalid: 0, doc: The date at which coordinates hold}

  TimeDependentTransformation:
    doc: A Helmert transformation whose seven parameters change with time.
    table: {kind: TRANSFORMATION, title: Datum transformation}
    variants: 1301
    layout:
      - DF002
      - include: systemNames
      - {id: DF547, name: referenceDay, type: u16, offset: 44244, doc: The modified Julian day at which the parameters hold}
      - {field: translation, id: DF548, name: translationX}
      - {field: translation, id: DF549, name: translationY}
      - {field: translation, id: DF550, name: translationZ}
      - {field: rotation, id: DF551, name: rotationX}
      - {field: rotation, id: DF552, name: rotationY}
      - {field: rotation, id: DF553, name: rotationZ}
      - {field: scaleCorrection, id: DF554}
      - {field: translationRate, id: DF555, name: translationRateX}
      - {field: translationRate, id: DF556, name: translationRateY}
      - {field: translationRate, id: DF557, name: translationRateZ}
      - {field: rotationRate, id: DF558, name: rotationRateX}
      - {field: rotationRate, id: DF559, name: rotationRateY}
      - {field: rotationRate, id: DF560, name: rotationRateZ}
      - {id: DF561, name: scaleRate, type: s14, scale: 0.0000002, unit: ppm/year, doc: Rate of the scale correction}

  StreamCrs:
    doc: The reference system of the stream's own coordinates and corrections.
    table: {kind: TRANSFORMATION, title: Reference system}
    variants: 1302
    layout:
      - DF002
      - {field: nameLength, id: DF565, name: nameLength}
      - {id: DF566, name: name, type: text, count: nameLength, doc: The name of the system}
      - {id: DF567, name: plateFixed, type: bool, doc: Whether it moves with a tectonic plate rather than being global}
      - DF149
      - {id: DF568, name: linkCount, type: u3, doc: The number of links}
      - group: links
        doc: Where registries list the system
        row: Link
        rowDoc: An entry in a registry.
        count: linkCount
        layout:
          - {field: nameLength, id: DF569, name: nameLength}
          - {id: DF570, name: name, type: text, count: nameLength, doc: "The registry and its code, like EPSG:7930"}
