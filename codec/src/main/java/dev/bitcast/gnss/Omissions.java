package dev.bitcast.gnss;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * Counts what was left out on the way from messages to epochs, or back. Any thread may read it.
 *
 * <pre>{@code
 * if (decoder.omissions().count(Omission.NO_FREQUENCY_CHANNEL) > 0) {
 *   askForEphemerides(decoder.omissions().subjects(Omission.NO_FREQUENCY_CHANNEL));
 * }
 * }</pre>
 */
public final class Omissions {
  private static final class Tally {
    long count;

    // Satellites, signals and message numbers are few, so this is bounded.
    final SortedSet<String> subjects = new TreeSet<>();
  }

  private final Map<Omission, Tally> tallies = new EnumMap<>(Omission.class);

  /** Starts at zero, for {@link EpochDecoder.Builder#omissions}. */
  public Omissions() {}

  synchronized void add(Omission reason, String subject) {
    Tally tally = tallies.computeIfAbsent(reason, first -> new Tally());
    tally.count++;
    tally.subjects.add(subject);
  }

  /** Returns how often a reason has applied, in the unit that the reason names. */
  public synchronized long count(Omission reason) {
    Tally tally = tallies.get(reason);
    return tally == null ? 0 : tally.count;
  }

  /** Returns what was affected, for people to read: satellites, signals or message numbers. */
  public synchronized List<String> subjects(Omission reason) {
    Tally tally = tallies.get(reason);
    return tally == null ? List.of() : List.copyOf(tally.subjects);
  }

  /** Returns whether nothing has been left out. */
  public synchronized boolean isEmpty() {
    return tallies.isEmpty();
  }

  @Override
  public synchronized String toString() {
    return "Omissions" + tallies.keySet().stream().map(key -> key + "=" + count(key)).toList();
  }
}
