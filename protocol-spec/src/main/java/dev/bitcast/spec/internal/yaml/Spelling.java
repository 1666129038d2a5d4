package dev.bitcast.spec.internal.yaml;

import static java.util.Map.entry;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;

/** Suggests what a misspelt word should have been. */
final class Spelling {
  private static final int MAX_LISTED = 32;

  /** What other languages for layouts call things. */
  private static final Map<String, String> OWN_WORDS =
      Map.ofEntries(
          entry("if", "when"),
          entry("endian", "byteOrder"),
          entry("endianness", "byteOrder"),
          entry("repeat", "count"),
          entry("length", "count"),
          entry("const", "always"),
          entry("contents", "always"),
          entry("crc", "checksum"),
          entry("checksum", "check"),
          entry("terminator", "until"),
          entry("delimiter", "trailer"),
          entry("description", "doc"),
          entry("factor", "scale"),
          entry("fields", "layout"),
          entry("seq", "layout"),
          entry("id", "variants"),
          entry("poly", "polynomial"),
          entry("refin", "reflectIn"),
          entry("refout", "reflectOut"),
          entry("from", "fromByte"),
          entry("to", "toByte"),
          entry("little-endian", "lsb-first"),
          entry("big-endian", "msb-first"));

  private Spelling() {}

  static String hint(String word, Collection<String> known) {
    if (known.contains(OWN_WORDS.getOrDefault(word, word))) {
      return "write '" + OWN_WORDS.getOrDefault(word, word) + "'";
    }
    if (known.isEmpty()) {
      return "define it first";
    }
    String nearest = nearest(word, known);
    if (distance(word, nearest) <= Math.max(1, nearest.length() / 3)) {
      return "did you mean '" + nearest + "'?";
    }
    return known.size() > MAX_LISTED
        ? "define it, or write a known one like '" + nearest + "'"
        : "write one of " + String.join(", ", new TreeSet<>(known));
  }

  static String nearest(String word, Collection<String> known) {
    return Collections.min(known, Comparator.comparingInt(each -> distance(word, each)));
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours, ignoring case. */
  private static int distance(String typed, String known) {
    String a = typed.substring(0, Math.min(typed.length(), 100)).toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        int best = i + j;
        if (i > 0 && j > 0) {
          int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
          best = Math.min(replace, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        }
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          best = Math.min(best, cost[i - 2][j - 2] + 1);
        }
        cost[i][j] = best;
      }
    }
    return cost[a.length()][b.length()];
  }
}
