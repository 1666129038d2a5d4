package dev.bitcast.stream;

import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static dev.bitcast.stream.Repaired.parse;
import static dev.bitcast.stream.Repaired.repair;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class LegacyRepairTest {
  private static final GpsTime START = new GpsTime(1_400_000_000_000L);
  private static final double RANGE = 21_000_000;
  private static final Repairs LEGACY = parse("legacy true");

  private static Observation.Builder signal(String code, double phaseMinusRange) {
    return Observation.builder(GPS, 5, code)
        .pseudorange(RANGE)
        .phase((RANGE + phaseMinusRange) / GPS.wavelength(code, 0));
  }

  private static List<RtcmMessage> msm(
      int level, int seconds, IntFunction<List<Observation.Builder>> signals) {
    EpochEncoder encoder = new EpochEncoder(level);
    return InspectedBase.seconds(
        0,
        seconds,
        i ->
            List.copyOf(
                encoder.toMessages(
                    Epoch.of(
                        START.plus(Duration.ofSeconds(i)),
                        1,
                        signals.apply(i).stream().map(Observation.Builder::build).toList()))));
  }

  private static List<LegacyObservations.Satellite> rows(List<RtcmMessage> msm) {
    return only(LegacyObservations.class, repair(LEGACY, msm).messages()).stream()
        .flatMap(message -> message.satellites().stream())
        .toList();
  }

  @Test
  void aDriftingPhaseRollsOverByWholeStepsAndKeepsItsLock() {
    List<RtcmMessage> sent = msm(7, 200, i -> List.of(signal("1C", 5.0 * i).lockTime(1000 + i)));
    List<Observation> read = new ArrayList<>();
    EpochAssembler rover = EpochDecoder.recorded(START).assembler(e -> read.addAll(e.signals()));
    repair(LEGACY, sent).messages().forEach(rover::add);

    assertThat(rows(sent).get(52).l1PhaseMinusRange()).hasValueCloseTo(260.0, within(0.011));
    assertThat(rows(sent).get(53).l1PhaseMinusRange())
        .hasValueCloseTo(265 - 1500 * GPS.wavelength("1C", 0), within(0.011));
    assertThat(read).hasSize(200);
    for (int i = 1; i < 200; i++) {
      assertThat(read.get(i).phase())
          .hasValueCloseTo((RANGE + 5.0 * i) / GPS.wavelength("1C", 0), within(0.003));
      assertThat(read.get(i).slip()).isFalse();
    }
  }

  @Test
  void theLockTimeCountsOnBeyondTheScaleOfMsm4() {
    List<LegacyObservations.Satellite> rows =
        rows(msm(4, 420, i -> List.of(signal("1C", 0).lockTime(600 + i))));

    assertThat(rows.get(0).l1LockTimeIndicator()).as("524 s").isEqualTo(106);
    assertThat(rows)
        .map(LegacyObservations.Satellite::l1LockTimeIndicator)
        .isSorted()
        .endsWith(127);
  }

  @Test
  void whateverBreaksAPhaseRestartsItsLock() {
    List<LegacyObservations.Satellite> rows =
        rows(
            msm(
                7,
                12,
                i ->
                    List.of(
                        signal("1C", i >= 10 ? 200 : 0)
                            .lockTime(i < 3 ? 1000 : i - 2.5)
                            .halfCycleAmbiguity(i == 6),
                        signal(i < 4 ? "2L" : "2W", 0).lockTime(1000 + i))));

    assertThat(rows)
        .as("a slip, a half cycle and a leap of over 750 cycles")
        .map(LegacyObservations.Satellite::l1LockTimeIndicator)
        .containsExactly(127, 127, 127, 0, 1, 2, 0, 0, 1, 2, 0, 1);
    assertThat(rows.get(6).l1PhaseMinusRange()).isEmpty();
    assertThat(rows.subList(3, 6))
        .map(row -> row.l2Code().getAsInt() + ":" + row.l2LockTimeIndicator().getAsInt())
        .containsExactly("0:127", "3:0", "3:1");
  }

  @Test
  void eachEpochEndsOnceAndTheRestIsCounted() {
    List<RtcmMessage> sent = original("f9t-msm7");
    Repaired.Result result = repair(LEGACY, sent);
    long galileo =
        only(Msm.class, sent).stream()
            .filter(msm -> msm.type() == 1097)
            .mapToLong(msm -> msm.signals().size())
            .sum();

    assertThat(only(Msm.class, result.messages())).isEmpty();
    assertThat(only(LegacyObservations.class, result.messages()))
        .hasSize(2 * 26)
        .allMatch(message -> message.multipleMessage() == (message.type() == 1004));
    assertThat(result.warnings())
        .filteredOn(warning -> warning.text().contains("Galileo"))
        .map(Repairer.Warning::count)
        .containsExactly(galileo);
  }

  @Test
  void everySignalIsCarriedOrCounted() {
    List<RtcmMessage> sent = original("oem729-demo");
    Repaired.Result result = repair(LEGACY, sent);
    long carried =
        only(LegacyObservations.class, result.messages()).stream()
            .flatMap(message -> message.satellites().stream())
            .mapToLong(row -> row.l2Cn0().isPresent() ? 2 : 1)
            .sum();
    long counted =
        result.warnings().stream()
            .filter(warning -> warning.text().contains("signals"))
            .mapToLong(Repairer.Warning::count)
            .sum();

    assertThat(carried + counted)
        .isEqualTo(only(Msm.class, sent).stream().mapToLong(msm -> msm.signals().size()).sum());
  }

  @Test
  void aBaseThatSendsBothFormsKeepsItsOwnAndNothingComesTwice() {
    List<RtcmMessage> sent = original("rtkbase-msm5-msm7");
    List<LegacyObservations> out = only(LegacyObservations.class, repair(LEGACY, sent).messages());

    assertThat(out)
        .map(LegacyObservations::satellites)
        .isEqualTo(
            only(LegacyObservations.class, sent).stream()
                .map(LegacyObservations::satellites)
                .toList());
    assertThat(out).allMatch(message -> message.multipleMessage() == (message.type() == 1004));
  }

  @Test
  void aChangeOfFormRestartsTheLocks() {
    List<RtcmMessage> msm = msm(7, 40, i -> List.of(signal("1C", 0).lockTime(1000 + i)));
    List<RtcmMessage> own = repair(LEGACY, msm).messages();

    for (List<RtcmMessage> changing :
        List.of(
            InspectedBase.both(msm.subList(0, 10), own.subList(10, 40)),
            InspectedBase.both(own.subList(0, 10), msm.subList(10, 40)))) {
      assertThat(rows(changing).subList(9, 11))
          .map(LegacyObservations.Satellite::l1LockTimeIndicator)
          .containsExactly(127, 0);
    }
  }

  @Test
  void glonassFromMsm4WaitsForItsChannelsAlsoWhere1020IsDropped() {
    List<RtcmMessage> msm4 = Repaired.capture("msm4 true", "oem729-demo");
    Repaired.Result result = repair(parse("legacy true; keep 1012"), msm4);
    List<LegacyObservations> out = only(LegacyObservations.class, result.messages());

    assertThat(out).hasSameSizeAs(result.messages()).allMatch(m -> m.constellation() == GLONASS);
    assertThat(out.get(out.size() - 1).satellites()).hasSizeGreaterThan(5);
    assertThat(result.warnings()).anyMatch(each -> each.text().contains("frequency channel"));
  }
}
