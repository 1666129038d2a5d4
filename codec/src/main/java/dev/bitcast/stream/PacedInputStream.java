package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.stream.internal.queue.ReplayQueue;
import io.netty.util.concurrent.Ticker;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Objects;
import java.util.function.LongSupplier;

/**
 * Replays a recording at the pace of its observations: a read blocks until its epoch is due. Every
 * byte is passed on unchanged. A jump back in time, or ahead by more than a minute, takes no time.
 * Each message number is compared only with itself, so leap seconds play no part. One thread reads
 * it and closes it, which closes the source.
 *
 * <pre>{@code
 * try (InputStream live = new PacedInputStream(Files.newInputStream(path), 1)) {
 *   live.transferTo(socket.getOutputStream());
 * }
 * }</pre>
 */
public final class PacedInputStream extends InputStream {
  private static final long MAX_CATCH_UP_NANOS = 1_000_000_000;

  interface Sleep {
    void forNanos(long nanos) throws InterruptedException;
  }

  private final InputStream source;
  private final double speed;
  private final LongSupplier nanoTime;
  private final Sleep sleep;
  private final ReplayQueue ahead = new ReplayQueue();
  private final byte[] block = new byte[8192];
  private long dueNanos;

  /**
   * Starts a replay by the system's time.
   *
   * @param speed 1 for real time, 10 for ten times as fast
   */
  public PacedInputStream(InputStream source, double speed) {
    this(source, speed, System::nanoTime, NANOSECONDS::sleep);
  }

  /** Starts a replay by a ticker's time. Only this constructor needs Netty 4.2. */
  public PacedInputStream(InputStream source, double speed, Ticker ticker) {
    this(source, speed, ticker::nanoTime, nanos -> ticker.sleep(nanos, NANOSECONDS));
  }

  PacedInputStream(InputStream source, double speed, LongSupplier nanoTime, Sleep sleep) {
    if (!(speed > 0)) {
      throw new IllegalArgumentException("the speed must be more than 0");
    }
    this.source = source;
    this.speed = speed;
    this.nanoTime = nanoTime;
    this.sleep = sleep;
    dueNanos = nanoTime.getAsLong();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int start, int length) throws IOException {
    Objects.checkFromIndexSize(start, length, into.length);
    while (length > 0) {
      int count = ahead.take(into, start, length);
      if (count > 0) {
        return count;
      }
      long pause = ahead.takePause();
      if (pause > 0) {
        pause(pause);
      } else if (ahead.isEnded()) {
        return -1;
      } else {
        readAhead();
      }
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private void readAhead() throws IOException {
    int size = source.read(block);
    if (size < 0) {
      ahead.end();
    } else {
      ahead.add(block, size);
    }
  }

  private void pause(long millis) throws InterruptedIOException {
    dueNanos += (long) (millis * 1e6 / speed);
    long left = dueNanos - nanoTime.getAsLong();
    if (left < -MAX_CATCH_UP_NANOS) {
      // The reader was held up, and a burst of epochs would not make up for that.
      dueNanos -= left;
    }
    try {
      sleep.forNanos(Math.max(0, left));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the replay was interrupted");
    }
  }
}
