package dev.bitcast.server.stream;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Packets that wait for a slow taker. When they get too old or too many, whole epochs go, oldest
 * first; an epoch whose start has been taken is always finished. One thread at a time uses it.
 */
final class Backlog {
  static final long MAX_AGE_MILLIS = 5000;
  static final int MAX_BYTES = 1 << 20;

  /** What a waiting packet costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 96;

  private record Entry(Packet packet, long since) {}

  private final Deque<Packet> restOfEpoch = new ArrayDeque<>(2);
  private final Deque<Entry> waiting = new ArrayDeque<>(2);
  private final LongConsumer droppedBytes;
  private int size;
  private boolean skipping;
  private byte[] takenStation;
  private byte @Nullable [] droppedStation;

  /** Starts for a taker who has the given station frames. */
  Backlog(byte[] station, LongConsumer droppedBytes) {
    this.takenStation = station;
    this.droppedBytes = droppedBytes;
  }

  void add(Packet packet, long now) {
    boolean continues = !packet.startsEpoch;
    if (continues && skipping) {
      drop(packet);
    } else if (continues && waiting.isEmpty()) {
      restOfEpoch.add(packet);
    } else {
      skipping = false;
      waiting.add(new Entry(packet, now));
      size += packet.bytes.length + OVERHEAD;
      trim(now);
    }
  }

  /** Returns the next packet, which replays the station's frames if new ones were dropped. */
  @Nullable Packet poll(long now) {
    if (restOfEpoch.isEmpty()) {
      trim(now);
      byte[] missed = droppedStation;
      droppedStation = null;
      if (missed != null && !Arrays.equals(missed, takenStation)) {
        takenStation = missed;
        return Packet.replay(missed);
      }
      while (!waiting.isEmpty() && (restOfEpoch.isEmpty() || continuesEpoch())) {
        restOfEpoch.add(take());
      }
    }
    Packet next = restOfEpoch.poll();
    if (next != null) {
      takenStation = next.station;
    }
    return next;
  }

  /** Tells whether the next packet is sure to be the next of the stream. */
  boolean isCaughtUp() {
    return restOfEpoch.isEmpty() && waiting.isEmpty() && !skipping && droppedStation == null;
  }

  private void trim(long now) {
    while (!waiting.isEmpty()
        && (size > MAX_BYTES || now - waiting.getFirst().since > MAX_AGE_MILLIS)) {
      do {
        drop(take());
      } while (continuesEpoch());
      skipping = waiting.isEmpty();
    }
  }

  private boolean continuesEpoch() {
    return !waiting.isEmpty() && !waiting.getFirst().packet.startsEpoch;
  }

  private Packet take() {
    Packet packet = waiting.removeFirst().packet;
    size -= packet.bytes.length + OVERHEAD;
    return packet;
  }

  private void drop(Packet packet) {
    droppedStation = packet.station;
    droppedBytes.accept(packet.bytes.length);
  }
}
