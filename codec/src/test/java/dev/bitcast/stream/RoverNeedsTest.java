package dev.bitcast.stream;

import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.stream.InspectedBase.bytes;
import static dev.bitcast.stream.InspectedBase.epoch;
import static dev.bitcast.stream.InspectedBase.inspect;
import static dev.bitcast.stream.InspectedBase.sound;
import static dev.bitcast.stream.InspectedBase.standingStill;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takes from a healthy base each thing that a rover needs, and inspects the recording. */
class RoverNeedsTest {
  private static List<RtcmMessage> span(int from, int to, IntFunction<List<RtcmMessage>> base) {
    return InspectedBase.seconds(from, to, second -> base.apply(1000 * second));
  }

  private static List<Finding> findings(IntFunction<List<RtcmMessage>> base) {
    return inspect(span(0, 40, base)).findings();
  }

  private static String verdict(List<Finding> findings) {
    return String.join(
        " ", findings.stream().map(each -> each.kind() + (each.serious() ? "!" : "")).toList());
  }

  @ParameterizedTest
  @EnumSource
  void aFaultOfAllConstellationsIsSeriousAndOfOneAWarningThatNamesIt(SignalFault fault) {
    List<Finding> all = findings(fault.in(each -> true));
    List<Finding> one = findings(fault.in(each -> each.constellation() == GLONASS));

    assertThat(verdict(all)).isEqualTo(fault.kind + "!");
    assertThat(all.get(0).summary()).endsWith("GPS, GLONASS and Galileo");
    assertThat(verdict(one)).isEqualTo(fault.kind.name());
    assertThat(one.get(0).summary()).endsWith("for GLONASS");
    assertThat(findings(fault.in(each -> each.satelliteNumber() == 1))).as("a low one").isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void aFaultLateInARecordingIsSeriousAndAShortOneThatPassesAWarning(SignalFault fault) {
    List<RtcmMessage> late =
        InspectedBase.both(
            span(0, 200, InspectedBase::sound), span(200, 215, fault.in(each -> true)));

    assertThat(verdict(inspect(late).findings())).isEqualTo(fault.kind + "!");
    assertThat(
            verdict(
                inspect(InspectedBase.both(late, span(215, 260, InspectedBase::sound))).findings()))
        .isEqualTo(fault.kind.name());
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_PHASE", "LOCK_ALWAYS_ZERO", "LOCK_LOST_IN_TURNS", "WEAK"})
  void legacyMessagesAreJudgedToo(SignalFault fault) {
    List<RtcmMessage> legacy =
        Repaired.repair(
                Repaired.parse("legacy true; drop glonass"), span(0, 40, fault.in(each -> true)))
            .messages();

    assertThat(verdict(inspect(legacy).findings())).isEqualTo(fault.kind + "!");
  }

  @Test
  void oneWeakSatelliteIsNotBlamedAlongWithAFaultOfAll() {
    IntFunction<List<RtcmMessage>> base =
        millis ->
            epoch(
                millis,
                each ->
                    each.toBuilder()
                        .halfCycleAmbiguity(true)
                        .cn0(each.satelliteNumber() == 1 ? 20 : 45)
                        .build());

    assertThat(verdict(findings(base))).isEqualTo("HALF_CYCLES!");
  }

  @Test
  void faultsOfFewSatellitesEachAreNamedWhereTogetherTheyLeaveTooLittle() {
    IntFunction<List<RtcmMessage>> base =
        millis ->
            epoch(
                millis,
                each ->
                    (each.satelliteNumber() <= 4 ? SignalFault.WEAK : SignalFault.HALF_CYCLE)
                        .spoil(each, millis)
                        .build());

    assertThat(verdict(findings(base))).isEqualTo("HALF_CYCLES! WEAK_SIGNALS!");
  }

  @Test
  void rangesThatStandStillWhileTheTimeGoesOn() {
    List<Finding> one = findings(standingStill(each -> each.constellation() == GLONASS));
    List<RtcmMessage> legacy =
        Repaired.repair(
                Repaired.parse("legacy true; drop glonass"),
                span(0, 40, standingStill(each -> true)))
            .messages();

    assertThat(verdict(findings(standingStill(each -> true)))).isEqualTo("FROZEN_RANGES!");
    assertThat(verdict(inspect(legacy).findings())).isEqualTo("FROZEN_RANGES!");
    assertThat(verdict(one)).isEqualTo("FROZEN_RANGES");
    assertThat(one.get(0).summary()).endsWith("for GLONASS");
    assertThat(findings(standingStill(each -> each.satelliteNumber() > 1))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aRecordingOfOneOrTwoEpochsThatCannotGiveAFixIsAWarning(int epochs) {
    assertThat(verdict(inspect(span(0, epochs, SignalFault.NO_PHASE.in(each -> true))).findings()))
        .isEqualTo("NO_PHASE");
    assertThat(inspect(span(0, epochs, InspectedBase::sound)).findings()).isEmpty();
  }

  @Test
  void twoEpochsFarApartAreAWarning() {
    assertThat(verdict(inspect(InspectedBase.both(sound(0), sound(60_000))).findings()))
        .isEqualTo("SLOW_EPOCHS");
  }

  @Test
  void aShortRecordingOrAnotherFormatWithoutObservationsIsAWarning() {
    RtcmMessage position = InspectedBase.position(InspectedBase.PLACE);

    assertThat(verdict(inspect(List.of(position, position)).findings()))
        .isEqualTo("NO_OBSERVATIONS");
    assertThat(verdict(inspect(bytes(List.of(position)).writeZero(5000)).findings()))
        .isEqualTo("NO_OBSERVATIONS");
    assertThat(inspect(bytes(sound(0)).writeZero(5000)).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"4, ahead by 4 days", "6, ahead by 6 days", "-0.1, back by 2.4 hours"})
  void aJumpInTimeIsToldWithItsSize(double days, String size) {
    int later = (int) (days * 86_400) + 19;
    List<RtcmMessage> joined =
        InspectedBase.both(
            span(0, 20, InspectedBase::sound), span(later, later + 20, InspectedBase::sound));

    assertThat(InspectedBase.only(inspect(joined), Finding.Kind.GAPS, false)).contains(size);
  }

  @Test
  void rangesWithoutWholeMilliseconds() {
    IntFunction<List<RtcmMessage>> basic =
        millis -> {
          LegacyObservations.Builder message =
              LegacyObservations.builder()
                  .type(1001)
                  .stationId(7)
                  .epochTime(((Msm) sound(millis).get(0)).epochTime());
          for (int id = 1; id <= 8; id++) {
            int number = id;
            message.addSatellite(
                row ->
                    row.id(number).l1Pseudorange(5).l1PhaseMinusRange(0).l1LockTimeIndicator(127));
          }
          return List.of(InspectedBase.position(InspectedBase.PLACE), message.build());
        };
    StreamReport report = inspect(span(0, 20, basic));

    assertThat(verdict(report.findings())).isEqualTo("NO_RANGES!");
    assertThat(report.signals()).hasSize(8).allMatch(report::hasPhase);
  }

  @Test
  void oneSlipOrTheStartOfABaseIsNoFault() {
    for (int step : new int[] {100, 1000}) {
      List<RtcmMessage> messages =
          InspectedBase.seconds(
              0,
              40_000 / step,
              i ->
                  epoch(
                      i * step,
                      each -> each.toBuilder().lockTime(i * step % 35_000 / 1000.0).build()));

      assertThat(inspect(messages).findings()).isEmpty();
    }
  }

  @Test
  void satellitesCountOnlyBeyondOneOfEachConstellation() {
    IntFunction<IntFunction<List<RtcmMessage>>> upTo =
        last -> millis -> epoch(millis, each -> each.satelliteNumber() <= last ? each : null);

    assertThat(verdict(findings(upTo.apply(2)))).isEqualTo("TOO_FEW_SATELLITES!");
    assertThat(findings(upTo.apply(3))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 15, 1000})
  void aConstellationThatComesSeldomOrStops(int every) {
    List<Finding> findings =
        findings(
            millis ->
                millis / 1000 % every == 0
                    ? sound(millis)
                    : InspectedBase.without(sound(millis), 1084));

    assertThat(verdict(findings)).isEqualTo("MISSING_CONSTELLATION");
    assertThat(findings.get(0).summary()).startsWith("GLONASS");
  }

  @Test
  void constellationsThatAreLostInTurnsAreNoLostEpochs() {
    List<Finding> findings =
        findings(
            millis ->
                switch (millis / 1000 % 4) {
                  case 2 -> InspectedBase.without(sound(millis), 1074);
                  case 3 -> InspectedBase.without(sound(millis), 1084);
                  default -> sound(millis);
                });

    assertThat(verdict(findings)).isEqualTo("MISSING_CONSTELLATION MISSING_CONSTELLATION");
    assertThat(findings).map(Finding::evidence).allMatch(seen -> seen.startsWith("10 of 40 "));
  }

  @Test
  void lostEpochs() {
    IntFunction<IntFunction<List<RtcmMessage>>> kept =
        ofTen -> millis -> millis / 1000 % 10 < ofTen ? sound(millis) : List.of();
    List<RtcmMessage> slower =
        InspectedBase.both(
            span(0, 30, InspectedBase::sound), InspectedBase.seconds(6, 20, i -> sound(5000 * i)));

    assertThat(verdict(findings(kept.apply(8)))).isEqualTo("LOST_EPOCHS");
    assertThat(verdict(findings(kept.apply(3)))).isEqualTo("LOST_EPOCHS!");
    assertThat(
            verdict(
                inspect(
                        InspectedBase.both(
                            span(0, 900, InspectedBase::sound), span(900, 960, kept.apply(3))))
                    .findings()))
        .as("late in a recording")
        .startsWith("LOST_EPOCHS");
    assertThat(inspect(slower).findings()).as("a change of rate").isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 200, 1000, 5000})
  void timeTagsOffTheSecond(int step) {
    IntFunction<String> late =
        millis ->
            verdict(
                inspect(
                        InspectedBase.seconds(1, 60, i -> sound(i * step + millis)).stream()
                            .filter(each -> each instanceof Msm && each.type() != 1084)
                            .toList())
                    .findings()
                    .stream()
                    .filter(each -> each.kind() != Finding.Kind.NO_POSITION)
                    .toList());

    assertThat(List.of(late.apply(0), late.apply(1), late.apply(-3), late.apply(50)))
        .containsExactly("", "OFF_SECOND", "OFF_SECOND", "OFF_SECOND");
  }

  @Test
  void aPositionOrObservationsThatStopLateInARecording() {
    List<RtcmMessage> rest = span(60, 160, InspectedBase::sound);
    List<RtcmMessage> positions = rest.stream().filter(each -> !(each instanceof Msm)).toList();

    assertThat(
            verdict(
                inspect(
                        InspectedBase.both(
                            span(0, 60, InspectedBase::sound), InspectedBase.without(rest, 1005)))
                    .findings()))
        .isEqualTo("NO_POSITION!");
    assertThat(
            verdict(
                inspect(InspectedBase.both(span(0, 60, InspectedBase::sound), positions))
                    .findings()))
        .isEqualTo("STALLED!");
  }

  @Test
  void aJumpInTimeIsNoHealthyRecording() {
    assertThat(
            verdict(
                inspect(
                        InspectedBase.both(
                            span(0, 20, InspectedBase::sound),
                            span(9000, 9020, InspectedBase::sound)))
                    .findings()))
        .isEqualTo("GAPS");
  }

  @Test
  void malformedObservations() {
    IntFunction<List<RtcmMessage>> cut =
        millis ->
            sound(millis).stream()
                .map(
                    each -> {
                      ByteBuf payload = bytes(List.of(each)).skipBytes(3);
                      return each instanceof Msm ? RtcmMessage.decode(payload.readSlice(40)) : each;
                    })
                .toList();

    assertThat(verdict(findings(cut))).isEqualTo("TOO_FEW_SATELLITES! MALFORMED_MESSAGES");
  }
}
