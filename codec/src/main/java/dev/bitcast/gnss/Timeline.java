package dev.bitcast.gnss;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Puts the times of week and of day in a stream on one scale, in milliseconds of GPS time. */
final class Timeline {
  static final long INVALID = Long.MIN_VALUE;

  private static final int NO_DAY = -1;

  private final @Nullable Clock clock;
  private final LeapSeconds leapSeconds;

  // With a clock these two count from its reading, so that they move on through an outage.
  private long reference;
  private long latest;
  private boolean hasStarted;
  private boolean jumped;

  /** Resolves against a clock or, without one, against a reference that follows the stream. */
  Timeline(@Nullable Clock clock, long reference, LeapSeconds leapSeconds) {
    this.clock = clock;
    this.leapSeconds = leapSeconds;
    this.reference = reference;
    this.latest = reference;
  }

  long resolve(Msm message) {
    return resolve(
        message.constellation(), message.epochTime(), message.dayOfWeek().orElse(NO_DAY));
  }

  long resolve(LegacyObservations message) {
    return resolve(message.constellation(), message.epochTime(), NO_DAY);
  }

  private long resolve(Constellation system, double seconds, int dayOfWeek) {
    long sent = Math.round(seconds * 1000);
    if (!TimeScales.isPossible(system, sent)) {
      return INVALID;
    }
    long now = clock == null ? 0 : clock.millis() - GpsTime.ORIGIN;
    long time;
    if (system == Constellation.GLONASS) {
      // Senders get the day wrong, so it counts only where the stream itself does not tell.
      time = fromGlonass(sent, DAY, now + latest);
      if (dayOfWeek != NO_DAY && isJump(time - now)) {
        time = fromGlonass(dayOfWeek * DAY + sent, WEEK, now + reference);
      }
    } else {
      time = TimeScales.nearest(TimeScales.toGps(system, sent, 0), WEEK, now + reference);
    }
    follow(time - now);
    return time;
  }

  /** Returns whether the last time was the first, or far from the one before it. */
  boolean jumped() {
    return jumped;
  }

  private boolean isJump(long time) {
    return !hasStarted || Math.abs(time - latest) > HOUR;
  }

  private long fromGlonass(long sent, long period, long near) {
    long utc = TimeScales.nearest(sent + TimeScales.lag(Constellation.GLONASS, 0), period, near);
    return utc + 1000L * leapSeconds.at(Instant.ofEpochMilli(utc + GpsTime.ORIGIN));
  }

  private void follow(long time) {
    // A stray time must not drag the reference along, or a few of them would lose the week.
    boolean goesOn = hasStarted && time > latest && time - latest <= DAY;
    if (clock == null && (goesOn || Math.abs(time - reference) <= HOUR)) {
      reference = time;
    }
    jumped = isJump(time);
    latest = time;
    hasStarted = true;
  }
}
