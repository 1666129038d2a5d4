package dev.bitcast.gnss.internal;

import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.HOUR;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.KeplerEphemeris;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;

/**
 * The times to which ephemerides refer, in milliseconds from the start of GPS time as the clock of
 * their own system shows them; for GLONASS, as UTC does.
 */
public final class EphemerisTimes {
  /** After this long the weeks of GPS repeat. */
  public static final long ROLLOVER = 1024 * WEEK;

  /** A fresh ephemeris refers to a time this close to that of its sending. */
  public static final long FRESH = 6 * HOUR;

  private static final LocalDate FIRST_GPS_DAY = LocalDate.of(1980, 1, 6);
  private static final long EARLIEST_NOW =
      FIRST_GPS_DAY.until(LocalDate.of(2026, 1, 1), ChronoUnit.DAYS) * DAY;
  private static final long FOUR_YEARS = 1461 * DAY;

  /** A receiver may repeat an ephemeris for long, but a date further off than this is a mistake. */
  private static final long OLDEST = 52 * WEEK;

  private EphemerisTimes() {}

  /** Returns the GPS week from which a system counts its own. */
  public static int firstWeek(Constellation system) {
    return switch (system) {
      case GALILEO -> 1024;
      case BEIDOU -> 1356;
      default -> 0;
    };
  }

  /** Returns toe in the week that the message states, which may be whole rollovers early. */
  public static long stated(KeplerEphemeris orbit) {
    return (firstWeek(orbit.constellation()) + orbit.week()) * WEEK
        + Math.round(orbit.toe() * 1000);
  }

  /**
   * Returns tb on the day that the message states, in 1992 to 1995 if it has no four-year cycle.
   */
  public static long stated(GlonassEphemeris orbit) {
    int cycle = orbit.hasSystemData() ? orbit.fourYearCycle() : 0;
    long days = FIRST_GPS_DAY.until(LocalDate.of(1992 + 4 * cycle, 1, 1), ChronoUnit.DAYS);
    long tb = (days + orbit.dayInCycle().orElse(1) - 1) * DAY + utcOfTb(orbit);
    // The day is that of the frame, and tb may lie across midnight.
    long ahead = utcOfTb(orbit) - utcOfFrame(orbit);
    return Math.abs(ahead) > DAY - HOUR ? tb - Long.signum(ahead) * DAY : tb;
  }

  /** Returns whether a message has both the day and the four-year cycle. */
  public static boolean statesDate(GlonassEphemeris orbit) {
    return orbit.hasSystemData() && orbit.fourYearCycle() != 0 && orbit.dayInCycle().isPresent();
  }

  /** Returns the time of a clock, or one before this release was made if the clock is not set. */
  public static long atLeastRelease(long clock) {
    return Math.max(clock, EARLIEST_NOW);
  }

  /** Returns the latest time that is whole rollovers away, and no more than a week from now. */
  public static long inLatestEra(long time, long clock) {
    long limit = atLeastRelease(clock) + WEEK;
    return limit - Math.floorMod(limit - time, ROLLOVER);
  }

  /** Returns when the frame began (tk), from the UTC midnight of its Moscow day. */
  public static long utcOfFrame(GlonassEphemeris orbit) {
    int packed = orbit.packedFrameTime();
    return (packed >> 7) * HOUR + (packed & 0x7F) * 30_000L + TimeScales.lag(GLONASS, 0);
  }

  private static long utcOfTb(GlonassEphemeris orbit) {
    return Math.round(orbit.tb() * 1000) + TimeScales.lag(GLONASS, 0);
  }

  /** Returns the toe of an ephemeris that was sent near a time. A stale one keeps its own week. */
  public static long dated(KeplerEphemeris orbit, long near) {
    long stated = TimeScales.nearest(stated(orbit), ROLLOVER, near);
    long nearest = TimeScales.nearest(stated, WEEK, near);
    // Senders get the week wrong, most of all around its end, so a fresh one is taken as fresh.
    boolean isAtWeekEnd = Math.abs(TimeScales.wrap(stated, WEEK)) <= FRESH;
    boolean isFresh = Math.abs(nearest - near) <= (isAtWeekEnd ? FRESH : FRESH / 2);
    return isFresh || Math.abs(stated - near) > OLDEST ? nearest : stated;
  }

  /** Returns the tb of an ephemeris that was sent near a time. A stale one keeps its own day. */
  public static long dated(GlonassEphemeris orbit, long near) {
    long nearest = TimeScales.nearest(utcOfTb(orbit), DAY, near);
    if (orbit.dayInCycle().isEmpty()) {
      return nearest;
    }
    long stated = TimeScales.nearest(stated(orbit), FOUR_YEARS, near);
    // Some count the day from 0 or by UTC, and some work it out from a wrong week.
    long error = Math.abs(stated - nearest);
    boolean isFresh = (error == DAY || error % WEEK == 0) && Math.abs(nearest - near) <= FRESH / 2;
    return isFresh || Math.abs(stated - near) > OLDEST ? nearest : stated;
  }
}
