package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.IgsClock;
import dev.bitcast.rtcm.IgsOrbitAndClock;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SsrClock;
import dev.bitcast.rtcm.SsrOrbitAndClock;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a stream has come in milliseconds, by its epochs and, if it is live, by the clock. */
public final class InspectionTime {
  /** A longer step is taken for the join of two recordings. */
  public static final long MAX_STEP = TimeScales.HOUR;

  static final long NEVER = Long.MIN_VALUE;
  static final long MEMORY = 60_000;

  private static final long MAX_OBSERVED_STEP = 5000;
  private static final long LONG_GAP = 10_000;
  private static final long STALL = 5000;
  private static final long STALL_WITHOUT_EPOCHS = 120_000;
  private static final long STALE = 10_000;

  /** The epochs that a link has held up come in less time than this. */
  private static final long CATCHING_UP = 3000;

  /** More messages of one number and time than any epoch is split into. */
  private static final int FROZEN_REPEATS = 10;

  /** A message whose time stands still, and how often it came with that time. */
  public record Frozen(int type, long count) {}

  /**
   * A live stream's silence.
   *
   * @param ofObservations false for a stream that has never had any
   * @param othersCome whether other messages came well after the last observation
   */
  public record Stall(boolean ofObservations, long millis, boolean othersCome) {}

  private final @Nullable Clock clock;
  private final LeapSeconds leapSeconds;
  private final long start;
  private final StreamClock sent = StreamClock.ofMessages(MAX_STEP);
  private Samples latencies = new Samples(true);
  private Samples steps = new Samples(false);
  private boolean hasObservations;
  private long observed;
  private long longestStep;
  private long lastLongStep;
  private long longStepAt = NEVER;
  private long steppedAt;
  private @Nullable Frozen frozen;
  private long frozenAt;
  private long frameAt = NEVER;
  private long observationAt = NEVER;
  private long gpsAt = NEVER;
  private boolean isStale;
  private long agreedAt;

  InspectionTime(@Nullable Clock liveClock, LeapSeconds leapSeconds) {
    clock = liveClock;
    this.leapSeconds = leapSeconds;
    start = clock == null ? 0 : clock.millis();
  }

  public boolean isLive() {
    return clock != null;
  }

  public long now() {
    return clock == null ? sent.now() : clock.millis() - start;
  }

  /** Like {@link #now}, but free of the network's jitter once there are observations. */
  long pace() {
    return isPacedByClock() ? now() : sent.now();
  }

  boolean isPacedByClock() {
    return isLive() && !hasObservations;
  }

  /** Returns the time that epochs have covered, in which a gap counts for little. */
  long observed() {
    return observed;
  }

  /** Returns how long a station or constellation may be silent and still count as present. */
  long longestSilence() {
    return Math.max(LONG_GAP, 3 * steps.median());
  }

  /** A live stream is forgiven what it did a while ago. In a recording everything is recent. */
  boolean isRecent(long at) {
    return at != NEVER && (clock == null || now() - at <= MEMORY);
  }

  void note(RtcmMessage message) {
    frameAt = now();
    if (hasObservations) {
      return;
    }
    // Of the corrections, only clocks are sure to carry the time of their sending.
    if (message instanceof SsrClock ssr) {
      noteClocks(ssr.type(), ssr.epochTime());
    } else if (message instanceof SsrOrbitAndClock ssr) {
      noteClocks(ssr.type(), ssr.epochTime());
    } else if (message instanceof IgsClock ssr) {
      noteClocks(ssr.subtype(), ssr.epochTime());
    } else if (message instanceof IgsOrbitAndClock ssr) {
      noteClocks(ssr.subtype(), ssr.epochTime());
    }
  }

  private void noteClocks(int series, long seconds) {
    sent.next(series, 1000 * seconds);
    noteStep();
  }

  void note(ObservationHeader header) {
    if (header.isTimed()) {
      if (!hasObservations) {
        hasObservations = true;
        steps = new Samples(false);
        longestStep = 0;
        observed = 0;
        steppedAt = now();
      }
      sent.next(header);
      noteStep();
      int repeats = sent.lastRepeats();
      if (repeats >= FROZEN_REPEATS
          || (repeats > 0 && steps.total() > 0 && isOverdueSince(steppedAt) && isFlowing())) {
        frozen = new Frozen(header.type(), repeats + 1L);
        frozenAt = now();
      }
      measureLatency(header);
    }
    frameAt = now();
    observationAt = frameAt;
  }

  private boolean isOverdueSince(long at) {
    return now() - at > Math.max(STALL, 3 * steps.median());
  }

  /** After a silence, the rest of an epoch that was cut in two repeats its time. */
  private boolean isFlowing() {
    return observationAt - steppedAt > STALL / 2;
  }

  private void noteStep() {
    // Receivers that do not steer their clocks move their epochs by a millisecond now and then.
    long step = roundStep(sent.lastStep());
    if (sent.lastInterval() != 0) {
      steppedAt = now();
    }
    if (step == 0) {
      return;
    }
    observed += Math.min(step, MAX_OBSERVED_STEP);
    steps.add(step);
    longestStep = Math.max(longestStep, step);
    if (step > LONG_GAP && step > longestSilence() && hasObservations) {
      longStepAt = now();
      lastLongStep = step;
    }
  }

  static long roundStep(long millis) {
    return (millis + 5) / 10 * 10;
  }

  private void measureLatency(ObservationHeader header) {
    if (header.system() == Constellation.GPS) {
      gpsAt = now();
    }
    // Where there is GPS, the others may be out of step without being late.
    if (clock == null || (header.system() != Constellation.GPS && isRecent(gpsAt))) {
      return;
    }
    LeapSeconds leap = header.system() == Constellation.GLONASS ? utc -> 0 : leapSeconds;
    long latency = -header.since(GpsTime.fromUtc(clock.instant(), leap).millis());
    boolean isFar = Math.abs(latency) > STALE;
    if (isFar != isStale && (!isFar || latencies.total() == 0 || now() - agreedAt > CATCHING_UP)) {
      isStale = isFar;
      latencies = new Samples(true);
    }
    // A silence is no time in which the observations have been stale.
    if (isFar == isStale || now() - observationAt > STALL) {
      agreedAt = now();
    }
    latencies.add(latency);
  }

  public Optional<Duration> duration() {
    long millis = clock == null ? sent.now() + steps.median() : now();
    return millis > 0 ? Optional.of(Duration.ofMillis(millis)) : Optional.empty();
  }

  public Optional<Duration> latency() {
    return latencies.total() > 0
        ? Optional.of(Duration.ofMillis(latencies.median()))
        : Optional.empty();
  }

  public boolean isStale() {
    return isStale;
  }

  public long usualStep() {
    return steps.shortestUsual();
  }

  public long gaps() {
    long usual = usualStep();
    return steps.count(step -> 2 * step > 3 * usual);
  }

  public Duration longestGap() {
    return Duration.ofMillis(gaps() > 0 ? longestStep : 0);
  }

  /** Returns the milliseconds of a gap in which rovers lose their fix, or 0. */
  public long longGap() {
    boolean isLong = isRecent(longStepAt) && longestStep > longestSilence();
    return !isLong ? 0 : isLive() ? lastLongStep : longestStep;
  }

  public Optional<Frozen> frozen() {
    return frozen == null || (isLive() && isOverdueSince(frozenAt))
        ? Optional.empty()
        : Optional.of(frozen);
  }

  public Optional<Stall> stall() {
    boolean observes = observationAt != NEVER;
    long last = observes ? observationAt : frameAt;
    // Until there is a rhythm, the next epoch may simply not be due.
    long limit =
        steps.total() == 0
            ? (observes ? 3 * LONG_GAP + STALL : STALL_WITHOUT_EPOCHS)
            : Math.max(observes ? STALL : 3 * LONG_GAP, 3 * steps.median());
    return isLive() && last != NEVER && now() - last > limit
        ? Optional.of(new Stall(observes, now() - last, frameAt - last > STALL / 2))
        : Optional.empty();
  }
}
