package dev.bitcast.client.internal.feed;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** What a link has received or was given to send. Any thread may read it. */
public final class LinkTraffic {
  private static final long NEVER = Long.MIN_VALUE;

  public final AtomicLong bytes = new AtomicLong();
  public final AtomicLong frames = new AtomicLong();
  public final AtomicLong crcFailures = new AtomicLong();
  public final AtomicLong droppedBytes = new AtomicLong();
  public final AtomicLong connections = new AtomicLong();
  private final LongSupplier nanoTime;
  private volatile long lastData = NEVER;
  private volatile long lastCorrection = NEVER;

  public LinkTraffic(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  public Optional<Duration> correctionAge() {
    return since(lastCorrection);
  }

  public Optional<Duration> dataAge() {
    return since(lastData);
  }

  void countBytes(int count) {
    lastData = nanoTime.getAsLong();
    bytes.addAndGet(count);
  }

  void countFrame(boolean empty) {
    if (!empty) {
      lastCorrection = nanoTime.getAsLong();
    }
    frames.incrementAndGet();
  }

  private Optional<Duration> since(long time) {
    return time == NEVER
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(nanoTime.getAsLong() - time));
  }
}
