package dev.bitcast.gnss.internal;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The milliseconds that have passed in a stream, by the times in its messages, so that a file reads
 * like the live stream. It never goes back. One thread uses it.
 *
 * <p>In a clock {@link #ofMessages}, each series, such as one message number of one station, is
 * compared only with itself. So neither leap seconds nor a constellation that is out of step move
 * the clock.
 */
public final class StreamClock {
  /** A step back by less is a message that lags; by more, a new start. */
  public static final int MAX_LAG_MILLIS = 60_000;

  private static final int QUIET_MILLIS = 2000;
  private static final int BURST_MILLIS = 200;
  private static final int MAX_SERIES = 256;

  /** The last time that a series sent, and where on this clock that was. */
  private static final class Mark {
    long sent;
    long elapsed;
    int repeats;
  }

  private final Map<Integer, Mark> series = new RecentMap<>(MAX_SERIES);
  private final LongSupplier nanoTime;
  private final long longestStep;
  private final long newStartMillis;

  /** Puts all observations in one series, where a step between two numbers has to count. */
  private final @Nullable ObservationTimes scale;

  /** What the messages' times add up to. */
  private long elapsed;

  /** What the monotonic clock has added to that, up to the last message with a time. */
  private long waited;

  private long now;
  private long nanosAtLatest;
  private boolean hasStarted;
  private long lastStep;
  private long lastInterval;
  private int lastRepeats;

  private StreamClock(
      LongSupplier nanoTime,
      long longestStep,
      long newStartMillis,
      @Nullable ObservationTimes scale) {
    this.scale = scale;
    this.nanoTime = nanoTime;
    this.longestStep = longestStep;
    this.newStartMillis = newStartMillis;
  }

  /**
   * Returns a clock for what is due at intervals. While no observations come it follows {@code
   * nanoTime}, but stands still within a burst. A new start counts as a day, so that all is due.
   */
  public static StreamClock forIntervals(LongSupplier nanoTime, int leapSeconds) {
    return new StreamClock(nanoTime, DAY, DAY, new ObservationTimes(leapSeconds));
  }

  /**
   * Returns a clock that follows the messages alone. A step back, or a longer one than {@code
   * longestStepMillis}, is taken for the join of two recordings and takes no time.
   */
  public static StreamClock ofMessages(long longestStepMillis) {
    return new StreamClock(() -> 0, longestStepMillis, 0, null);
  }

  /** Takes the stream's next frame, which stays the caller's, and returns the time. */
  public long next(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    return header == null ? tick() : next(header);
  }

  /** Takes the stream's next observation, and returns the time. */
  public long next(ObservationHeader header) {
    if (scale != null) {
      long time = scale.next(header);
      return time == ObservationTimes.NONE ? tick() : lags(time) ? now : next(0, time);
    }
    return header.isTimed()
        ? next(header.stationId() << 12 | header.type(), header.millis())
        : tick();
  }

  private boolean lags(long time) {
    Mark mark = series.get(0);
    long step = mark == null ? 0 : TimeScales.step(mark.sent, time);
    return step < 0 && step >= -MAX_LAG_MILLIS;
  }

  /** Takes a time of the week or day from any series, such as SSR clocks, and returns the time. */
  public long next(int seriesKey, long sentMillis) {
    Mark mark = series.get(seriesKey);
    if (mark == null) {
      mark = addSeries(seriesKey);
      lastInterval = 0;
    } else {
      lastInterval = TimeScales.step(mark.sent, sentMillis);
      mark.repeats = lastInterval == 0 ? Math.max(mark.repeats, mark.repeats + 1) : 0;
      if (lastInterval >= 0 && lastInterval <= longestStep) {
        mark.elapsed += lastInterval;
      } else {
        long jump = lastInterval < -MAX_LAG_MILLIS ? newStartMillis : 0;
        mark.elapsed = Math.max(elapsed, mark.elapsed + jump);
      }
    }
    mark.sent = sentMillis;
    lastRepeats = mark.repeats;
    lastStep = Math.max(0, mark.elapsed - elapsed);
    elapsed += lastStep;
    waited = Math.max(waited, now - elapsed);
    now = elapsed + waited;
    nanosAtLatest = nanoTime.getAsLong();
    hasStarted = true;
    return now;
  }

  private Mark addSeries(int key) {
    Mark mark = new Mark();
    mark.elapsed = elapsed;
    series.put(key, mark);
    return mark;
  }

  private long tick() {
    long nanos = nanoTime.getAsLong();
    if (!hasStarted) {
      hasStarted = true;
      nanosAtLatest = nanos;
    }
    lastStep = lastInterval = lastRepeats = 0;
    long quiet = NANOSECONDS.toMillis(nanos - nanosAtLatest);
    long ticked = elapsed + waited + quiet;
    if ((series.isEmpty() || quiet > QUIET_MILLIS) && ticked - now >= BURST_MILLIS) {
      now = ticked;
    }
    return now;
  }

  /** Returns the time that the last call gave. */
  public long now() {
    return now;
  }

  /** Returns by how much the last message's own time moved the clock. */
  public long lastStep() {
    return lastStep;
  }

  /** Returns how far the last message was after the one before it in its series, or 0. */
  public long lastInterval() {
    return lastInterval;
  }

  /** Returns how often in a row the last message's series has repeated its time. */
  public int lastRepeats() {
    return lastRepeats;
  }
}
