package dev.bitcast.stream;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.GlonassBiases;
import dev.bitcast.rtcm.RtcmEncoder;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.testing.SettableClock;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A healthy base of GPS, GLONASS and Galileo at 1 Hz, whose messages a test then spoils. */
final class InspectedBase {
  static final Instant START = Instant.parse("2026-06-03T12:00:00Z");
  static final GeodeticPosition PLACE = new GeodeticPosition(48, 11, 500);

  private InspectedBase() {}

  static StationPosition position(GeodeticPosition at) {
    return StationPosition.builder()
        .type(1005)
        .stationId(7)
        .ecefX(at.ecefX())
        .ecefY(at.ecefY())
        .ecefZ(at.ecefZ())
        .build();
  }

  /** Returns what is sent in a second: 1074, 1084 and 1094, and in every tenth 1005 and 1230. */
  static List<RtcmMessage> second(int second) {
    return second(second, 8, LeapSeconds.builtIn());
  }

  static List<RtcmMessage> second(int second, int satellitesEach, LeapSeconds table) {
    return epoch(
        1000 * second, table, each -> each.satelliteNumber() <= satellitesEach ? each : null);
  }

  /** Returns what is sent at a time, with each signal changed, or left out for null. */
  static List<RtcmMessage> epoch(int millis, UnaryOperator<Observation> edit) {
    return epoch(millis, LeapSeconds.builtIn(), edit);
  }

  private static List<RtcmMessage> epoch(
      int millis, LeapSeconds table, UnaryOperator<Observation> edit) {
    List<Observation> signals = new ArrayList<>();
    for (Constellation system :
        List.of(Constellation.GPS, Constellation.GLONASS, Constellation.GALILEO)) {
      for (int number = 1; number <= 8; number++) {
        Observation.Builder signal = Observation.builder(system, number, "1C");
        if (system == Constellation.GLONASS) {
          signal.frequencyChannel(0);
        }
        signal.pseudorange(2e7).phase(2e7 / system.wavelength("1C", 0)).lockTime(1000);
        Optional.ofNullable(edit.apply(signal.cn0(40 + number).build())).ifPresent(signals::add);
      }
    }
    GpsTime time = GpsTime.fromUtc(START.plusMillis(millis), LeapSeconds.builtIn());
    List<RtcmMessage> messages =
        new ArrayList<>(new EpochEncoder(4, table).toMessages(Epoch.of(time, 7, signals)));
    if (millis % 10_000 == 0) {
      messages.add(position(PLACE));
      messages.add(GlonassBiases.builder().type(1230).stationId(7).build());
    }
    return messages;
  }

  static List<RtcmMessage> seconds(int from, int to) {
    return seconds(from, to, InspectedBase::second);
  }

  static List<RtcmMessage> seconds(int from, int to, IntFunction<List<RtcmMessage>> each) {
    return IntStream.range(from, to).mapToObj(each).flatMap(List::stream).toList();
  }

  static List<RtcmMessage> without(List<RtcmMessage> messages, int type) {
    return messages.stream().filter(message -> message.type() != type).toList();
  }

  static <M extends RtcmMessage> List<RtcmMessage> edited(
      List<RtcmMessage> messages, Class<M> kind, UnaryOperator<M> edit) {
    return messages.stream()
        .map(message -> kind.isInstance(message) ? edit.apply(kind.cast(message)) : message)
        .toList();
  }

  static List<RtcmMessage> both(List<RtcmMessage> first, List<? extends RtcmMessage> then) {
    return Stream.concat(first.stream(), then.stream()).toList();
  }

  static ByteBuf bytes(List<RtcmMessage> messages) {
    ByteBuf bytes = Unpooled.buffer();
    messages.forEach(message -> RtcmEncoder.writeFrame(message, bytes));
    return bytes;
  }

  static StreamReport inspect(ByteBuf bytes) {
    StreamInspector inspector = StreamInspector.recorded(new SettableClock(START));
    inspector.add(bytes);
    inspector.finish();
    return inspector.report();
  }

  static StreamReport inspect(List<RtcmMessage> messages) {
    return inspect(bytes(messages));
  }

  /** Checks that a report has this finding and no other, and returns its evidence. */
  static String only(StreamReport report, Finding.Kind kind, boolean serious) {
    assertThat(report.findings()).map(Finding::kind).containsExactly(kind);
    assertThat(report.findings().get(0).serious()).as("serious").isEqualTo(serious);
    return report.findings().get(0).evidence();
  }

  static List<RtcmMessage> sound(int millis) {
    return epoch(millis, each -> each);
  }

  static IntFunction<List<RtcmMessage>> standingStill(Predicate<Observation> hit) {
    return millis ->
        epoch(
            millis,
            each ->
                each.toBuilder()
                    .pseudorange(
                        2e7 + 3 * each.satelliteNumber() + (hit.test(each) ? 0 : millis / 1000.0))
                    .build());
  }
}
