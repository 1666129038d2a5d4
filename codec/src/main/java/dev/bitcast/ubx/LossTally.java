package dev.bitcast.ubx;

import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** Counts what one conversion leaves out, and remembers some of what was affected. */
final class LossTally {
  private static final int MAX_SUBJECTS = 12;

  private final Map<UbxLoss, Long> counts = new EnumMap<>(UbxLoss.class);
  private final Map<UbxLoss, LongSupplier> countedElsewhere = new EnumMap<>(UbxLoss.class);
  private final Map<UbxLoss, SortedSet<String>> subjects = new EnumMap<>(UbxLoss.class);

  void add(UbxLoss loss) {
    counts.merge(loss, 1L, Long::sum);
  }

  /** Adds a count that something else keeps. */
  void include(UbxLoss loss, LongSupplier count) {
    countedElsewhere.put(loss, count);
  }

  void add(UbxLoss loss, String subject) {
    add(loss);
    SortedSet<String> known = subjects.computeIfAbsent(loss, first -> new TreeSet<>());
    // One more than is shown tells that there are others.
    if (known.size() <= MAX_SUBJECTS) {
      known.add(subject);
    }
  }

  long count(UbxLoss loss) {
    return counts.getOrDefault(loss, 0L) + countedElsewhere.getOrDefault(loss, () -> 0).getAsLong();
  }

  /** Returns words like {@code left out malformed messages: 2 (0x0215)}. */
  String describe(UbxLoss loss) {
    String line = "left out " + loss.words + ": " + count(loss);
    SortedSet<String> known = subjects.get(loss);
    if (known == null) {
      return line;
    }
    String shown = String.join(", ", known.stream().limit(MAX_SUBJECTS).toList());
    return line + " (" + shown + (known.size() > MAX_SUBJECTS ? " and others)" : ")");
  }
}
