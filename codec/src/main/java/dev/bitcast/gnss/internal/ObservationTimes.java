package dev.bitcast.gnss.internal;

import static dev.bitcast.gnss.internal.TimeScales.BEIDOU_LAG;

import dev.bitcast.gnss.Constellation;

/**
 * Puts a stream's observations on one scale, the milliseconds of the GPS day. The leap seconds are
 * learnt from the stream, since a recording may be old and a base's table stale. One thread uses
 * it.
 */
public final class ObservationTimes {
  /** Stands for no time. */
  public static final long NONE = -1;

  private static final int MAX_LEAP_MILLIS = 30_000;

  private int leapSeconds;

  // Of the epoch that is open.
  private long gps = NONE;
  private long utc = NONE;
  private int station;

  /** Starts with the leap seconds that hold until the stream shows its own. */
  public ObservationTimes(int leapSeconds) {
    this.leapSeconds = leapSeconds;
  }

  /** Takes the stream's next observation, and returns its time or {@link #NONE}. */
  public long next(ObservationHeader header) {
    if (header.stationId() != station) {
      station = header.stationId();
      gps = utc = NONE;
    }
    // A count that runs on past the end of its week or day still tells the time of day.
    long time = header.hasSatellites() ? read(header) : NONE;
    if (header.endsEpoch()) {
      leapSeconds = leapOfEpoch();
      gps = utc = NONE;
    }
    return time;
  }

  private long read(ObservationHeader header) {
    long time = header.gpsTimeOfDay(0);
    if (header.system() != Constellation.GLONASS) {
      // Some bases stamp BeiDou with GPS time, and their epochs must stay together too.
      boolean isGpsTime =
          header.system() == Constellation.BEIDOU
              && gps != NONE
              && TimeScales.step(gps, time) == BEIDOU_LAG;
      gps = isGpsTime ? gps : time;
      return gps;
    }
    if (utc != NONE && utc != time) {
      // The last epoch had no end flag, so its GPS time tells nothing about this one.
      gps = NONE;
    }
    utc = time;
    return header.gpsTimeOfDay(leapOfEpoch());
  }

  private int leapOfEpoch() {
    long apart = gps == NONE || utc == NONE ? -1 : TimeScales.step(utc, gps);
    boolean isLeap = apart >= 0 && apart <= MAX_LEAP_MILLIS && apart % 1000 == 0;
    return isLeap ? (int) (apart / 1000) : leapSeconds;
  }
}
