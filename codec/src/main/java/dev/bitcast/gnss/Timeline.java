package dev.bitcast.gnss;

import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.StationMessage;
import io.netty.util.collection.IntObjectHashMap;
import io.netty.util.collection.IntObjectMap;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Dates the times of week and of day in a stream, in milliseconds of GPS time. */
final class Timeline {
  static final long INVALID = Long.MIN_VALUE;

  private static final int NO_DAY = -1;
  private static final int MAX_SERIES = 256;

  /** After a longer silence of GLONASS, whole days may have passed too. */
  private static final long GLONASS_SILENCE = 60_000;

  private final @Nullable Clock clock;
  private final LeapSeconds leapSeconds;

  /** By station and message number, for recordings only. */
  private final IntObjectMap<Outages> series = new IntObjectHashMap<>();

  // With a clock these two count from its reading, so that they move on through an outage.
  private long reference;
  private long latest;
  private boolean hasStarted;
  private boolean isDayInDoubt;
  private boolean wasDayRight;

  /** Resolves against a clock or, without one, against a reference that follows the stream. */
  Timeline(@Nullable Clock clock, long reference, LeapSeconds leapSeconds) {
    this.clock = clock;
    this.leapSeconds = leapSeconds;
    this.reference = reference;
    this.latest = reference;
  }

  long resolve(Msm message) {
    int day = message.dayOfWeek().orElse(NO_DAY);
    return resolve(message, message.constellation(), message.epochTime(), day);
  }

  long resolve(LegacyObservations message) {
    return resolve(message, message.constellation(), message.epochTime(), NO_DAY);
  }

  private long resolve(
      StationMessage message, Constellation system, double seconds, int dayOfWeek) {
    long sent = Math.round(seconds * 1000);
    if (!TimeScales.isPossible(system, sent)) {
      return INVALID;
    }
    long now = clock == null ? 0 : clock.millis() - GpsTime.ORIGIN;
    int key = message.stationId() << 12 | message.type();
    Outages own = clock == null ? series.get(key) : null;
    long time =
        system == GLONASS
            ? dateGlonass(sent, dayOfWeek, now, own)
            : inWeek(TimeScales.toGps(system, sent, 0), now, own);
    if (clock == null) {
      boolean pauses = own != null && (time < own.last() || time - own.last() > GLONASS_SILENCE);
      isDayInDoubt = system == GLONASS && (isJump(time) || (pauses && time != latest));
      remember(key, own, time);
    }
    follow(time - now);
    return time;
  }

  /** Returns whether the last time was one of GLONASS in a recording, with little to go by. */
  boolean isDayInDoubt() {
    return isDayInDoubt;
  }

  private long inWeek(long time, long now, @Nullable Outages own) {
    long nearLatest = TimeScales.nearest(time, WEEK, latest);
    if (clock == null && !isJump(nearLatest)) {
      return nearLatest;
    }
    long nearest = TimeScales.nearest(time, WEEK, now + reference);
    return own == null ? nearest : own.inRightWeek(nearest);
  }

  /** Senders get the day wrong, so it counts only where the stream itself does not tell. */
  private long dateGlonass(long sent, int dayOfWeek, long now, @Nullable Outages own) {
    long ofDay = sent + TimeScales.lag(GLONASS, 0);
    long utc = TimeScales.nearest(ofDay, DAY, now + latest);
    if (dayOfWeek != NO_DAY) {
      long ofWeek = dayOfWeek * DAY + ofDay;
      long error = Math.abs(TimeScales.wrap(ofWeek - utc, WEEK));
      // One that had the day right is at most one off, around midnight.
      boolean skipsDays = own != null && wasDayRight && error > DAY;
      if (skipsDays || isJump(fromUtc(utc) - now)) {
        long leap = fromUtc(utc) - utc;
        utc = inWeek(ofWeek + leap, now, own) - leap;
        wasDayRight = false;
      } else {
        wasDayRight = error == 0;
      }
    }
    return fromUtc(utc);
  }

  private long fromUtc(long utc) {
    return GpsTime.fromUtc(Instant.ofEpochMilli(utc + GpsTime.ORIGIN), leapSeconds).millis();
  }

  private void remember(int key, @Nullable Outages own, long time) {
    if (own != null) {
      own.moveTo(time);
      return;
    }
    if (series.size() == MAX_SERIES) {
      series.clear();
    }
    series.put(key, new Outages(time));
  }

  private boolean isJump(long time) {
    return !hasStarted || Math.abs(time - latest) > HOUR;
  }

  private void follow(long time) {
    // A stray time must not drag the reference along, or a few of them would lose the week.
    boolean goesOn = hasStarted && time > latest && time - latest <= DAY;
    if (clock == null && (goesOn || Math.abs(time - reference) <= HOUR)) {
      reference = time;
    }
    latest = time;
    hasStarted = true;
  }
}
