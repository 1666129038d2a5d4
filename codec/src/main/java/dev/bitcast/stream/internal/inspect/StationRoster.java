package dev.bitcast.stream.internal.inspect;

import dev.bitcast.internal.RecentMap;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The stations that a stream has named lately, and which of them a rover would follow. */
public final class StationRoster {
  private static final int MAX_STATIONS = 16;

  private final InspectionTime time;
  private final Function<Integer, StationChecks> newStation;
  private final Map<Integer, StationChecks> stations = new RecentMap<>(MAX_STATIONS);

  StationRoster(InspectionTime time, Function<Integer, StationChecks> newStation) {
    this.time = time;
    this.newStation = newStation;
  }

  StationChecks get(int id) {
    return stations.computeIfAbsent(id, newStation);
  }

  Collection<StationChecks> all() {
    return List.copyOf(stations.values());
  }

  public Optional<StationChecks> main() {
    if (stations.size() == 1) {
      return Optional.of(stations.values().iterator().next());
    }
    long latest = stations.values().stream().mapToLong(each -> each.observedAt).max().orElse(0);
    return stations.values().stream()
        .max(
            Comparator.comparing(
                    (StationChecks each) ->
                        each.observations() > 0
                            && (!time.isLive()
                                || latest - each.observedAt <= time.longestSilence()))
                .thenComparingLong(StationChecks::observations)
                .thenComparingLong(StationChecks::positions));
  }

  /** Returns the other stations. A live rover is handed from base to base, which is no fault. */
  public List<StationChecks> beside(StationChecks main) {
    return stations.values().stream()
        .filter(each -> each != main && time.isRecent(each.lastAt))
        .filter(each -> !time.isLive() || each.observations() == 0 || each.overlaps(main))
        .toList();
  }
}
