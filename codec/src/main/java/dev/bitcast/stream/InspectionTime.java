package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.LeapSeconds;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.IgsClock;
import dev.bitcast.rtcm.IgsOrbitAndClock;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SsrClock;
import dev.bitcast.rtcm.SsrOrbitAndClock;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How far a stream has come in milliseconds, by its epochs and, if it is live, by the clock. */
final class InspectionTime {
  static final long NEVER = Long.MIN_VALUE;

  /** A longer step is taken for the join of two recordings. */
  private static final long MAX_STEP = 3_600_000;

  private static final long MAX_OBSERVED_STEP = 5000;
  private static final long MEMORY = 60_000;
  private static final long LONG_GAP = 10_000;
  private static final long STALL = 5000;
  private static final long STALL_WITHOUT_EPOCHS = 120_000;
  private static final long STALE = 10_000;
  private static final int MAX_SERIES = 256;

  /** More messages of one number and time than any epoch is split into. */
  private static final int FROZEN_REPEATS = 10;

  private record Mark(long millis, long elapsed, int repeats) {}

  private final @Nullable Clock clock;
  private final long start;

  /** By station and message number, as each may count from another zero. */
  private final Map<Integer, Mark> series = new RecentMap<>(MAX_SERIES);

  private final Samples latencies = new Samples(true);
  private Samples steps = new Samples(false);
  private boolean hasObservations;
  private long elapsed;
  private long observed;
  private long longestStep;
  private long lastLongStep;
  private long longStepAt = NEVER;
  private long frozenAt = NEVER;
  private int frozenType;
  private long frameAt = NEVER;
  private long observationAt = NEVER;
  private long gpsAt = NEVER;

  InspectionTime(@Nullable Clock liveClock) {
    clock = liveClock;
    start = clock == null ? 0 : clock.millis();
  }

  boolean isLive() {
    return clock != null;
  }

  long now() {
    return clock == null ? elapsed : clock.millis() - start;
  }

  /** Like {@link #now}, but free of the network's jitter once there are observations. */
  long pace() {
    return isPacedByClock() ? now() : elapsed;
  }

  boolean isPacedByClock() {
    return isLive() && !hasObservations;
  }

  /** Returns the time that epochs have covered, in which a gap counts for little. */
  long observed() {
    return observed;
  }

  /** Returns how long a station or constellation may be silent and still count as present. */
  long patience() {
    return Math.max(LONG_GAP, 3 * steps.median());
  }

  /** A live stream is forgiven what it did a while ago. */
  boolean matters(long at) {
    return at != NEVER && (clock == null || now() - at <= MEMORY);
  }

  void note(RtcmMessage message) {
    frameAt = now();
    if (hasObservations) {
      return;
    }
    // Of the corrections, only clocks are sure to carry the time of their sending.
    if (message instanceof SsrClock ssr) {
      advance(ssr.type(), 1000L * ssr.epochTime());
    } else if (message instanceof SsrOrbitAndClock ssr) {
      advance(ssr.type(), 1000L * ssr.epochTime());
    } else if (message instanceof IgsClock ssr) {
      advance(ssr.subtype(), 1000L * ssr.epochTime());
    } else if (message instanceof IgsOrbitAndClock ssr) {
      advance(ssr.subtype(), 1000L * ssr.epochTime());
    }
  }

  void note(ObservationHeader header) {
    if (header.isTimed()) {
      if (!hasObservations) {
        hasObservations = true;
        steps = new Samples(false);
        longestStep = 0;
        observed = 0;
      }
      if (advance(header.stationId() << 12 | header.type(), header.millis()) >= FROZEN_REPEATS) {
        frozenAt = now();
        frozenType = header.type();
      }
      measureLatency(header);
    }
    frameAt = now();
    observationAt = frameAt;
  }

  /** Returns how often the series has repeated this time. */
  private int advance(int key, long millis) {
    Mark last = series.get(key);
    int repeats = 0;
    if (last != null) {
      long ahead = TimeScales.wrap(millis - last.millis, TimeScales.DAY);
      long step = last.elapsed + ahead - elapsed;
      repeats = ahead == 0 ? Math.min(FROZEN_REPEATS, last.repeats + 1) : 0;
      if (step > 0 && ahead <= MAX_STEP) {
        step(step);
      }
    }
    series.put(key, new Mark(millis, elapsed, repeats));
    return repeats;
  }

  private void step(long millis) {
    elapsed += millis;
    // Receivers that do not steer their clocks move their epochs by a millisecond now and then.
    long step = roundStep(millis);
    if (step == 0) {
      return;
    }
    observed += Math.min(step, MAX_OBSERVED_STEP);
    steps.add(step);
    longestStep = Math.max(longestStep, step);
    if (step > patience() && hasObservations) {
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
    if (clock != null && (header.system() == Constellation.GPS || !matters(gpsAt))) {
      LeapSeconds leap =
          header.system() == Constellation.GLONASS ? utc -> 0 : LeapSeconds.builtIn();
      latencies.add(-header.since(GpsTime.fromUtc(clock.instant(), leap).millis()));
    }
  }

  Optional<Duration> duration() {
    long millis = clock == null ? elapsed + steps.median() : now();
    return millis > 0 ? Optional.of(Duration.ofMillis(millis)) : Optional.empty();
  }

  Optional<Duration> latency() {
    return latencies.total() > 0
        ? Optional.of(Duration.ofMillis(latencies.median()))
        : Optional.empty();
  }

  long gaps() {
    long usual = steps.median();
    return steps.count(step -> 2 * step > 3 * usual);
  }

  Duration longestGap() {
    return Duration.ofMillis(gaps() > 0 ? longestStep : 0);
  }

  void diagnose(Findings findings) {
    if (matters(frozenAt)) {
      findings.add(
          Finding.Kind.STALLED,
          true,
          "The time of the observations stands still",
          "Message " + frozenType + " came more than " + FROZEN_REPEATS + " times with one time.",
          "Restart the base, or whatever repeats its last epoch.");
    } else if (isLive()) {
      diagnoseSilence(findings);
    }
    if (matters(longStepAt) && longestStep > patience()) {
      findings.add(
          Finding.Kind.GAPS,
          false,
          "Observations are missing for long stretches",
          "Epochs come every %s, but two were %s apart."
              .formatted(
                  Findings.time(steps.median()),
                  Findings.time(isLive() ? lastLongStep : longestStep)),
          "Check the base's power and its link; most rovers lose the fix after 10 to 30 s.");
    }
    diagnoseLatency(findings);
  }

  private void diagnoseSilence(Findings findings) {
    boolean observes = observationAt != NEVER;
    long last = observes ? observationAt : frameAt;
    // Until there is a rhythm, the next epoch may simply not be due.
    long limit =
        steps.total() == 0
            ? (observes ? 3 * LONG_GAP + STALL : STALL_WITHOUT_EPOCHS)
            : Math.max(observes ? STALL : 3 * LONG_GAP, 3 * steps.median());
    if (last != NEVER && now() - last > limit) {
      boolean othersCome = now() - frameAt < now() - last - STALL / 2;
      findings.add(
          Finding.Kind.STALLED,
          true,
          "The stream has stalled",
          "The last %s came %s ago%s."
              .formatted(
                  observes ? "observation" : "frame",
                  Findings.time(now() - last),
                  othersCome ? ", though other messages came after it" : ""),
          othersCome
              ? "Check the base's antenna and its view of the sky."
              : "Check the base's power and its link to the caster.");
    }
  }

  private void diagnoseLatency(Findings findings) {
    long latency = latencies.median();
    if (Math.abs(latency) > STALE) {
      findings.add(
          Finding.Kind.STALE,
          true,
          latency > 0 ? "The observations are stale" : "The observations are not of the present",
          "By this machine's clock, their time of the week is %s %s."
              .formatted(Findings.time(Math.abs(latency)), latency > 0 ? "past" : "ahead"),
          latency > 0 && latency < MAX_STEP
              ? "If that clock is right, a slow link is queueing data: send less, with relay"
                  + " --msm4 or --epoch-interval."
              : "If that clock is right, this is a replay, which no rover can use.");
    }
  }
}
