package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.internal.TimeScales;
import java.util.function.LongSupplier;

/**
 * The milliseconds that have passed in a stream. It follows the observations, so that a file reads
 * like the live stream, and the ticker while there are none. It stands still within a burst.
 */
final class StreamClock {
  private static final int QUIET_MILLIS = 2000;
  private static final int BURST_MILLIS = 200;

  /** A step back by less is a constellation that lags; by more, a new start. */
  static final int MAX_LAG_MILLIS = 60_000;

  private final ObservationTimes times = new ObservationTimes();
  private final LongSupplier nanoTime;
  private boolean started;
  private int latest = ObservationTimes.NONE;
  private long atLatest;
  private long nanosAtLatest;
  private long now;

  StreamClock(LongSupplier nanoTime) {
    this.nanoTime = nanoTime;
  }

  /** Takes the stream's next frame, and returns a time that never goes back. */
  long next(RtcmFrame frame) {
    int time = times.next(frame);
    long nanos = nanoTime.getAsLong();
    if (!started) {
      started = true;
      nanosAtLatest = nanos;
    }
    if (time == ObservationTimes.NONE) {
      long quiet = NANOSECONDS.toMillis(nanos - nanosAtLatest);
      boolean ticks = latest == ObservationTimes.NONE || quiet > QUIET_MILLIS;
      if (ticks && atLatest + quiet - now >= BURST_MILLIS) {
        now = atLatest + quiet;
      }
      return now;
    }
    int step = latest == ObservationTimes.NONE ? 0 : ObservationTimes.step(latest, time);
    if (step >= 0 || step < -MAX_LAG_MILLIS) {
      // After a new start everything is due.
      atLatest = Math.max(now, atLatest + (step >= 0 ? step : TimeScales.DAY));
      latest = time;
      nanosAtLatest = nanos;
      now = atLatest;
    }
    return now;
  }
}
