package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class GlonassEphemerisTest {
  /** Has what RTKLIB never sends: a negative zero, and the data of the fifth string. */
  private static Payload spelt(long velocityX) {
    return Payload.of(1020)
        .put(6, 9)
        .put(5, 0)
        .put(1, 1, 0)
        .put(2, 0)
        .put(12, 0)
        .put(1, 0, 0)
        .put(7, 0)
        .put(24, velocityX)
        .put(32, 0)
        .put(56, 0, 0)
        .put(1, 1)
        .put(11, 0)
        .put(2, 0)
        .put(1, 1)
        .put(22, 0)
        .put(5, 0, 0)
        .put(1, 0)
        .put(4, 0)
        .put(11, 0)
        .put(2, 0)
        .put(1, 1)
        .put(11, 1461)
        .put(32, (1L << 31) | 7)
        .put(5, 8)
        .put(22, (1 << 21) | 9)
        .put(1, 1)
        .put(7, 0);
  }

  @Test
  void signsAreSeparateFromMagnitudes() {
    // Encoded by RTKLIB-EX 2.5.1, for 13:15 on 2026-01-08 in Moscow.
    Payload payload =
        hex(
            "3fc24a4d1fb5180000b0398013ac000026944001820000ca38200f403d07fed5"
                + "4755c680000000000000000000");
    GlonassEphemeris ephemeris = payload.decode(GlonassEphemeris.class);

    assertThat(ephemeris.satelliteId()).isEqualTo(9);
    assertThat(ephemeris.frequencyChannel()).isEqualTo(-2);
    assertThat(ephemeris.updateInterval()).isEqualTo(2700);
    assertThat(ephemeris.packedFrameTime()).isEqualTo(13 * 128 + 7 * 2 + 1);
    assertThat(ephemeris.unhealthy()).isTrue();
    assertThat(ephemeris.tbIsOdd()).isTrue();
    assertThat(ephemeris.tb()).isEqualTo(13 * 3600 + 15 * 60);
    assertThat(ephemeris.positionX()).isEqualTo(-12_345_500);
    assertThat(ephemeris.positionY()).isEqualTo(9_876_250);
    assertThat(ephemeris.positionZ()).isEqualTo(-19_000_125);
    assertThat(ephemeris.velocityX()).isEqualTo(1500);
    assertThat(ephemeris.velocityY()).isEqualTo(-2750);
    assertThat(ephemeris.velocityZ()).isEqualTo(-125);
    assertThat(ephemeris.accelerationX()).isEqualTo(-3000 * 0x1p-30);
    assertThat(ephemeris.accelerationY()).isEqualTo(1000 * 0x1p-30);
    assertThat(ephemeris.accelerationZ()).isEqualTo(15_000 * 0x1p-30);
    assertThat(ephemeris.gammaN()).isEqualTo(-3 * 0x1p-40);
    assertThat(ephemeris.timeSource()).isEqualTo(3);
    assertThat(ephemeris.tauN()).isCloseTo(-6.1e-5, withinPercentage(1));
    assertThat(ephemeris.deltaTauN()).isEqualTo(-5 * 0x1p-30);
    assertThat(ephemeris.ageInDays()).isEqualTo(3);
    assertThat(ephemeris.updated()).isTrue();
    assertThat(ephemeris.uraIndex()).isEqualTo(5);
    assertThat(ephemeris.dayInCycle()).hasValue(739);
    assertThat(ephemeris.satelliteModel()).isEqualTo(1);
    assertThat(ephemeris.tauC()).isEqualTo(0);
    assertThat(ephemeris.tauGps()).isEqualTo(0);
    assertEncodesTo(
        payload,
        GlonassEphemeris.builder()
            .satelliteId(9)
            .frequencyChannel(-2)
            .updateInterval(2700)
            .packedFrameTime(13 * 128 + 7 * 2 + 1)
            .unhealthy(true)
            .tbIsOdd(true)
            .tb(13 * 3600 + 15 * 60)
            .positionX(-12_345_500)
            .positionY(9_876_250)
            .positionZ(-19_000_125)
            .velocityX(1500)
            .velocityY(-2750)
            .velocityZ(-125)
            .accelerationX(-3000 * 0x1p-30)
            .accelerationY(1000 * 0x1p-30)
            .accelerationZ(15_000 * 0x1p-30)
            .gammaN(-3 * 0x1p-40)
            .timeSource(3)
            .tauN(-6.1e-5)
            .deltaTauN(-5 * 0x1p-30)
            .ageInDays(3)
            .updated(true)
            .uraIndex(5)
            .dayInCycle(739)
            .satelliteModel(1)
            .tauC(0)
            .tauGps(0)
            .build());
  }

  @Test
  void readsTheDataOfTheFifthString() {
    GlonassEphemeris ephemeris = spelt(0).decode(GlonassEphemeris.class);

    assertThat(ephemeris.frequencyChannel()).isEqualTo(-7);
    assertThat(ephemeris.almanacHealthy()).isTrue();
    assertThat(ephemeris.almanacHealthKnown()).isFalse();
    assertThat(ephemeris.fiveAlmanacs()).isTrue();
    assertThat(ephemeris.unhealthyInString3()).isTrue();
    assertThat(ephemeris.hasSystemData()).isTrue();
    assertThat(ephemeris.almanacDay()).isEqualTo(1461);
    assertThat(ephemeris.tauC()).isEqualTo(-7 * 0x1p-31);
    assertThat(ephemeris.fourYearCycle()).isEqualTo(8);
    assertThat(ephemeris.tauGps()).isEqualTo(-9 * 0x1p-30);
    assertThat(ephemeris.unhealthyInString5()).isTrue();
    assertThat(ephemeris.dayInCycle()).isEmpty();
  }

  @Test
  void negativeZeroSurvivesABuilder() {
    Payload negative = spelt(1 << 23);
    GlonassEphemeris ephemeris = negative.decode(GlonassEphemeris.class);

    assertThat(Double.doubleToRawLongBits(ephemeris.velocityX())).isEqualTo(Long.MIN_VALUE);
    assertEncodesTo(negative, ephemeris.toBuilder().build());
    assertEncodesTo(spelt(0), ephemeris.toBuilder().velocityX(0.0).build());
    assertEncodesTo(
        negative, spelt(0).decode(GlonassEphemeris.class).toBuilder().velocityX(-0.0).build());
  }

  @Test
  void aBuilderRefusesTheValueThatOnlyTwosComplementCouldHold() {
    GlonassEphemeris.Builder builder = spelt(0).decode(GlonassEphemeris.class).toBuilder();

    assertEncodesTo(spelt(0xFFFFFF), builder.velocityX(-8000 + 1000 * 0x1p-20).build());
    assertThatThrownBy(builder.velocityX(-8000)::build).hasMessageStartingWith("velocityX: -8000");
  }
}
