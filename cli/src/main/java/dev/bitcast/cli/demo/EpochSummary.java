package dev.bitcast.cli.demo;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import java.time.format.DateTimeFormatter;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** An epoch as one line for people. It has no date, as a stream need not tell its week. */
final class EpochSummary {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.S", Locale.ROOT);

  private EpochSummary() {}

  static String of(Epoch epoch) {
    Map<Constellation, Set<String>> satellites = new EnumMap<>(Constellation.class);
    for (Observation signal : epoch.signals()) {
      satellites
          .computeIfAbsent(signal.constellation(), unused -> new HashSet<>())
          .add(signal.satellite());
    }
    StringJoiner line = new StringJoiner("  ");
    line.add(TIME.format(epoch.time().toLocalDateTime())).add("station " + epoch.stationId());
    satellites.forEach((constellation, names) -> line.add(constellation + " " + names.size()));
    line.add(epoch.signals().size() + " signals");
    epoch.signals().stream()
        .filter(signal -> signal.pseudorange().isPresent())
        .findFirst()
        .ifPresent(signal -> line.add(describe(signal)));
    return line.toString();
  }

  private static String describe(Observation signal) {
    String range =
        String.format(
            Locale.ROOT,
            "%s %s %.3f m",
            signal.satellite(),
            signal.code(),
            signal.pseudorange().orElseThrow());
    return signal.cn0().isEmpty()
        ? range
        : range + " " + Math.round(signal.cn0().getAsDouble()) + " dB-Hz";
  }
}
