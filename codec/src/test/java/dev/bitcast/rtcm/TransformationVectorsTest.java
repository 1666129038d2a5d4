package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.withName;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The payloads have the widths of pyrtcm and rtcm-rs, and the offsets of rtcm-rs. */
class TransformationVectorsTest {
  private static Payload systems(int type) {
    return withName(withName(Payload.of(type), "ETRS89"), "DHDN").put(8, 200).put(10, 513);
  }

  private static Payload withHelmert(Payload payload) {
    return payload
        .put(23, -598_100, 73_700, -418_200)
        .put(32, -10_100, 2251, -122_750)
        .put(25, -670_001);
  }

  private static Payload datum(int type, long... pivot) {
    return withHelmert(
            systems(type)
                .put(5, 7)
                .put(4, 3)
                .put(2, 1)
                .put(19, -90_001)
                .put(20, -270_001)
                .put(14, 9001, 10_001))
        .put(35, pivot)
        .put(24, 8_137_000)
        .put(25, 6_752_314)
        .put(24, 7_397_155)
        .put(25, 6_078_963)
        .put(3, 5, 6);
  }

  private static Payload withGrid(Payload payload) {
    IntStream.range(0, 16).forEach(i -> payload.put(9, -255, 101, i));
    return payload.put(2, 1, 2).put(3, 5, 6).put(16, 61_048);
  }

  @Test
  void aDatumTransformationWithAndWithoutAPivot() {
    Payload payload = datum(1021);
    DatumTransformation message = payload.decode(DatumTransformation.class);

    assertThat(message.source()).isEqualTo("ETRS89");
    assertThat(message.target()).isEqualTo("DHDN");
    assertThat(message.systemId()).isEqualTo(200);
    assertThat(message.messagesInUse()).isEqualTo(513);
    assertThat(message.plateNumber()).isEqualTo(7);
    assertThat(message.method()).isEqualTo(3);
    assertThat(message.heightKind()).isEqualTo(1);
    assertThat(message.areaLatitude()).isEqualTo(-180_002);
    assertThat(message.areaLongitude()).isEqualTo(-540_002);
    assertThat(message.areaLatitudeExtent()).hasValue(18_002);
    assertThat(message.areaLongitudeExtent()).hasValue(20_002);
    assertThat(message.translationX()).isEqualTo(-598.1);
    assertThat(message.translationY()).isEqualTo(73.7);
    assertThat(message.translationZ()).isEqualTo(-418.2);
    assertThat(message.rotationX()).isEqualTo(-0.202);
    assertThat(message.rotationY()).isEqualTo(0.04502);
    assertThat(message.rotationZ()).isEqualTo(-2.455);
    assertThat(message.scaleCorrection()).isEqualTo(-6.70001);
    assertThat(message.sourceSemiMajorAxis()).hasValue(6_378_137);
    assertThat(message.sourceSemiMinorAxis()).hasValue(6_356_752.314);
    assertThat(message.targetSemiMajorAxis()).hasValue(6_377_397.155);
    assertThat(message.targetSemiMinorAxis()).hasValue(6_356_078.963);
    assertThat(message.horizontalQuality()).isEqualTo(5);
    assertThat(message.verticalQuality()).isEqualTo(6);
    assertThat(message.pivotX()).isEmpty();
    assertEncodesTo(
        datum(1022, 4_000_000_001L, -600_000_002, -4_900_000_003L),
        message.toBuilder()
            .type(1022)
            .pivotX(4_000_000.001)
            .pivotY(-600_000.002)
            .pivotZ(-4_900_000.003)
            .build());
    assertEncodesTo(
        payload,
        DatumTransformation.builder()
            .type(1021)
            .source("ETRS89")
            .target("DHDN")
            .systemId(200)
            .messagesInUse(513)
            .plateNumber(7)
            .method(3)
            .heightKind(1)
            .areaLatitude(-180_002)
            .areaLongitude(-540_002)
            .areaLatitudeExtent(18_002)
            .areaLongitudeExtent(20_002)
            .translationX(-598.1)
            .translationY(73.7)
            .translationZ(-418.2)
            .rotationX(-0.202)
            .rotationY(0.04502)
            .rotationZ(-2.455)
            .scaleCorrection(-6.70001)
            .sourceSemiMajorAxis(6_378_137)
            .sourceSemiMinorAxis(6_356_752.314)
            .targetSemiMajorAxis(6_377_397.155)
            .targetSemiMinorAxis(6_356_078.963)
            .horizontalQuality(5)
            .verticalQuality(6)
            .build());
  }

  @Test
  void aTransformationThatChangesWithTime() {
    Payload payload =
        withHelmert(systems(1301).put(16, 57_023 - 44_244))
            .put(17, -5, 10, -15, 200, -1225, 1885)
            .put(14, -550);
    TimeDependentTransformation message = payload.decode(TimeDependentTransformation.class);

    assertThat(message.source()).isEqualTo("ETRS89");
    assertThat(message.target()).isEqualTo("DHDN");
    assertThat(message.systemId()).isEqualTo(200);
    assertThat(message.messagesInUse()).isEqualTo(513);
    assertThat(message.referenceDay()).isEqualTo(57_023);
    assertThat(message.translationX()).isEqualTo(-598.1);
    assertThat(message.translationY()).isEqualTo(73.7);
    assertThat(message.translationZ()).isEqualTo(-418.2);
    assertThat(message.rotationX()).isEqualTo(-0.202);
    assertThat(message.rotationY()).isEqualTo(0.04502);
    assertThat(message.rotationZ()).isEqualTo(-2.455);
    assertThat(message.scaleCorrection()).isEqualTo(-6.70001);
    assertThat(message.translationRateX()).isEqualTo(-0.0001);
    assertThat(message.translationRateY()).isEqualTo(0.0002);
    assertThat(message.translationRateZ()).isEqualTo(-0.0003);
    assertThat(message.rotationRateX()).isEqualTo(0.00008);
    assertThat(message.rotationRateY()).isEqualTo(-0.00049);
    assertThat(message.rotationRateZ()).isEqualTo(0.000754);
    assertThat(message.scaleRate()).isEqualTo(-0.00011);
    assertEncodesTo(
        payload,
        TimeDependentTransformation.builder()
            .source("ETRS89")
            .target("DHDN")
            .systemId(200)
            .messagesInUse(513)
            .referenceDay(57_023)
            .translationX(-598.1)
            .translationY(73.7)
            .translationZ(-418.2)
            .rotationX(-0.202)
            .rotationY(0.04502)
            .rotationZ(-2.455)
            .scaleCorrection(-6.70001)
            .translationRateX(-0.0001)
            .translationRateY(0.0002)
            .translationRateZ(-0.0003)
            .rotationRateX(0.00008)
            .rotationRateY(-0.00049)
            .rotationRateZ(0.000754)
            .scaleRate(-0.00011)
            .build());
  }

  @Test
  void residualsOnAnEllipsoid() {
    Payload payload =
        withGrid(
            Payload.of(1023)
                .put(8, 200)
                .put(1, 1, 0)
                .put(21, -360_001)
                .put(22, -1_080_001)
                .put(12, 2401, 3601)
                .put(8, -12, 34)
                .put(15, -4567));
    EllipsoidalResiduals message = payload.decode(EllipsoidalResiduals.class);
    EllipsoidalResiduals.Builder builder =
        EllipsoidalResiduals.builder()
            .systemId(200)
            .hasHorizontalShift(true)
            .hasVerticalShift(false)
            .originLatitude(-180_000.5)
            .originLongitude(-540_000.5)
            .latitudeSpacing(1200.5)
            .longitudeSpacing(1800.5)
            .meanLatitudeOffset(-0.012)
            .meanLongitudeOffset(0.034)
            .meanHeightOffset(-45.67)
            .horizontalInterpolation(1)
            .verticalInterpolation(2)
            .horizontalQuality(5)
            .verticalQuality(6)
            .modifiedJulianDay(61_048);
    IntStream.range(0, 16)
        .forEach(
            i ->
                builder.addPoint(
                    row -> row.latitude(-0.00765).longitude(0.00303).height(i * 0.001)));

    assertThat(message.originLatitude()).isEqualTo(-180_000.5);
    assertThat(message.originLongitude()).isEqualTo(-540_000.5);
    assertThat(message.latitudeSpacing()).hasValue(1200.5);
    assertThat(message.longitudeSpacing()).hasValue(1800.5);
    assertThat(message.meanLatitudeOffset()).isEqualTo(-0.012);
    assertThat(message.meanLongitudeOffset()).isEqualTo(0.034);
    assertThat(message.meanHeightOffset()).isEqualTo(-45.67);
    assertThat(message.points().get(15).latitude()).isEqualTo(-0.00765);
    assertThat(message.points().get(15).longitude()).isEqualTo(0.00303);
    assertThat(message.points().get(15).height()).isEqualTo(0.015);
    assertEncodesTo(payload, builder.build());
  }

  @Test
  void residualsOnAPlane() {
    Payload payload =
        withGrid(
            Payload.of(1024)
                .put(8, 200)
                .put(1, 1, 0)
                .put(25, -540_001)
                .put(26, 40_000_001)
                .put(12, 2401, 3601)
                .put(10, -12, 34)
                .put(15, -4567));
    PlaneResiduals message = payload.decode(PlaneResiduals.class);
    PlaneResiduals.Builder builder =
        PlaneResiduals.builder()
            .systemId(200)
            .hasHorizontalShift(true)
            .hasVerticalShift(false)
            .originNorthing(-5_400_010)
            .originEasting(400_000_010)
            .northingSpacing(24_010)
            .eastingSpacing(36_010)
            .meanNorthingOffset(-0.12)
            .meanEastingOffset(0.34)
            .meanHeightOffset(-45.67)
            .horizontalInterpolation(1)
            .verticalInterpolation(2)
            .horizontalQuality(5)
            .verticalQuality(6)
            .modifiedJulianDay(61_048);
    IntStream.range(0, 16)
        .forEach(
            i -> builder.addPoint(row -> row.northing(-0.255).easting(0.101).height(i * 0.001)));

    assertThat(message.originNorthing()).isEqualTo(-5_400_010);
    assertThat(message.originEasting()).isEqualTo(400_000_010);
    assertThat(message.northingSpacing()).hasValue(24_010);
    assertThat(message.eastingSpacing()).hasValue(36_010);
    assertThat(message.meanNorthingOffset()).isEqualTo(-0.12);
    assertThat(message.meanEastingOffset()).isEqualTo(0.34);
    assertThat(message.meanHeightOffset()).isEqualTo(-45.67);
    assertThat(message.points().get(15).northing()).isEqualTo(-0.255);
    assertThat(message.points().get(15).easting()).isEqualTo(0.101);
    assertThat(message.points().get(15).height()).isEqualTo(0.015);
    assertEncodesTo(payload, builder.build());
  }
}
