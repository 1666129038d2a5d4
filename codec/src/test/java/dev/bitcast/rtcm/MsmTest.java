package dev.bitcast.rtcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Constellation;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MsmTest {
  private static final double MILLISECOND = 299_792.458;

  private static Payload header(int type, long time, long satellites, long signals) {
    return Payload.of(type)
        .put(12, 9)
        .put(30, time)
        .put(19, 0)
        .put(64, satellites)
        .put(32, signals);
  }

  /** Satellites 1 and 64; signals 2, 3 and 32, of which 3 has no cell. */
  private static Payload glonassMsm7(int secondChannel) {
    return header(1087, (7L << 27) | 1500, 0x8000_0000_0000_0001L, 0x6000_0001L)
        .put(1, 1, 0, 1, 0, 0, 1)
        .put(8, 70, 255)
        .put(4, 2, secondChannel)
        .put(10, 512, 0)
        .put(14, -300, -8192)
        .put(20, 1 << 18, -524_288, -1)
        .put(24, -(1 << 21), -8_388_608, 0)
        .put(10, 704, 0, 1)
        .put(1, 0, 1, 0)
        .put(10, 757, 0, 16)
        .put(15, -1234, -16_384, 1);
  }

  private static Msm.Builder msm4() {
    return Msm.builder().type(1074).stationId(9).epochTime(1.5);
  }

  @Test
  void readsColumnsIntoRowsInPhysicalUnits() {
    Msm msm = glonassMsm7(15).decode(Msm.class);
    Msm.Satellite satellite = msm.satellites().get(0);
    Msm.Signal signal = msm.signals().get(0);

    assertThat(msm.constellation()).isEqualTo(Constellation.GLONASS);
    assertThat(msm.epochTime()).isEqualTo(1.5);
    assertThat(msm.signalIds()).containsExactly(2, 3, 32);
    assertThat(msm.signals())
        .map(each -> each.satelliteId() + "/" + each.signalId())
        .containsExactly("1/2", "1/32", "64/32");
    assertThat(satellite.wholeRange().orElseThrow() + satellite.partialRange())
        .isCloseTo(70.5 * MILLISECOND, within(1e-8));
    assertThat(satellite.frequencyChannel()).hasValue(-5);
    assertThat(satellite.roughRangeRate()).hasValue(-300);
    assertThat(signal.finePseudorange()).hasValue(MILLISECOND / 2048);
    assertThat(signal.finePhaseRange()).hasValue(-MILLISECOND / 1024);
    assertThat(signal.extendedLockTimeIndicator()).hasValue(704);
    assertThat(signal.cn0()).hasValue(47.3125);
    assertThat(signal.fineRangeRate()).hasValue(-0.1234);
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 15})
  void invalidMarkersAreAbsentAndSurviveABuilder(int unknownChannel) {
    Msm msm = glonassMsm7(unknownChannel).decode(Msm.class);
    Msm.Satellite satellite = msm.satellites().get(1);
    Msm.Signal signal = msm.signals().get(1);

    assertThat(List.of(msm.dayOfWeek(), satellite.frequencyChannel(), signal.lockTimeIndicator()))
        .containsOnly(OptionalInt.empty());
    assertThat(
            List.of(
                satellite.wholeRange(),
                satellite.roughRangeRate(),
                signal.finePseudorange(),
                signal.finePhaseRange(),
                signal.cn0(),
                signal.fineRangeRate()))
        .containsOnly(OptionalDouble.empty());
    assertThat(Payload.encode(msm.toBuilder().build()))
        .isEqualTo(glonassMsm7(unknownChannel).bytes());
  }

  @Test
  void moreThan64CellsAreMalformed() {
    MalformedMessage message =
        header(1077, 0, 0x1FFF, 0x1F).put(64, new long[40]).decode(MalformedMessage.class);

    assertThat(message.field()).isEqualTo("cellMask");
    assertThat(message.bit()).isEqualTo(169);
  }

  @Test
  void aBuilderWorksOutMasksFromRowsInAnyOrder() {
    Msm msm =
        msm4()
            .addSatellite(row -> row.id(7).wholeRange(80 * MILLISECOND).partialRange(0))
            .addSatellite(row -> row.id(2).partialRange(MILLISECOND / 4))
            .addSignal(
                row ->
                    row.satelliteId(7)
                        .signalId(2)
                        .finePseudorange(MILLISECOND / 4096)
                        .lockTimeIndicator(3)
                        .cn0(40.4))
            .addSignal(row -> row.satelliteId(2).signalId(16).lockTimeIndicator(15))
            .build();

    assertThat(Payload.encode(msm))
        .isEqualTo(
            header(1074, 1500, 0x42L << 56, 0x4001_0000L)
                .put(1, 0, 1, 1, 0)
                .put(8, 255, 80)
                .put(10, 256, 0)
                .put(15, -16_384, 4096)
                .put(22, -2_097_152, -2_097_152)
                .put(4, 15, 3)
                .put(1, 0, 0)
                .put(6, 0, 40)
                .bytes());
    assertThat(
            msm.toBuilder()
                .satellites(msm.satellites().subList(1, 2))
                .signals(msm.signals().subList(1, 2))
                .build()
                .signals())
        .containsExactly(msm.signals().get(1));
    assertThatThrownBy(() -> msm.signals().clear())
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void aBuilderRefusesRowsThatContradictEachOther() {
    Consumer<Msm.Satellite.Builder> satellite = row -> row.id(1).partialRange(0);
    Msm.Builder crowded = msm4();
    IntStream.rangeClosed(1, 9)
        .forEach(
            id ->
                crowded
                    .addSatellite(row -> row.id(id).partialRange(0))
                    .addSignal(row -> row.satelliteId(id).signalId(id)));

    assertThatThrownBy(crowded::build).hasMessageContaining("more than 64 cells");
    assertThatThrownBy(msm4().addSatellite(satellite).addSatellite(satellite)::build)
        .hasMessage("satellites[1].id: an earlier row has the same id");
    assertThatThrownBy(msm4().addSignal(row -> row.satelliteId(3).signalId(2))::build)
        .hasMessageStartingWith("signals[0].satelliteId: 3 has no row");
    assertThatThrownBy(
            msm4().addSatellite(satellite).addSignal(row -> row.satelliteId(1).signalId(33))::build)
        .hasMessage("signals[0].signalId: 33 is outside the range 1 to 32");
  }

  @Test
  void aValueNeverRoundsToTheInvalidMarker() {
    Msm.Builder builder =
        msm4()
            .addSatellite(row -> row.id(1).partialRange(0))
            .addSignal(row -> row.satelliteId(1).signalId(2).lockTimeIndicator(0).cn0(0.3));

    assertThatThrownBy(builder::build)
        .hasMessage("signals[0].cn0: 0.3 is outside the range 1 to 63 dB-Hz");
  }
}
