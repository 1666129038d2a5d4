package dev.bitcast.text.internal;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the names that a mistyped one may have meant. Case is ignored. */
public final class NearestNames {
  /** The work grows with the square of this, and names come from peers. */
  private static final int LONGEST_COMPARED = 100;

  private NearestNames() {}

  /** Returns at most so many different names, the nearest first, and equals in the given order. */
  public static List<String> of(String typed, Iterable<String> names, int most) {
    // Only the best are kept, as all names of the largest sourcetable would fill a small heap.
    List<Map.Entry<String, Integer>> best = new ArrayList<>();
    for (String name : names) {
      Map.Entry<String, Integer> candidate = Map.entry(name, distance(typed, name));
      if (!best.contains(candidate)) {
        best.add(candidate);
        best.sort(comparingInt(Map.Entry::getValue));
        best.subList(Math.min(most, best.size()), best.size()).clear();
      }
    }
    return best.stream().map(Map.Entry::getKey).toList();
  }

  /** Tells whether so little differs that {@code typed} is likely a slip for {@code name}. */
  public static boolean isSlipFor(String typed, String name) {
    return distance(typed, name) <= Math.max(2, name.length() / 4);
  }

  /** Counts the insertions, deletions and replacements that turn one word into the other. */
  private static int distance(String typed, String name) {
    String from = comparable(typed);
    String to = comparable(name);
    int[] row = new int[to.length() + 1];
    Arrays.setAll(row, column -> column);
    for (int i = 0; i < from.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < to.length(); j++) {
        int replaced = diagonal + (from.charAt(i) == to.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replaced, Math.min(row[j], diagonal) + 1);
      }
    }
    return row[to.length()];
  }

  private static String comparable(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED)).toUpperCase(Locale.ROOT);
  }
}
