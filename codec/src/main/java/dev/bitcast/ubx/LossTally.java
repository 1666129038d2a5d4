package dev.bitcast.ubx;

import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** Counts what one conversion leaves out, and remembers some of what was affected. */
final class LossTally {
  private static final int MAX_SUBJECTS = 12;

  private final Map<UbxOmission, Long> counts = new EnumMap<>(UbxOmission.class);
  private final Map<UbxOmission, LongSupplier> countedElsewhere = new EnumMap<>(UbxOmission.class);
  private final Map<UbxOmission, SortedSet<String>> subjects = new EnumMap<>(UbxOmission.class);

  void add(UbxOmission loss) {
    counts.merge(loss, 1L, Long::sum);
  }

  /** Adds a count that something else keeps. */
  void include(UbxOmission loss, LongSupplier count) {
    countedElsewhere.put(loss, count);
  }

  void add(UbxOmission loss, String subject) {
    add(loss);
    SortedSet<String> known = subjects.computeIfAbsent(loss, first -> new TreeSet<>());
    // One more than is shown tells that there are others.
    if (known.size() <= MAX_SUBJECTS) {
      known.add(subject);
    }
  }

  long count(UbxOmission loss) {
    return counts.getOrDefault(loss, 0L) + countedElsewhere.getOrDefault(loss, () -> 0).getAsLong();
  }

  /** Returns words like {@code left out malformed messages: 2 (0x0215)}. */
  String describe(UbxOmission loss) {
    String line = "left out " + loss.words + ": " + count(loss);
    SortedSet<String> known = subjects.get(loss);
    if (known == null) {
      return line;
    }
    String shown = String.join(", ", known.stream().limit(MAX_SUBJECTS).toList());
    return line + " (" + shown + (known.size() > MAX_SUBJECTS ? " and others)" : ")");
  }
}
