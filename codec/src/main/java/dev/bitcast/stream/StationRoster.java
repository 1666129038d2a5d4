package dev.bitcast.stream;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.internal.RecentMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stations that a stream has named lately, and which of them a rover would follow. */
final class StationRoster {
  private static final int MAX_STATIONS = 16;
  private static final int MAX_NAMED = 4;

  private final InspectionTime time;
  private final Map<Integer, StationChecks> stations = new RecentMap<>(MAX_STATIONS);

  StationRoster(InspectionTime time) {
    this.time = time;
  }

  StationChecks get(int id) {
    return stations.computeIfAbsent(id, key -> new StationChecks(key, time));
  }

  Optional<StationChecks> main() {
    long latest = stations.values().stream().mapToLong(each -> each.observedAt).max().orElse(0);
    return stations.values().stream()
        .max(
            Comparator.comparing(
                    (StationChecks each) ->
                        each.observations > 0
                            && (!time.isLive() || latest - each.observedAt <= time.patience()))
                .thenComparingLong(each -> each.observations)
                .thenComparingLong(each -> each.positions));
  }

  void diagnose(Findings findings, StationChecks main, @Nullable GeodeticPosition rover) {
    // A live rover is handed from one base to the next, which is no fault.
    List<StationChecks> others =
        stations.values().stream()
            .filter(each -> each != main && time.matters(each.lastAt))
            .filter(each -> !time.isLive() || each.observations == 0 || overlap(each, main))
            .toList();
    boolean isStrayPosition =
        main.position == null
            && others.stream().anyMatch(each -> each.position != null && each.observations == 0);
    main.diagnose(findings, rover, isStrayPosition);
    if (others.isEmpty() || !main.isStreaming()) {
      return;
    }
    boolean areTwoBases =
        others.stream().anyMatch(each -> each.isStreaming() && overlap(each, main));
    findings.add(
        Finding.Kind.MIXED_STATION_IDS,
        isStrayPosition || areTwoBases,
        "The stream has more than one station id",
        Stream.concat(Stream.of(main), others.stream())
            .limit(MAX_NAMED)
            .map(each -> "Id " + each.id + " is in " + list(each.types) + ".")
            .collect(Collectors.joining(" ")),
        others.stream().anyMatch(each -> each.observations > 0)
            ? "Send one base on each mountpoint. Rovers start anew at each change of the id."
            : "Rovers ignore messages with another id than the observations'. Make them equal,"
                + " in the base or with relay --station-id "
                + main.id
                + ".");
  }

  private static boolean overlap(StationChecks one, StationChecks other) {
    return one.lastAt > other.firstAt && other.lastAt > one.firstAt;
  }

  static String list(Collection<Integer> types) {
    return types.stream().map(String::valueOf).collect(Collectors.joining(","));
  }
}
