package dev.bitcast.stream.internal.inspect;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often each value was seen: ever, or among the last few. */
public final class Samples {
  private static final int WINDOW = 20;
  private static final int MAX_VALUES = 512;

  private static final class Seen {
    long count;
    long longestRun;
  }

  private final NavigableMap<Long, Seen> values = new TreeMap<>();
  private final @Nullable Queue<Long> window;
  private long total;
  private long last;
  private long run;

  Samples(boolean forgets) {
    window = forgets ? new ArrayDeque<>() : null;
  }

  void add(long value) {
    // The window holds nothing else, as is usual in a sound stream.
    if (window != null && value == last && run >= WINDOW) {
      return;
    }
    if (values.size() >= MAX_VALUES && !values.containsKey(value)) {
      return;
    }
    Seen seen = values.computeIfAbsent(value, first -> new Seen());
    seen.count++;
    total++;
    run = value == last ? run + 1 : 1;
    last = value;
    if (window == null) {
      seen.longestRun = Math.max(seen.longestRun, run);
    } else if (window.add(value) && window.size() > WINDOW) {
      values.computeIfPresent(window.remove(), (old, its) -> --its.count == 0 ? null : its);
      total--;
    }
  }

  long total() {
    return total;
  }

  long count(LongPredicate test) {
    return matching(test).mapToLong(entry -> entry.getValue().count).sum();
  }

  /** Tells a habit from an accident: a quarter of the samples, or in a recording a long run. */
  public boolean isCommon(LongPredicate test, long longRun) {
    long count = count(test);
    return count >= FaultTally.MIN_CASES
        && (4 * count >= total
            || matching(test).anyMatch(entry -> entry.getValue().longestRun >= longRun));
  }

  /** Returns the most frequent value that passes a test, or 0. */
  public long commonest(LongPredicate test) {
    return matching(test)
        .max((one, other) -> Long.compare(one.getValue().count, other.getValue().count))
        .map(Map.Entry::getKey)
        .orElse(0L);
  }

  /** Returns the lower median, or 0. */
  long median() {
    long seen = 0;
    for (Map.Entry<Long, Seen> entry : values.entrySet()) {
      seen += entry.getValue().count;
      if (2 * seen >= total) {
        return entry.getKey();
      }
    }
    return 0;
  }

  /** Returns the least value that a fifth of the samples have, if that is below the median. */
  long shortestUsual() {
    long median = median();
    for (Map.Entry<Long, Seen> entry : values.headMap(median).entrySet()) {
      if (entry.getValue().count >= FaultTally.MIN_CASES && 5 * entry.getValue().count >= total) {
        return entry.getKey();
      }
    }
    return median;
  }

  /** Returns words like "3 of 60 epochs". */
  public String share(LongPredicate test) {
    return count(test) + " of " + (window == null ? "" : "the last ") + total + " epochs";
  }

  private Stream<Map.Entry<Long, Seen>> matching(LongPredicate test) {
    return values.entrySet().stream().filter(entry -> test.test(entry.getKey()));
  }
}
