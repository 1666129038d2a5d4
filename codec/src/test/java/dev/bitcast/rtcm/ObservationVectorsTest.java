package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static dev.bitcast.rtcm.Vectors.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Constellation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RTKLIB-EX 2.5.1 encoded every payload here, at second 345678 of a GPS week. */
class ObservationVectorsTest {
  private static final double MILLISECOND = 299_792.458;

  private static OptionalDouble sent(boolean condition, double value) {
    return condition ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  @ParameterizedTest
  @CsvSource({
    "1001, 3e9929526a82c21044bc614ff3f1bfc0",
    "1002, 3ea929526a82c21044bc614ff3f1bfd1ad40",
    "1003, 3eb929526a82c21044bc614ff3f1bfffd440dac4a0",
    "1004, 3ec929526a82c21044bc614ff3f1bfd1ad7fd440dac4a4d0",
    "1009, 3f192914b6bc108122978c29fe7e37f8",
    "1010, 3f292914b6bc108122978c29fe7e37fa3b50",
    "1011, 3f392914b6bc108122978c29fe7e37fbfa881b5894",
    "1012, 3f492914b6bc108122978c29fe7e37fa3b57f51036b12934"
  })
  void legacyMessagesCarryOnlyWhatTheirNumberSays(int type, String bytes) {
    boolean gps = type <= 1004;
    boolean extended = type % 2 == 0;
    boolean dual = type >= (gps ? 1003 : 1011);
    LegacyObservations message = hex(bytes).decode(LegacyObservations.class);
    LegacyObservations.Satellite satellite = message.satellites().get(0);

    assertThat(message.stationId()).isEqualTo(2345);
    assertThat(message.epochTime()).isEqualTo(gps ? 345_678 : (345_678 - 18 + 3 * 3600) % 86_400);
    assertThat(message.multipleMessage()).isTrue();
    assertThat(satellite.id()).isEqualTo(gps ? 17 : 9);
    assertThat(satellite.frequencyChannel())
        .isEqualTo(gps ? OptionalInt.empty() : OptionalInt.of(-2));
    assertThat(satellite.l1Pseudorange()).hasValue(123_456.78);
    assertThat(satellite.l1PhaseMinusRange()).hasValue(-12.3455);
    assertThat(satellite.l1LockTimeIndicator()).isEqualTo(127);
    assertThat(satellite.l1Ambiguity()).isEqualTo(sent(extended, 20_985_472.06));
    assertThat(satellite.l1Cn0()).isEqualTo(sent(extended, 45.25));
    assertThat(satellite.l2MinusL1Pseudorange()).isEqualTo(sent(dual, -3.5));
    assertThat(satellite.l2PhaseMinusRange()).isEqualTo(sent(dual, 7.0005));
    assertThat(satellite.l2LockTimeIndicator())
        .isEqualTo(dual ? OptionalInt.of(20) : OptionalInt.empty());
    assertThat(satellite.l2Cn0()).isEqualTo(sent(extended && dual, 38.5));
  }

  @Test
  void sbasStartsAtId40AndItsMissingL2IsAbsent() {
    Payload payload = hex("3ec929526a82c210acbc614ff3f1bfe02d4800200000a000");
    LegacyObservations.Satellite satellite =
        payload.decode(LegacyObservations.class).satellites().get(0);

    assertThat(satellite.id()).isEqualTo(123 - 80);
    assertThat(
            List.of(
                satellite.l2MinusL1Pseudorange(), satellite.l2PhaseMinusRange(), satellite.l2Cn0()))
        .containsOnly(OptionalDouble.empty());
    assertEncodesTo(
        payload,
        LegacyObservations.builder()
            .type(1004)
            .stationId(2345)
            .epochTime(345_678)
            .multipleMessage(true)
            .addSatellite(
                row ->
                    row.id(43)
                        .l1Pseudorange(123_456.78)
                        .l1PhaseMinusRange(-12.3455)
                        .l1LockTimeIndicator(127)
                        .l1Ambiguity(128 * MILLISECOND)
                        .l1Cn0(45.25)
                        .l2LockTimeIndicator(20))
            .build());
  }

  /** The satellites are PRN 193 and PRN 120. */
  @ParameterizedTest
  @CsvSource({
    "QZSS, 45a929526a82c000004000000000000000200000005fb043af9000000000",
    "SBAS, 450929526a82c000004000000000000000200000005fb043af9000000000"
  })
  void msm4CountsQzssAndSbasFromOneAndMarksWhatIsMissing(
      Constellation constellation, String bytes) {
    Msm msm = hex(bytes).decode(Msm.class);
    Msm.Satellite satellite = msm.satellites().get(0);
    Msm.Signal signal = msm.signals().get(0);

    assertThat(msm.constellation()).isEqualTo(constellation);
    assertThat(satellite.id()).isEqualTo(1);
    assertThat(
            satellite.wholeRange().orElseThrow()
                + satellite.partialRange()
                + signal.finePseudorange().orElseThrow())
        .isCloseTo(38_000_000, within(0.01));
    assertThat(signal.finePhaseRange()).isEmpty();
    assertThat(signal.cn0()).isEmpty();
  }

  @Test
  void msm1LacksTheWholeMilliseconds() {
    Msm msm = hex("457929526a82c000004000000000000000200000007043af80").decode(Msm.class);
    Msm.Satellite satellite = msm.satellites().get(0);

    assertThat(satellite.wholeRange()).isEmpty();
    assertThat(satellite.partialRange() + msm.signals().get(0).finePseudorange().orElseThrow())
        .isCloseTo(38_000_000 % MILLISECOND, within(0.01));
  }
}
