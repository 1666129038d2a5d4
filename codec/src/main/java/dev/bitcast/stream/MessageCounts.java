package dev.bitcast.stream;

import dev.bitcast.rtcm.MalformedMessage;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** The count and period of each message number. */
final class MessageCounts {
  private static final int MAX_TYPES = 256;

  /** Without epochs to go by, frames that arrive this close are one sending. */
  private static final long BURST_MILLIS = 150;

  private final class Row {
    final String name;
    final Samples steps = new Samples(time.isLive());
    long count;
    long malformed;
    long pace = InspectionTime.NEVER;
    long seenAt;
    boolean wasPacedByClock;

    Row(int type) {
      name = MessageInfo.of(type).name();
    }
  }

  private final InspectionTime time;
  private final Map<Integer, Row> rows = new TreeMap<>();

  MessageCounts(InspectionTime time) {
    this.time = time;
  }

  void note(RtcmMessage message) {
    int type = message.type();
    if (rows.size() == MAX_TYPES && !rows.containsKey(type)) {
      return;
    }
    Row row = rows.computeIfAbsent(type, Row::new);
    long step =
        row.pace == InspectionTime.NEVER ? 0 : InspectionTime.roundStep(time.pace() - row.pace);
    // A caster greets a rover with messages that are off their schedule, before any epoch.
    if (row.wasPacedByClock == time.isPacedByClock()
        && step > (row.wasPacedByClock ? BURST_MILLIS : 0)) {
      row.steps.add(step);
    }
    row.pace = time.pace();
    row.wasPacedByClock = time.isPacedByClock();
    row.seenAt = time.now();
    row.count++;
    row.malformed += message instanceof MalformedMessage ? 1 : 0;
  }

  boolean has(IntPredicate types) {
    return rows.keySet().stream().anyMatch(types::test);
  }

  /** Returns the numbers that are sent time and again, which single samples are not. */
  List<Integer> regular(IntPredicate types) {
    return rows.entrySet().stream()
        .filter(row -> row.getValue().steps.total() > 0 && time.matters(row.getValue().seenAt))
        .map(Map.Entry::getKey)
        .filter(types::test)
        .toList();
  }

  List<StreamReport.MessageCount> list() {
    List<StreamReport.MessageCount> list = new ArrayList<>();
    rows.forEach(
        (type, row) -> {
          Optional<Duration> period =
              Optional.of(Duration.ofMillis(row.steps.median())).filter(step -> !step.isZero());
          list.add(new StreamReport.MessageCount(type, row.name, row.count, row.malformed, period));
        });
    return List.copyOf(list);
  }
}
