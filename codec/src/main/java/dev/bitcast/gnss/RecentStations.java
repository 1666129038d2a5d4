package dev.bitcast.gnss;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** State for the stations that were heard last, so that a stream cannot make it grow for ever. */
final class RecentStations<S> {
  static final int LIMIT = 32;

  private record Entry<S>(int id, S state) {}

  private final List<Entry<S>> oldestFirst = new ArrayList<>();
  private final IntFunction<S> create;

  RecentStations(IntFunction<S> create) {
    this.create = create;
  }

  S get(int id) {
    int last = oldestFirst.size() - 1;
    for (int i = last; i >= 0; i--) {
      Entry<S> entry = oldestFirst.get(i);
      if (entry.id == id) {
        if (i < last) {
          oldestFirst.add(oldestFirst.remove(i));
        }
        return entry.state;
      }
    }
    S state = create.apply(id);
    oldestFirst.add(new Entry<>(id, state));
    return state;
  }

  /** Forgets the station that was heard longest ago, if there are too many. */
  void trim(Consumer<S> forgotten) {
    if (oldestFirst.size() > LIMIT) {
      forgotten.accept(oldestFirst.remove(0).state);
    }
  }

  int size() {
    return oldestFirst.size();
  }

  List<S> all() {
    return oldestFirst.stream().map(Entry::state).toList();
  }
}
