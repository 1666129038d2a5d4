package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.withName;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The payloads have the widths of pyrtcm and rtcm-rs, and the offsets of rtcm-rs. */
class ProjectionVectorsTest {
  @Test
  void transverseMercator() {
    Payload payload =
        Payload.of(1025)
            .put(8, 200)
            .put(6, 1)
            .put(34, -3_000_000_000L)
            .put(35, -10_000_000_000L)
            .put(30, 660_000_000)
            .put(36, 40_500_000_001L)
            .put(35, -5_000_000_002L);
    NaturalOriginProjection message = payload.decode(NaturalOriginProjection.class);

    assertThat(message.systemId()).isEqualTo(200);
    assertThat(message.projectionType()).isEqualTo(1);
    assertThat(message.originLatitude()).isEqualTo(-33);
    assertThat(message.originLongitude()).isEqualTo(-110);
    assertThat(message.scaleFactor()).isEqualTo(999_600);
    assertThat(message.originEasting()).isEqualTo(40_500_000.001);
    assertThat(message.originNorthing()).isEqualTo(-5_000_000.002);
    assertEncodesTo(
        payload,
        NaturalOriginProjection.builder()
            .systemId(200)
            .projectionType(1)
            .originLatitude(-33)
            .originLongitude(-110)
            .scaleFactor(999_600)
            .originEasting(40_500_000.001)
            .originNorthing(-5_000_000.002)
            .build());
  }

  @Test
  void lambert() {
    Payload payload =
        Payload.of(1026)
            .put(8, 200)
            .put(6, 4)
            .put(34, -3_000_000_000L)
            .put(35, -10_000_000_000L)
            .put(34, -2_000_000_000L, -4_000_000_000L)
            .put(36, 40_500_000_001L)
            .put(35, -5_000_000_002L);
    LambertProjection message = payload.decode(LambertProjection.class);

    assertThat(message.systemId()).isEqualTo(200);
    assertThat(message.projectionType()).isEqualTo(4);
    assertThat(message.originLatitude()).isEqualTo(-33);
    assertThat(message.originLongitude()).isEqualTo(-110);
    assertThat(message.firstParallel()).isEqualTo(-22);
    assertThat(message.secondParallel()).isEqualTo(-44);
    assertThat(message.originEasting()).isEqualTo(40_500_000.001);
    assertThat(message.originNorthing()).isEqualTo(-5_000_000.002);
    assertEncodesTo(
        payload,
        LambertProjection.builder()
            .systemId(200)
            .projectionType(4)
            .originLatitude(-33)
            .originLongitude(-110)
            .firstParallel(-22)
            .secondParallel(-44)
            .originEasting(40_500_000.001)
            .originNorthing(-5_000_000.002)
            .build());
  }

  @Test
  void obliqueMercator() {
    Payload payload =
        Payload.of(1027)
            .put(8, 200)
            .put(6, 7)
            .put(1, 1)
            .put(34, -3_000_000_000L)
            .put(35, -10_000_000_000L)
            .put(35, 30_000_000_000L)
            .put(26, -10_000_000)
            .put(30, 684_000_000)
            .put(36, 40_500_000_001L)
            .put(35, -5_000_000_002L);
    ObliqueMercatorProjection message = payload.decode(ObliqueMercatorProjection.class);

    assertThat(message.systemId()).isEqualTo(200);
    assertThat(message.projectionType()).isEqualTo(7);
    assertThat(message.rectified()).isTrue();
    assertThat(message.originLatitude()).isEqualTo(-33);
    assertThat(message.originLongitude()).isEqualTo(-110);
    assertThat(message.azimuth()).isEqualTo(330);
    assertThat(message.skewDifference()).isEqualTo(-0.11);
    assertThat(message.scaleFactor()).isEqualTo(999_840);
    assertThat(message.originEasting()).isEqualTo(40_500_000.001);
    assertThat(message.originNorthing()).isEqualTo(-5_000_000.002);
    assertEncodesTo(
        payload,
        ObliqueMercatorProjection.builder()
            .systemId(200)
            .projectionType(7)
            .rectified(true)
            .originLatitude(-33)
            .originLongitude(-110)
            .azimuth(330)
            .skewDifference(-0.11)
            .scaleFactor(999_840)
            .originEasting(40_500_000.001)
            .originNorthing(-5_000_000.002)
            .build());
  }

  @Test
  void theSystemOfAService() {
    Payload payload = withName(Payload.of(1300), "ITRF2020").put(16, 12_625);
    ServiceCrs message = payload.decode(ServiceCrs.class);

    assertThat(message.name()).isEqualTo("ITRF2020");
    assertThat(message.coordinateEpoch()).hasValue(2026.25);
    assertThat(withName(Payload.of(1300), "").put(16, 0).decode(ServiceCrs.class).coordinateEpoch())
        .isEmpty();
    assertEncodesTo(
        payload, ServiceCrs.builder().name("ITRF2020").coordinateEpoch(2026.25).build());
  }

  @Test
  void theSystemOfAStream() {
    Payload payload = withName(Payload.of(1302), "ETRF2000").put(1, 1).put(5, 7).put(3, 2);
    withName(withName(payload, "EPSG:7930"), "ISO:260");
    StreamCrs message = payload.decode(StreamCrs.class);

    assertThat(message.name()).isEqualTo("ETRF2000");
    assertThat(message.plateFixed()).isTrue();
    assertThat(message.plateNumber()).isEqualTo(7);
    assertThat(message.links()).map(StreamCrs.Link::name).containsExactly("EPSG:7930", "ISO:260");
    assertEncodesTo(
        payload,
        StreamCrs.builder()
            .name("ETRF2000")
            .plateFixed(true)
            .plateNumber(7)
            .addLink(row -> row.name("EPSG:7930"))
            .addLink(row -> row.name("ISO:260"))
            .build());
  }
}
