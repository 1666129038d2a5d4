package dev.bitcast.stream;

import java.util.ArrayDeque;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How often each value was seen: ever, or among the last few. */
final class Samples {
  private static final int WINDOW = 20;
  private static final int MAX_VALUES = 512;

  /** Fewer may be the cut ends of a capture. */
  private static final int MIN_CASES = 3;

  private final NavigableMap<Long, Long> counts = new TreeMap<>();
  private final @Nullable Queue<Long> window;
  private long total;

  Samples(boolean forgets) {
    window = forgets ? new ArrayDeque<>() : null;
  }

  void add(long value) {
    if (counts.size() >= MAX_VALUES && !counts.containsKey(value)) {
      return;
    }
    counts.merge(value, 1L, Long::sum);
    total++;
    if (window != null && window.add(value) && window.size() > WINDOW) {
      counts.compute(window.remove(), (old, count) -> count == 1 ? null : count - 1);
      total--;
    }
  }

  long total() {
    return total;
  }

  long count(LongPredicate test) {
    return matching(test).mapToLong(Map.Entry::getValue).sum();
  }

  /** Tells a habit from an accident: it takes a quarter of the samples. */
  boolean isCommon(LongPredicate test) {
    long count = count(test);
    return count >= MIN_CASES && 4 * count >= total;
  }

  /** Returns the most frequent value that passes a test, or 0. */
  long commonest(LongPredicate test) {
    return matching(test).max(Map.Entry.comparingByValue()).map(Map.Entry::getKey).orElse(0L);
  }

  /** Returns the lower median, or 0. */
  long median() {
    long seen = 0;
    for (Map.Entry<Long, Long> entry : counts.entrySet()) {
      seen += entry.getValue();
      if (2 * seen >= total) {
        return entry.getKey();
      }
    }
    return 0;
  }

  /** Returns words like "3 of 60 epochs". */
  String share(LongPredicate test) {
    return count(test) + " of " + (window == null ? "" : "the last ") + total + " epochs";
  }

  private Stream<Map.Entry<Long, Long>> matching(LongPredicate test) {
    return counts.entrySet().stream().filter(entry -> test.test(entry.getKey()));
  }
}
