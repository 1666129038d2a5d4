package dev.bitcast.gnss;

import dev.bitcast.internal.RecentMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** State for the stations that were heard last, so that a stream cannot make it grow for ever. */
final class RecentStations<S> {
  static final int LIMIT = 32;

  /** It has room for one more, so that a station is forgotten only when its user is ready. */
  private final Map<Integer, S> oldestFirst = new RecentMap<>(LIMIT + 1);

  private final Function<Integer, S> create;

  /** Most streams have one station, and need no look-up. */
  private @Nullable S latest;

  private int latestId;

  RecentStations(Function<Integer, S> create) {
    this.create = create;
  }

  S get(int id) {
    S state = latest;
    if (state == null || id != latestId) {
      state = oldestFirst.computeIfAbsent(id, create);
      latest = state;
      latestId = id;
    }
    return state;
  }

  /** Forgets the station that was heard longest ago, if there are too many. */
  void trim(Consumer<S> forgotten) {
    if (oldestFirst.size() > LIMIT) {
      Iterator<S> states = oldestFirst.values().iterator();
      S oldest = states.next();
      states.remove();
      forgotten.accept(oldest);
    }
  }

  int size() {
    return oldestFirst.size();
  }

  List<S> all() {
    return List.copyOf(oldestFirst.values());
  }
}
