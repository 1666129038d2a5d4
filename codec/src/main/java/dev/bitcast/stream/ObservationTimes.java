package dev.bitcast.stream;

import static dev.bitcast.stream.internal.TimeScales.BEIDOU_LAG;
import static dev.bitcast.stream.internal.TimeScales.DAY;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.internal.TimeScales;

/**
 * Puts a stream's observations on one scale, the milliseconds of the GPS day. The leap seconds are
 * learnt from the stream, since a recording may be old and a base's table stale.
 */
final class ObservationTimes {
  static final int NONE = -1;
  private static final int MAX_LEAP = 30_000;

  private int leap = TimeScales.UTC_LAG;

  // Of the epoch that is open.
  private int gps = NONE;
  private int utc = NONE;
  private int station;

  /** Returns how far {@code time} is after {@code earlier}, within half a day either way. */
  static int step(int earlier, int time) {
    return Math.floorMod(time - earlier + DAY / 2, DAY) - DAY / 2;
  }

  /** Takes the stream's next frame. Only an observation of some satellite has a time. */
  int next(RtcmFrame frame) {
    if (frame.rawEpochTime().isEmpty()) {
      return NONE;
    }
    if (frame.stationId().orElse(0) != station) {
      station = frame.stationId().orElse(0);
      gps = utc = NONE;
    }
    int time = MessageKinds.isEmptyObservation(frame) ? NONE : read(frame);
    if (frame.endsEpoch()) {
      leap = leapOfEpoch();
      gps = utc = NONE;
    }
    return time;
  }

  private int read(RtcmFrame frame) {
    int sent = frame.rawEpochTime().orElseThrow();
    Constellation system = MessageKinds.constellation(frame);
    if (system != Constellation.GLONASS) {
      // Some bases stamp BeiDou with GPS time, and their epochs must stay together too.
      boolean lags = system == Constellation.BEIDOU && sent % DAY != gps;
      gps = (sent + (lags ? BEIDOU_LAG : 0)) % DAY;
      return gps;
    }
    int time = TimeScales.utcOfGlonass(sent);
    if (utc != NONE && utc != time) {
      // The last epoch had no end flag, so its GPS time tells nothing about this one.
      gps = NONE;
    }
    utc = time;
    return (utc + leapOfEpoch()) % DAY;
  }

  private int leapOfEpoch() {
    int apart = gps == NONE || utc == NONE ? -1 : step(utc, gps);
    return apart >= 0 && apart <= MAX_LEAP && apart % 1000 == 0 ? apart : leap;
  }
}
