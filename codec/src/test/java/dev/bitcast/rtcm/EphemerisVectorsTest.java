package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bitcast.gnss.Constellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * RTKLIB-EX 2.5.1 encoded every payload here, from one orbit in GPS week 2400. The bytes that a
 * builder must match pin each value to its step, so the accessors' tolerance can be wide.
 */
class EphemerisVectorsTest {
  private static void assertOrbitAndClock(KeplerEphemeris ephemeris, Constellation constellation) {
    assertThat(ephemeris.constellation()).isEqualTo(constellation);
    assertThat(ephemeris.toc()).isEqualTo(360_000);
    assertThat(ephemeris.toe()).isEqualTo(367_200);
    assertThat(ephemeris.sqrtA()).isEqualTo(5153.625);
    assertThat(ephemeris.eccentricity()).isCloseTo(0.0123, withinPercentage(1));
    assertThat(ephemeris.i0()).isCloseTo(0.96, withinPercentage(1));
    assertThat(ephemeris.omega0()).isCloseTo(-2.5, withinPercentage(1));
    assertThat(ephemeris.omega()).isCloseTo(1.25, withinPercentage(1));
    assertThat(ephemeris.m0()).isCloseTo(-0.75, withinPercentage(1));
    assertThat(ephemeris.deltaN()).isCloseTo(4.5e-9, withinPercentage(1));
    assertThat(ephemeris.omegaDot()).isCloseTo(-8.1e-9, withinPercentage(1));
    assertThat(ephemeris.iDot()).isCloseTo(-3.2e-10, withinPercentage(1));
    assertThat(ephemeris.crc()).isEqualTo(250.5);
    assertThat(ephemeris.crs()).isEqualTo(-87.25);
    assertThat(ephemeris.cuc()).isCloseTo(-4.4e-6, withinPercentage(1));
    assertThat(ephemeris.cus()).isCloseTo(7.7e-6, withinPercentage(1));
    assertThat(ephemeris.cic()).isCloseTo(1.1e-6, withinPercentage(1));
    assertThat(ephemeris.cis()).isCloseTo(-2.2e-6, withinPercentage(1));
    assertThat(ephemeris.af0()).isCloseTo(-3.3e-4, withinPercentage(1));
    assertThat(ephemeris.af1()).isCloseTo(6.6e-11, withinPercentage(1));
  }

  private static GalileoEphemeris.Builder galileo(int type) {
    return GalileoEphemeris.builder()
        .type(type)
        .satelliteId(36)
        .week(1376)
        .iod(601)
        .sisaIndex(107)
        .af2(-0x1p-56)
        .bgdE5a(-1.12e-8)
        .toc(360_000)
        .toe(367_200)
        .sqrtA(5153.625)
        .eccentricity(0.0123)
        .i0(0.96)
        .omega0(-2.5)
        .omega(1.25)
        .m0(-0.75)
        .deltaN(4.5e-9)
        .omegaDot(-8.1e-9)
        .iDot(-3.2e-10)
        .crc(250.5)
        .crs(-87.25)
        .cuc(-4.4e-6)
        .cus(7.7e-6)
        .cic(1.1e-6)
        .cis(-2.2e-6)
        .af0(-3.3e-4)
        .af1(6.6e-11);
  }

  @Test
  void gpsCountsWeeksModulo1024() {
    Payload payload =
        hex(
            "3fb45603bc80c957e4fc0245d4bf0ac9f5183137e171375bf6c6064c2f831026"
                + "a10d000059a6024f9a240ddbfb63271d29c91f5032edf912ffa769e887");
    GpsEphemeris ephemeris = payload.decode(GpsEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.GPS);
    assertThat(ephemeris.satelliteId()).isEqualTo(17);
    assertThat(ephemeris.week()).isEqualTo(352);
    assertThat(ephemeris.uraIndex()).isEqualTo(3);
    assertThat(ephemeris.l2Codes()).isEqualTo(2);
    assertThat(ephemeris.iod()).isEqualTo(201);
    assertThat(ephemeris.iodc()).isEqualTo(713);
    assertThat(ephemeris.af2()).isEqualTo(-0x1p-53);
    assertThat(ephemeris.tgd()).isCloseTo(-1.12e-8, withinPercentage(1));
    assertThat(ephemeris.health()).isEqualTo(33);
    assertThat(ephemeris.l2PDataOff()).isTrue();
    assertThat(ephemeris.longFit()).isTrue();
    assertEncodesTo(
        payload,
        GpsEphemeris.builder()
            .satelliteId(17)
            .week(352)
            .uraIndex(3)
            .l2Codes(2)
            .iod(201)
            .iodc(713)
            .af2(-0x1p-53)
            .tgd(-1.12e-8)
            .health(33)
            .l2PDataOff(true)
            .longFit(true)
            .toc(360_000)
            .toe(367_200)
            .sqrtA(5153.625)
            .eccentricity(0.0123)
            .i0(0.96)
            .omega0(-2.5)
            .omega(1.25)
            .m0(-0.75)
            .deltaN(4.5e-9)
            .omegaDot(-8.1e-9)
            .iDot(-3.2e-10)
            .crc(250.5)
            .crs(-87.25)
            .cuc(-4.4e-6)
            .cus(7.7e-6)
            .cic(1.1e-6)
            .cis(-2.2e-6)
            .af0(-3.3e-4)
            .af1(6.6e-11)
            .build());
  }

  @Test
  void qzssCountsSatellitesFromPrn193() {
    Payload payload =
        hex(
            "414357e4fc0245d4bf0b27d460c4df85c4dd6fdb181930be0c409a8434000166"
                + "98093e6890376fed8c9c74a7247d40cbb7e44bfe9da7c80960387a2c90");
    QzssEphemeris ephemeris = payload.decode(QzssEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.QZSS);
    assertThat(ephemeris.satelliteId()).isEqualTo(3);
    assertThat(ephemeris.week()).isEqualTo(352);
    assertThat(ephemeris.uraIndex()).isEqualTo(3);
    assertThat(ephemeris.l2Codes()).isEqualTo(2);
    assertThat(ephemeris.iod()).isEqualTo(201);
    assertThat(ephemeris.iodc()).isEqualTo(713);
    assertThat(ephemeris.af2()).isEqualTo(-0x1p-53);
    assertThat(ephemeris.tgd()).isCloseTo(-1.12e-8, withinPercentage(1));
    assertThat(ephemeris.health()).isEqualTo(33);
    assertThat(ephemeris.longFit()).isFalse();
    assertEncodesTo(
        payload,
        QzssEphemeris.builder()
            .satelliteId(3)
            .week(352)
            .uraIndex(3)
            .l2Codes(2)
            .iod(201)
            .iodc(713)
            .af2(-0x1p-53)
            .tgd(-1.12e-8)
            .health(33)
            .longFit(false)
            .toc(360_000)
            .toe(367_200)
            .sqrtA(5153.625)
            .eccentricity(0.0123)
            .i0(0.96)
            .omega0(-2.5)
            .omega(1.25)
            .m0(-0.75)
            .deltaN(4.5e-9)
            .omegaDot(-8.1e-9)
            .iDot(-3.2e-10)
            .crc(250.5)
            .crs(-87.25)
            .cuc(-4.4e-6)
            .cus(7.7e-6)
            .cic(1.1e-6)
            .cis(-2.2e-6)
            .af0(-3.3e-4)
            .af1(6.6e-11)
            .build());
  }

  @Test
  void navicHasCoarserStepsAndTwoHealthFlags() {
    Payload payload =
        hex(
            "4111d60d4bf080917f0d5f93a000c4ec9002f6c6204c093fdb11f51ea33c80e1"
                + "71375b59a6064c2f83a10d00009a240ddb32edf912ffa7689c74a72400");
    NavicEphemeris ephemeris = payload.decode(NavicEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.NAVIC);
    assertThat(ephemeris.satelliteId()).isEqualTo(7);
    assertThat(ephemeris.week()).isEqualTo(352);
    assertThat(ephemeris.uraIndex()).isEqualTo(3);
    assertThat(ephemeris.iod()).isEqualTo(201);
    assertThat(ephemeris.af2()).isEqualTo(-0x1p-53);
    assertThat(ephemeris.tgd()).isCloseTo(-1.12e-8, withinPercentage(1));
    assertThat(ephemeris.l5Unhealthy()).isTrue();
    assertThat(ephemeris.sBandUnhealthy()).isFalse();
    assertEncodesTo(
        payload,
        NavicEphemeris.builder()
            .satelliteId(7)
            .week(352)
            .uraIndex(3)
            .iod(201)
            .af2(-0x1p-53)
            .tgd(-1.12e-8)
            .l5Unhealthy(true)
            .sBandUnhealthy(false)
            .toc(360_000)
            .toe(367_200)
            .sqrtA(5153.625)
            .eccentricity(0.0123)
            .i0(0.96)
            .omega0(-2.5)
            .omega(1.25)
            .m0(-0.75)
            .deltaN(4.5e-9)
            .omegaDot(-8.1e-9)
            .iDot(-3.2e-10)
            .crc(250.5)
            .crs(-87.25)
            .cuc(-4.4e-6)
            .cus(7.7e-6)
            .cic(1.1e-6)
            .cis(-2.2e-6)
            .af0(-3.3e-4)
            .af1(6.6e-11)
            .build());
  }

  @ParameterizedTest
  @CsvSource({"1042, 412, false", "63, 03f, true"})
  void beidouCountsFromGpsWeek1356UnderBothNumbers(int type, String start, boolean draft) {
    Payload payload =
        hex(
            start
                + "b48287e40555f9100012245d4bf0a4fd460626fc2e26eb7ed8b832617c188"
                + "131421a0000b34c024ea6890376fed8c271d29c90fa80cbb7e44bfe9da7900e2");
    BeidouEphemeris ephemeris = payload.decode(BeidouEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.BEIDOU);
    assertThat(ephemeris.satelliteId()).isEqualTo(45);
    assertThat(ephemeris.week()).isEqualTo(1044);
    assertThat(ephemeris.uraIndex()).isEqualTo(3);
    assertThat(ephemeris.aode()).isEqualTo(21);
    assertThat(ephemeris.aodc()).isEqualTo(9);
    assertThat(ephemeris.af2()).isEqualTo(-0x1p-56);
    assertThat(ephemeris.tgd1()).isCloseTo(-1.12e-8, withinPercentage(1));
    assertThat(ephemeris.tgd2()).isCloseTo(5.6e-9, withinPercentage(1));
    assertThat(ephemeris.health()).isEqualTo(1);
    assertThat(ephemeris.draft()).isEqualTo(draft);
    assertEncodesTo(
        payload,
        BeidouEphemeris.builder()
            .type(type)
            .satelliteId(45)
            .week(1044)
            .uraIndex(3)
            .aode(21)
            .aodc(9)
            .af2(-0x1p-56)
            .tgd1(-1.12e-8)
            .tgd2(5.6e-9)
            .health(1)
            .toc(360_000)
            .toe(367_200)
            .sqrtA(5153.625)
            .eccentricity(0.0123)
            .i0(0.96)
            .omega0(-2.5)
            .omega(1.25)
            .m0(-0.75)
            .deltaN(4.5e-9)
            .omegaDot(-8.1e-9)
            .iDot(-3.2e-10)
            .crc(250.5)
            .crs(-87.25)
            .cuc(-4.4e-6)
            .cus(7.7e-6)
            .cic(1.1e-6)
            .cis(-2.2e-6)
            .af0(-3.3e-4)
            .af1(6.6e-11)
            .build());
  }

  @Test
  void galileoFnavCountsFromGpsWeek1024() {
    Payload payload =
        hex(
            "41591582596bf201770e002449fea5f84fd460c4df85c4dd6fdb181930be0c40"
                + "9a843400017e8024f9a240ddbfb63271d29c91f5032edf912ffa769f4280");
    GalileoEphemeris ephemeris = payload.decode(GalileoEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.GALILEO);
    assertThat(ephemeris.satelliteId()).isEqualTo(36);
    assertThat(ephemeris.week()).isEqualTo(1376);
    assertThat(ephemeris.iod()).isEqualTo(601);
    assertThat(ephemeris.sisaIndex()).isEqualTo(107);
    assertThat(ephemeris.af2()).isEqualTo(-0x1p-56);
    assertThat(ephemeris.bgdE5a()).isCloseTo(-1.12e-8, withinPercentage(1));
    assertThat(ephemeris.e5aHealth()).hasValue(2);
    assertThat(ephemeris.e5aDoubtful()).hasValue(true);
    assertThat(ephemeris.bgdE5b()).isEmpty();
    assertEncodesTo(payload, galileo(1045).e5aHealth(2).e5aDoubtful(true).build());
  }

  @Test
  void galileoInavTellsOfTwoOtherSignals() {
    Payload payload =
        hex(
            "41691582596bf201770e002449fea5f84fd460c4df85c4dd6fdb181930be0c40"
                + "9a843400017e8024f9a240ddbfb63271d29c91f5032edf912ffa769f401878");
    GalileoEphemeris ephemeris = payload.decode(GalileoEphemeris.class);

    assertOrbitAndClock(ephemeris, Constellation.GALILEO);
    assertThat(ephemeris.e5bHealth()).hasValue(1);
    assertThat(ephemeris.e5bDoubtful()).hasValue(true);
    assertThat(ephemeris.e1bHealth()).hasValue(3);
    assertThat(ephemeris.e1bDoubtful()).hasValue(false);
    assertThat(ephemeris.bgdE5b().orElseThrow()).isCloseTo(5.6e-9, withinPercentage(1));
    assertThat(ephemeris.e5aHealth()).isEmpty();
    assertEncodesTo(
        payload,
        galileo(1046)
            .bgdE5b(5.6e-9)
            .e5bHealth(1)
            .e5bDoubtful(true)
            .e1bHealth(3)
            .e1bDoubtful(false)
            .build());
  }
}
