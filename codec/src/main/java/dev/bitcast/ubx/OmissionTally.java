package dev.bitcast.ubx;

import java.util.EnumMap;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/** Counts what one conversion leaves out, and remembers some of what was affected. */
final class OmissionTally {
  private static final int MAX_SUBJECTS = 12;

  private final Map<UbxOmission, Long> counts = new EnumMap<>(UbxOmission.class);
  private final Map<UbxOmission, LongSupplier> countedElsewhere = new EnumMap<>(UbxOmission.class);
  private final Map<UbxOmission, SortedSet<String>> subjects = new EnumMap<>(UbxOmission.class);

  void add(UbxOmission reason) {
    counts.merge(reason, 1L, Long::sum);
  }

  /** Adds a count that something else keeps. */
  void include(UbxOmission reason, LongSupplier count) {
    countedElsewhere.put(reason, count);
  }

  void add(UbxOmission reason, String subject) {
    add(reason);
    SortedSet<String> known = subjects.computeIfAbsent(reason, first -> new TreeSet<>());
    // One more than is shown tells that there are others.
    if (known.size() <= MAX_SUBJECTS) {
      known.add(subject);
    }
  }

  long count(UbxOmission reason) {
    return counts.getOrDefault(reason, 0L)
        + countedElsewhere.getOrDefault(reason, () -> 0).getAsLong();
  }

  /** Returns words like {@code left out malformed messages: 2 (0x0215)}. */
  String describe(UbxOmission reason) {
    String line = "left out " + reason.words + ": " + count(reason);
    SortedSet<String> known = subjects.get(reason);
    if (known == null) {
      return line;
    }
    String shown = String.join(", ", known.stream().limit(MAX_SUBJECTS).toList());
    return line + " (" + shown + (known.size() > MAX_SUBJECTS ? " and others)" : ")");
  }
}
