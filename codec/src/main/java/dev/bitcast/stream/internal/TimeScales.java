package dev.bitcast.stream.internal;

import dev.bitcast.gnss.LeapSeconds;
import java.time.Instant;

/** How the times in observations relate, in milliseconds. */
public final class TimeScales {
  /** The span that the times of all constellations have in common. */
  public static final int DAY = 86_400_000;

  /** How far BeiDou time is behind GPS time. */
  public static final int BEIDOU_LAG = 14_000;

  /** How far GLONASS time is ahead of UTC. */
  public static final int GLONASS_LEAD = 3 * 3_600_000;

  /** How far UTC is behind GPS time since the last leap second that is known. */
  public static final int UTC_LAG =
      1000 * LeapSeconds.builtIn().at(Instant.ofEpochSecond(Integer.MAX_VALUE));

  private TimeScales() {}

  /** Returns the time of the UTC day for the epoch time of a GLONASS observation. */
  public static int utcOfGlonass(int epochTime) {
    return Math.floorMod((epochTime & ((1 << 27) - 1)) - GLONASS_LEAD, DAY);
  }
}
