package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.START;
import static dev.bitcast.stream.InspectedBase.bytes;
import static dev.bitcast.stream.InspectedBase.edited;
import static dev.bitcast.stream.InspectedBase.epoch;
import static dev.bitcast.stream.InspectedBase.sound;
import static dev.bitcast.stream.InspectedBase.standingStill;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.SettableClock;
import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Takes from a live base each thing that a rover needs, for a while. */
class LiveFaultsTest {
  /** What a base sends at a time, as bytes. */
  record LiveFault(String name, Finding.Kind kind, IntFunction<ByteBuf> sent) {
    static LiveFault of(String name, Finding.Kind kind, IntFunction<List<RtcmMessage>> sent) {
      return new LiveFault(name, kind, millis -> bytes(sent.apply(millis)));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Arguments> liveFaults() {
    List<LiveFault> faults = new ArrayList<>();
    Arrays.stream(SignalFault.values())
        .forEach(each -> faults.add(LiveFault.of(each.name(), each.kind, each.in(any -> true))));
    faults.add(
        LiveFault.of(
            "a cut antenna",
            Finding.Kind.TOO_FEW_SATELLITES,
            millis -> epoch(millis, each -> null)));
    faults.add(
        LiveFault.of("frozen ranges", Finding.Kind.FROZEN_RANGES, standingStill(each -> true)));
    faults.add(LiveFault.of("silence", Finding.Kind.STALLED, millis -> List.of()));
    faults.add(LiveFault.of("a frozen time", Finding.Kind.STALLED, millis -> sound(38_000)));
    faults.add(LiveFault.of("old data", Finding.Kind.STALE, millis -> sound(millis - 30_000)));
    faults.add(
        LiveFault.of(
            "no end flag",
            Finding.Kind.NO_END_OF_EPOCH,
            millis ->
                edited(
                    sound(millis),
                    Msm.class,
                    msm -> msm.toBuilder().multipleMessage(true).build())));
    faults.add(
        new LiveFault(
            "damage",
            Finding.Kind.DAMAGED_FRAMES,
            millis -> {
              ByteBuf bytes = bytes(sound(millis));
              return bytes.setByte(40, ~bytes.getByte(40));
            }));
    return faults.stream()
        .flatMap(
            fault -> IntStream.of(200, 1000, 2000).mapToObj(step -> Arguments.of(fault, step)));
  }

  @ParameterizedTest
  @MethodSource("liveFaults")
  void aLiveFaultIsSeriousWithinSecondsAndThenPasses(LiveFault fault, int step) {
    SettableClock clock = new SettableClock(START);
    List<StreamInspector> inspectors =
        List.of(StreamInspector.live(clock), StreamInspector.sampling(clock));
    for (int millis = 0; millis <= 85_000; millis += step) {
      clock.set(START.plusMillis(millis + 100L));
      boolean isFaulty = millis >= 40_000 && millis <= 54_000;
      ByteBuf bytes = isFaulty ? fault.sent.apply(millis) : bytes(sound(millis));
      for (StreamInspector inspector : inspectors) {
        inspector.add(bytes);
        List<Finding> serious = inspector.findings().stream().filter(Finding::serious).toList();
        if (millis < 40_000 || millis >= 84_000) {
          assertThat(serious).as("at %s ms", millis).isEmpty();
        } else if (isFaulty && millis >= 50_000) {
          assertThat(serious).as("at %s ms", millis).map(Finding::kind).contains(fault.kind);
        }
      }
    }
  }
}
