package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.PLACE;
import static dev.bitcast.stream.InspectedBase.START;
import static dev.bitcast.stream.InspectedBase.bytes;
import static dev.bitcast.stream.InspectedBase.edited;
import static dev.bitcast.stream.InspectedBase.only;
import static dev.bitcast.stream.InspectedBase.position;
import static dev.bitcast.stream.InspectedBase.second;
import static dev.bitcast.stream.InspectedBase.without;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.SettableClock;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class LiveInspectionTest {
  private final SettableClock clock = new SettableClock(START);
  private final StreamInspector inspector = StreamInspector.live(clock);

  /** Sends what belongs to each second 200 ms after it. */
  private StreamReport play(int from, int to, IntFunction<List<RtcmMessage>> each) {
    for (int second = from; second < to; second++) {
      clock.set(START.plusSeconds(second).plusMillis(200));
      inspector.add(bytes(each.apply(second)));
    }
    return inspector.report();
  }

  private StreamReport silence(int from, int to) {
    return play(from, to, i -> List.of());
  }

  @Test
  void measuresLatency() {
    StreamReport report = play(0, 40, InspectedBase::second);

    assertThat(report.findings()).isEmpty();
    assertThat(report.latency()).hasValue(Duration.ofMillis(200));
  }

  @Test
  void aCastersGreetingDoesNotShortenAPeriod() {
    inspector.add(bytes(List.of(position(PLACE))));

    assertThat(play(6, 21, InspectedBase::second).messages().get(0).period())
        .hasValue(Duration.ofSeconds(10));
  }

  @Test
  void staleDataIsFoundUntilItIsFreshAgain() {
    assertThat(only(play(0, 20, i -> second(i - 15)), Finding.Kind.STALE, true))
        .contains("15.2 s past");
    assertThat(play(20, 100, InspectedBase::second).findings()).isEmpty();
  }

  @Test
  void aStallBecomesAGapAndIsThenForgiven() {
    play(0, 20, InspectedBase::second);

    assertThat(silence(20, 24).findings()).isEmpty();
    assertThat(only(silence(24, 40), Finding.Kind.STALLED, true))
        .isEqualTo("The last observation came 20 s ago.");
    only(play(40, 50, InspectedBase::second), Finding.Kind.GAPS, false);
    assertThat(play(50, 110, InspectedBase::second).findings()).isEmpty();
    assertThat(inspector.report().gaps()).isOne();
  }

  @Test
  void observationsThatStopWhileThePositionGoesOn() {
    play(0, 20, InspectedBase::second);

    assertThat(only(play(20, 30, i -> List.of(position(PLACE))), Finding.Kind.STALLED, true))
        .contains("other messages");
  }

  @Test
  void aSlowBaseIsWatchedUntilItsRateShows() {
    IntFunction<List<RtcmMessage>> slow = i -> i % 20 == 0 ? second(i) : List.of();

    assertThat(play(0, 12, slow).isConclusive()).isFalse();
    only(play(12, 21, slow), Finding.Kind.SLOW_EPOCHS, false);
    assertThat(inspector.report().isConclusive()).isTrue();
  }

  @Test
  void aBaseThatNeverObserves() {
    only(
        play(0, 10, i -> i == 0 ? List.of(position(PLACE)) : List.of()),
        Finding.Kind.NO_OBSERVATIONS,
        true);
  }

  @Test
  void aFaultIsFoundAfterAHealthyHourAndPassesWhenItIsMended() {
    play(0, 3600, InspectedBase::second);

    assertThat(play(3600, 3610, i -> without(second(i), 1094)).findings())
        .map(Finding::kind)
        .containsExactly(Finding.Kind.NO_END_OF_EPOCH, Finding.Kind.MISSING_CONSTELLATION);
    only(play(3610, 3640, i -> second(i, 8, utc -> 17)), Finding.Kind.OUT_OF_STEP, true);
    assertThat(play(3640, 3670, InspectedBase::second).findings()).isEmpty();
  }

  @Test
  void aHandOverToAnotherBaseIsNoFault() {
    play(0, 60, InspectedBase::second);
    StreamReport report =
        play(
            60,
            80,
            i ->
                edited(
                    without(without(second(i), 1005), 1230),
                    Msm.class,
                    msm -> msm.toBuilder().stationId(9).build()));

    assertThat(report.findings()).isEmpty();
    assertThat(report.stationId()).hasValue(9);
  }

  @Test
  void aSilentCasterIsWaitingUnlessItHasThePosition() {
    silence(0, 10);
    inspector.acceptedByCaster();

    assertThat(silence(10, 12).findings()).isEmpty();
    only(silence(12, 20), Finding.Kind.WAITING_FOR_POSITION, true);
    inspector.roverAt(PLACE);
    only(inspector.report(), Finding.Kind.NO_DATA, true);
    assertThat(play(20, 25, InspectedBase::second).findings()).isEmpty();
  }
}
