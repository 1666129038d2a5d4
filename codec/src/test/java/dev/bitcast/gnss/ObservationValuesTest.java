package dev.bitcast.gnss;

import static dev.bitcast.gnss.Messages.MILLISECOND;
import static dev.bitcast.gnss.Messages.RANGE;
import static dev.bitcast.gnss.Messages.blank;
import static dev.bitcast.gnss.Messages.legacy;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static dev.bitcast.gnss.Messages.signals;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObservationValuesTest {
  private static final double GPS_L1 = 299_792_458 / 1575.42e6;
  private static final OptionalDouble INVALID = OptionalDouble.empty();

  private static Observation only(RtcmMessage... messages) {
    List<Observation> signals = signals(messages);
    assertThat(signals).hasSize(1);
    return signals.get(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {1075, 1077})
  void anInvalidPartLeavesOutOnlyWhatNeedsIt(int type) {
    Observation noFineRange = only(msm(type, 0, row -> row.finePseudorange(INVALID)));
    Observation noFinePhase = only(msm(type, 0, row -> row.finePhaseRange(INVALID)));
    Observation noWholeRange = only(msm(type, 0, row -> row.wholeRange(INVALID), row -> {}));

    assertThat(List.of(noFineRange.phase(), noFinePhase.pseudorange())).doesNotContain(INVALID);
    assertThat(
            List.of(
                noFineRange.pseudorange(),
                noFinePhase.phase(),
                noWholeRange.pseudorange(),
                noWholeRange.phase(),
                only(msm(type, 0, row -> row.fineRangeRate(1))).doppler(),
                only(msm(type, 0, row -> row.roughRangeRate(1), row -> {})).doppler()))
        .containsOnly(INVALID);
  }

  @Test
  void invalidLegacyValuesAreAbsent() {
    List<Observation> signals =
        signals(
            legacy(
                1004,
                0,
                row -> row.l1PhaseMinusRange(INVALID).l2LockTimeIndicator(1).l2Cn0(30.25)));

    assertThat(signals).map(Observation::phase).containsExactly(INVALID, INVALID);
    assertThat(signals)
        .map(Observation::pseudorange)
        .containsExactly(OptionalDouble.of(RANGE), INVALID);
  }

  @Test
  void signalStrengthHasEachMessagesStepAndIsNeverZero() {
    assertThat(
            signals(
                msm(1074, 0, row -> row.cn0(40.3)),
                msm(1076, 1, row -> row.cn0(40.3)),
                legacy(1002, 2, row -> row.l1Cn0(40.3)),
                msm(1074, 3)))
        .map(signal -> signal.cn0().orElse(-1))
        .containsExactly(40.0, 40.3125, 40.25, -1.0);
  }

  @Test
  void messagesWithoutWholeMillisecondsGiveNoRange() {
    assertThat(signals(msm(1073, 0), legacy(1001, 1, row -> {}), legacy(1009, 2, row -> {})))
        .hasSize(3)
        .flatMap(Observation::pseudorange, Observation::phase)
        .containsOnly(INVALID);
  }

  @Test
  void theGlonassAmbiguityCountsTwoMilliseconds() {
    ByteBuf payload = Unpooled.buffer();
    legacy(1010, 0, row -> row.l1Pseudorange(1000)).encode(payload);
    BitView.of(payload).setBits(61 + 64, 33, 7);

    assertThat(only(RtcmMessage.decode(payload)).pseudorange())
        .hasValueCloseTo(66 * MILLISECOND + 1000, within(1e-6));
  }

  @Test
  void aLegacyPhaseGoesOnThroughItsWrap() {
    List<Observation> signals =
        signals(
            legacy(1002, 0, row -> row.l1PhaseMinusRange(749 * GPS_L1)),
            legacy(1002, 1, row -> row.l1PhaseMinusRange(-749 * GPS_L1)));

    assertThat(signals.get(1).phase().orElseThrow() - signals.get(0).phase().orElseThrow())
        .isCloseTo(2, within(0.01));
    assertThat(signals.get(1).slip()).isFalse();
  }

  @Test
  void aSatelliteThatRecedesHasANegativeDoppler() {
    Msm receding = msm(1077, 0, row -> row.roughRangeRate(100), row -> row.fineRangeRate(0.5));

    assertThat(only(receding).doppler()).hasValueCloseTo(-100.5 / GPS_L1, within(1e-9));
  }

  @Test
  void satellitesHaveTheirRinexNames() {
    assertThat(signals(msm(1114, 0), msm(1104, 1), legacy(1002, 2, row -> row.id(53))))
        .map(Observation::satellite)
        .containsExactly("J01", "S20", "S33");
  }

  @Test
  void aGlonassPhaseWaitsForItsChannelWhicheverMessageTellsIt() {
    double cycles = 0.07 * (1602e6 - 4 * 562_500);
    List<RtcmMessage> tellers =
        List.of(
            blank(1020, GlonassEphemeris.class).toBuilder()
                .satelliteId(1)
                .frequencyChannel(-4)
                .build(),
            legacy(1010, 0, row -> row.frequencyChannel(-4)),
            msm(1085, 0, row -> row.frequencyChannel(-4), row -> {}));

    assertThat(only(msm(1084, 1)).phase()).isEmpty();
    assertThat(only(msm(1084, 1)).pseudorange()).hasValue(RANGE);
    assertThat(tellers)
        .allSatisfy(
            teller ->
                assertThat(signals(teller, msm(1084, 1)))
                    .last()
                    .satisfies(
                        signal ->
                            assertThat(signal.phase()).hasValueCloseTo(cycles, within(1e-6))));
  }

  @Test
  void theThreeLockScalesGiveLowerBoundsInSeconds() {
    assertThat(
            signals(
                legacy(1002, 0, row -> row.l1LockTimeIndicator(24)),
                legacy(1002, 1, row -> row.l1LockTimeIndicator(127)),
                msm(1074, 2, row -> row.lockTimeIndicator(0)),
                msm(1074, 3, row -> row.lockTimeIndicator(6)),
                msm(1077, 4, row -> row.extendedLockTimeIndicator(6 * 32)),
                msm(1077, 5, row -> row.extendedLockTimeIndicator(704))))
        .map(signal -> signal.lockTime().orElseThrow())
        .containsExactly(24.0, 937.0, 0.0, 1.024, 1.024, 67_108.864);
  }

  @Test
  void aLockTimeThatFallsOrDoesNotCoverAGapIsASlip() {
    assertThat(
            signals(
                msm(1074, 0, row -> row.lockTimeIndicator(10)),
                msm(1074, 1, row -> row.lockTimeIndicator(10)),
                msm(1074, 2, row -> row.lockTimeIndicator(9)),
                msm(1074, 10, row -> row.lockTimeIndicator(10)),
                msm(1074, 70, row -> row.lockTimeIndicator(11))))
        .map(Observation::slip)
        .containsExactly(true, false, true, false, true);
  }

  @Test
  void theHalfCycleFlagIsNoSlip() {
    assertThat(signals(msm(1074, 0), msm(1074, 1, row -> row.halfCycleAmbiguity(true))).get(1))
        .matches(Observation::halfCycleAmbiguity)
        .matches(signal -> !signal.slip());
  }

  @Test
  void theFinerMessageWinsInEitherOrderAndTheCoarserFillsIn() {
    Msm fine = msm(1076, 0, row -> row.cn0(40.5));
    Msm coarse = msm(1075, 0, row -> row.roughRangeRate(1), row -> row.cn0(41).fineRangeRate(0));

    assertThat(only(more(fine), coarse)).isEqualTo(only(more(coarse), fine));
    assertThat(only(more(fine), coarse).cn0()).hasValue(40.5);
    assertThat(only(more(fine), coarse).doppler()).isPresent();
  }
}
