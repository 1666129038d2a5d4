package dev.bitcast.rinex;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Gives one station's epochs in the order of their times, each time once. It holds them a while, so
 * that a constellation out of step, or a stray time in the future, does not shut out the rest.
 */
final class EpochOrder {
  private static final long HOLD_MILLIS = 30_000;
  private static final int MAX_HELD_SIGNALS = 100_000;

  interface Sink {
    void write(Epoch epoch) throws IOException;
  }

  private final Sink out;
  private final TreeMap<Long, Epoch> held = new TreeMap<>();
  private int heldSignals;
  private final long[] lastTimes = new long[15];
  private int next;
  private long previous = Long.MIN_VALUE;
  private long reordered;
  private long written = Long.MIN_VALUE;
  private long leftOut;

  EpochOrder(Sink out) {
    this.out = out;
  }

  void add(Epoch epoch) throws IOException {
    long time = epoch.time().millis();
    if (time <= written) {
      leftOut++;
      return;
    }
    Epoch earlier = held.get(time);
    Epoch whole = earlier == null ? epoch : joined(earlier, epoch);
    held.put(time, whole);
    heldSignals += whole.signals().size() - (earlier == null ? 0 : earlier.signals().size());
    reordered += time < previous ? 1 : 0;
    previous = time;
    lastTimes[next] = time;
    next = (next + 1) % lastTimes.length;
    while (!held.isEmpty() && held.firstKey() + HOLD_MILLIS <= earliestOfLate()) {
      writeFirst();
    }
    while (heldSignals > MAX_HELD_SIGNALS) {
      makeRoomFor(epoch);
    }
  }

  private long earliestOfLate() {
    long earliest = Long.MAX_VALUE;
    for (long time : lastTimes) {
      earliest = Math.min(earliest, time);
    }
    return earliest;
  }

  /** Of two runs of times that go on side by side, the one with more signals is kept. */
  private void makeRoomFor(Epoch epoch) throws IOException {
    Epoch last = held.lastEntry().getValue();
    if (held.lastKey() > epoch.time().millis() + HOLD_MILLIS
        && last.signals().size() < epoch.signals().size()) {
      held.pollLastEntry();
      heldSignals -= last.signals().size();
      leftOut++;
    } else {
      writeFirst();
    }
  }

  /** A signal that comes twice keeps its first values, as a repeat would look like a slip. */
  private static Epoch joined(Epoch first, Epoch second) {
    Map<String, Observation> signals = new HashMap<>();
    Map<String, OptionalInt> channels = new HashMap<>();
    for (Epoch part : List.of(first, second)) {
      for (Observation signal : part.signals()) {
        OptionalInt channel = signal.frequencyChannel();
        if (channel.isEmpty()
            || channels.computeIfAbsent(signal.satellite(), name -> channel).equals(channel)) {
          signals.merge(
              signal.satellite() + signal.code(),
              signal,
              (old, next) -> old.phase().isEmpty() && next.phase().isPresent() ? next : old);
        }
      }
    }
    return Epoch.of(first.time(), first.stationId(), signals.values());
  }

  void flush() throws IOException {
    while (!held.isEmpty()) {
      writeFirst();
    }
  }

  private void writeFirst() throws IOException {
    Epoch epoch = held.pollFirstEntry().getValue();
    heldSignals -= epoch.signals().size();
    written = epoch.time().millis();
    out.write(epoch);
  }

  long leftOut() {
    return leftOut;
  }

  void addWarnings(List<String> lines) {
    if (reordered > 0) {
      lines.add(
          "epochs that came after a later one, and are written at the time that they state: "
              + reordered
              + "; a constellation may be out of step");
    }
    if (leftOut > 0) {
      lines.add(
          "epochs left out, as their times are out of order: "
              + leftOut
              + "; give recordings in their order, and each once");
    }
  }
}
