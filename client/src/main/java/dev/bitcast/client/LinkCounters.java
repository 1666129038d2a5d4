package dev.bitcast.client;

import io.netty.util.concurrent.Ticker;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** A live view of what a link has received or was given to send, for any thread to read. */
public final class LinkCounters {
  private static final long NEVER = Long.MIN_VALUE;

  final AtomicLong crcFailures = new AtomicLong();
  final AtomicLong droppedBytes = new AtomicLong();
  final AtomicLong connections = new AtomicLong();
  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong frames = new AtomicLong();
  private final Ticker ticker;
  private volatile long lastData = NEVER;
  private volatile long lastCorrection = NEVER;

  LinkCounters(Ticker ticker) {
    this.ticker = ticker;
  }

  /** Returns the bytes of the stream, without headers and chunk sizes. */
  public long bytes() {
    return bytes.get();
  }

  /** Returns the RTCM 3 frames with a valid CRC. */
  public long frames() {
    return frames.get();
  }

  /** Returns the RTCM 3 frames that were damaged. */
  public long crcFailures() {
    return crcFailures.get();
  }

  /** Returns the bytes that slow consumers or peers have lost, added up over all of them. */
  public long droppedBytes() {
    return droppedBytes.get();
  }

  /** Returns how often the link has connected. */
  public long connections() {
    return connections.get();
  }

  /** Returns the time since the last RTCM 3 frame that was not empty, if there was one. */
  public Optional<Duration> correctionAge() {
    return since(lastCorrection);
  }

  /** Returns the time since the last byte of any format, if there was one. */
  public Optional<Duration> dataAge() {
    return since(lastData);
  }

  @Override
  public String toString() {
    return bytes
        + " bytes, "
        + frames
        + " frames, "
        + crcFailures
        + " CRC failures, "
        + droppedBytes
        + " bytes dropped";
  }

  void countBytes(int count) {
    lastData = ticker.nanoTime();
    bytes.addAndGet(count);
  }

  void countFrame(boolean empty) {
    if (!empty) {
      lastCorrection = ticker.nanoTime();
    }
    frames.incrementAndGet();
  }

  private Optional<Duration> since(long time) {
    return time == NEVER
        ? Optional.empty()
        : Optional.of(Duration.ofNanos(ticker.nanoTime() - time));
  }
}
