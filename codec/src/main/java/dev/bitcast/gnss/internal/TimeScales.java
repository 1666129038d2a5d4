package dev.bitcast.gnss.internal;

import dev.bitcast.gnss.Constellation;

/** How each constellation's time relates to GPS time. All times are in milliseconds. */
public final class TimeScales {
  /** An hour. */
  public static final long HOUR = 3_600_000;

  /** The span that the times of all constellations have in common. */
  public static final long DAY = 24 * HOUR;

  /** The span of an epoch time, except in GLONASS. */
  public static final long WEEK = 7 * DAY;

  /** How far BeiDou time is behind GPS time. */
  public static final long BEIDOU_LAG = 14_000;

  /** A recording that seems to step back by more has run forward across an outage. */
  public static final long LONGEST_STEP_BACK = 8 * HOUR;

  private static final long GLONASS_LEAD = 3 * HOUR;
  private static final long FIELD_SPAN = 1 << 30;

  private TimeScales() {}

  /** Returns how far a constellation's clock is behind GPS time. Only GLONASS has leap seconds. */
  public static long lag(Constellation system, int leapSeconds) {
    return switch (system) {
      case GLONASS -> 1000L * leapSeconds - GLONASS_LEAD;
      case BEIDOU -> BEIDOU_LAG;
      default -> 0;
    };
  }

  /** Returns after how long a constellation's epoch times repeat. */
  public static long period(Constellation system) {
    return system == Constellation.GLONASS ? DAY : WEEK;
  }

  /** Returns an epoch time as a time of the GPS week or, for GLONASS, of the GPS day. */
  public static long toGps(Constellation system, long sent, int leapSeconds) {
    return Math.floorMod(signed(system, sent) + lag(system, leapSeconds), period(system));
  }

  /** Returns whether a clock can show an epoch time. A GLONASS day may have a leap second. */
  public static boolean isPossible(Constellation system, long sent) {
    return signed(system, sent) < (system == Constellation.GLONASS ? DAY + 1000 : WEEK);
  }

  /** Some receivers take 14 s off GPS time without wrapping, and so send a negative number. */
  private static long signed(Constellation system, long sent) {
    boolean isNegative = system == Constellation.BEIDOU && sent >= FIELD_SPAN - BEIDOU_LAG;
    return isNegative ? sent - FIELD_SPAN : sent;
  }

  /** Returns the value nearest to zero that is whole periods from a difference. */
  public static long wrap(long difference, long period) {
    return Math.floorMod(difference + period / 2, period) - period / 2;
  }

  /** Returns the time nearest to {@code near} that is whole periods away from {@code time}. */
  public static long nearest(long time, long period, long near) {
    return near - wrap(near - time, period);
  }

  /** Returns how far {@code time} is after {@code earlier}, within half a day either way. */
  public static long step(long earlier, long time) {
    return wrap(time - earlier, DAY);
  }
}
