package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.internal.ConstellationNames;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Gathers the findings of one report. */
final class Findings {
  private final List<Finding> found = new ArrayList<>();

  void add(Finding.Kind kind, boolean serious, String summary, String evidence, String remedy) {
    found.add(new Finding(kind, serious, summary, evidence, remedy));
  }

  boolean has(Finding.Kind kind) {
    return found.stream().anyMatch(each -> each.kind() == kind);
  }

  List<Finding> seriousFirst() {
    return found.stream()
        .sorted(
            Comparator.comparing((Finding each) -> !each.serious()).thenComparing(Finding::kind))
        .toList();
  }

  static String list(Collection<Integer> types) {
    return types.stream().map(String::valueOf).collect(Collectors.joining(","));
  }

  /** Returns words like "GPS, GLONASS and Galileo". */
  static String names(Collection<Constellation> systems) {
    return systems.stream()
        .map(ConstellationNames::title)
        .collect(Collectors.joining(", "))
        .replaceFirst(", (\\w+)$", " and $1");
  }

  static String time(long millis) {
    double seconds = millis / 1000.0;
    if (seconds >= 2 * 86_400) {
      return rounded(seconds / 86_400) + " days";
    }
    if (seconds >= 7200) {
      return rounded(seconds / 3600) + " hours";
    }
    return seconds >= 600 ? rounded(seconds / 60) + " minutes" : rounded(seconds) + " s";
  }

  static String length(double metres) {
    return Math.abs(metres) >= 1000 ? rounded(metres / 1000) + " km" : rounded(metres) + " m";
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
