package dev.bitcast.client.internal.feed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What waits for one consumer or peer. Over its limits it drops the oldest groups. A group that is
 * partly taken is finished. Thread-safe.
 */
public final class EpochQueue<T> {
  /** What an entry costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 64;

  private record Entry<T>(T item, int bytes, DropGroup group, long since) {}

  private final QueueRules rules;
  private final boolean lossless;
  private final Deque<Entry<T>> begun = new ArrayDeque<>();
  private final Deque<Entry<T>> waiting = new ArrayDeque<>();

  /** Without these a rover has no fix, and behind a slow epoch they would always be too old. */
  private final Map<Integer, List<Entry<T>>> stationMessages = new LinkedHashMap<>();

  private long waitingWeight;
  private @Nullable DropGroup begunGroup;
  private @Nullable DropGroup droppedGroup;
  private @Nullable DropGroup missedGroup;

  public EpochQueue(QueueRules rules, boolean lossless) {
    this.rules = rules;
    this.lossless = lossless;
  }

  public synchronized void add(T item, int bytes, DropGroup group) {
    Entry<T> entry = new Entry<>(item, bytes, group, rules.nanoTime().getAsLong());
    if (group == droppedGroup) {
      rules.dropped().accept(bytes);
    } else if (group == begunGroup) {
      begun.add(entry);
    } else if (group != missedGroup) {
      waiting.add(entry);
      waitingWeight += bytes + OVERHEAD;
      trim();
    }
  }

  public synchronized @Nullable T poll() {
    if (begun.isEmpty() && !isEmpty()) {
      stationMessages.values().forEach(begun::addAll);
      stationMessages.clear();
      begunGroup = waiting.element().group();
      begun.addAll(takeGroup());
    }
    Entry<T> next = begun.poll();
    return next == null ? null : next.item();
  }

  public synchronized boolean isEmpty() {
    trim();
    return begun.isEmpty() && waiting.isEmpty();
  }

  /** Ignores the rest of a group whose start the taker has not seen. */
  public synchronized void startAfter(@Nullable DropGroup group) {
    missedGroup = group;
  }

  /** Gives up the partly taken group, so that a new connection starts with a whole one. */
  synchronized void abandonBegun() {
    if (!lossless && begunGroup != null) {
      missedGroup = begunGroup;
      begunGroup = null;
      stationMessages.values().forEach(this::drop);
      stationMessages.clear();
      drop(begun);
      begun.clear();
    }
  }

  public synchronized void clear() {
    begun.clear();
    stationMessages.clear();
    waiting.clear();
    waitingWeight = 0;
  }

  private void trim() {
    while (!lossless && !waiting.isEmpty() && isOverLimit()) {
      droppedGroup = waiting.element().group();
      int type = droppedGroup.stationMessage;
      // A peer that is yet to come may meet another base, so nothing is kept for it.
      if (type != 0 && begunGroup != null) {
        drop(Objects.requireNonNullElse(stationMessages.remove(type), List.of()));
        stationMessages.put(type, takeGroup());
      } else {
        drop(takeGroup());
      }
    }
  }

  private void drop(Collection<Entry<T>> entries) {
    if (!entries.isEmpty()) {
      rules.dropped().accept(entries.stream().mapToLong(Entry::bytes).sum());
    }
  }

  private boolean isOverLimit() {
    Entry<T> oldest = waiting.element();
    return rules.nanoTime().getAsLong() - oldest.since() > rules.age().toNanos()
        || (waitingWeight > rules.bytes() && oldest.group() != waiting.getLast().group());
  }

  private List<Entry<T>> takeGroup() {
    DropGroup group = waiting.element().group();
    List<Entry<T>> entries = new ArrayList<>();
    while (!waiting.isEmpty() && waiting.element().group() == group) {
      waitingWeight -= waiting.element().bytes() + OVERHEAD;
      entries.add(waiting.remove());
    }
    return entries;
  }
}
