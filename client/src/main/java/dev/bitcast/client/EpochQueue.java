package dev.bitcast.client;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * What waits for one consumer or peer. Over its limits it drops the oldest groups, a group being an
 * epoch or whatever else must stay together. A group that is partly taken is finished. Thread-safe.
 */
final class EpochQueue<T> {
  /** What an entry costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 64;

  private static final long NO_GROUP = -1;

  private record Entry<T>(T item, int bytes, long group, long since) {}

  private final Link link;
  private final boolean lossless;
  private final Deque<Entry<T>> begun = new ArrayDeque<>();
  private final Deque<Entry<T>> waiting = new ArrayDeque<>();
  private long waitingWeight;
  private long begunGroup = NO_GROUP;
  private long droppedGroup = NO_GROUP;
  private long missedGroup = NO_GROUP;

  EpochQueue(Link link, boolean lossless) {
    this.link = link;
    this.lossless = lossless;
  }

  synchronized void add(T item, int bytes, long group) {
    Entry<T> entry = new Entry<>(item, bytes, group, link.context.now());
    if (group == droppedGroup) {
      link.dropped(bytes);
    } else if (group == begunGroup) {
      begun.add(entry);
    } else if (group != missedGroup) {
      waiting.add(entry);
      waitingWeight += bytes + OVERHEAD;
      trim();
    }
  }

  synchronized @Nullable T poll() {
    if (begun.isEmpty() && !isEmpty()) {
      begunGroup = waiting.element().group();
      while (isNext(begunGroup)) {
        begun.add(takeWaiting());
      }
    }
    Entry<T> next = begun.poll();
    return next == null ? null : next.item();
  }

  synchronized boolean isEmpty() {
    trim();
    return begun.isEmpty() && waiting.isEmpty();
  }

  /** Ignores the rest of a group whose start the taker has not seen. */
  synchronized void startAfter(long group) {
    missedGroup = group;
  }

  /** Gives up the partly taken group, so that a new connection starts with a whole one. */
  synchronized void abandonBegun() {
    if (!lossless && begunGroup != NO_GROUP) {
      missedGroup = begunGroup;
      begunGroup = NO_GROUP;
      begun.forEach(entry -> link.dropped(entry.bytes()));
      begun.clear();
    }
  }

  synchronized void clear() {
    begun.clear();
    waiting.clear();
    waitingWeight = 0;
  }

  private void trim() {
    while (!lossless && !waiting.isEmpty() && isOverLimit()) {
      droppedGroup = waiting.element().group();
      long bytes = 0;
      while (isNext(droppedGroup)) {
        bytes += takeWaiting().bytes();
      }
      link.dropped(bytes);
    }
  }

  private boolean isOverLimit() {
    Settings settings = link.context.settings;
    Entry<T> oldest = waiting.element();
    return link.context.now() - oldest.since() > settings.queueAge().toNanos()
        || (waitingWeight > settings.queueBytes() && oldest.group() != waiting.getLast().group());
  }

  private boolean isNext(long group) {
    return !waiting.isEmpty() && waiting.element().group() == group;
  }

  private Entry<T> takeWaiting() {
    Entry<T> entry = waiting.remove();
    waitingWeight -= entry.bytes() + OVERHEAD;
    return entry;
  }
}
