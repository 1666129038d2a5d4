package dev.bitcast.stream.internal;

import static dev.bitcast.stream.internal.TimeScales.DAY;

import dev.bitcast.rtcm.RtcmFrame;
import java.util.HashMap;
import java.util.Map;

/** Finds the borders of epochs whose end flag was lost or is never set. One thread uses it. */
public final class EpochBorders {
  /** The time of each message number in the epoch that is open. */
  private final Map<Integer, Integer> times = new HashMap<>();

  private int lastTime;
  private int lastGpsTime;

  /** Starts between two epochs. */
  public EpochBorders() {}

  /**
   * Takes each observation, which stays the caller's, and tells one that starts an epoch while the
   * last is still open.
   */
  public boolean startsAnother(RtcmFrame observation) {
    int type = observation.type();
    int time = observation.rawEpochTime().orElseThrow();
    int gpsTime = gpsTimeOfDay(type, time);
    // A stream that is joined inside an epoch first repeats a number inside the next one. A border
    // there would repeat itself in every epoch.
    boolean joinsLast = time == lastTime || gpsTime == lastGpsTime;
    boolean starts = times.getOrDefault(type, time) != time && !joinsLast;
    lastTime = time;
    lastGpsTime = gpsTime;
    if (starts || observation.endsEpoch()) {
      endEpoch();
    }
    if (!observation.endsEpoch()) {
      times.put(type, time);
    }
    return starts;
  }

  /** Tells whether more observations of an epoch are due. */
  public boolean isInEpoch() {
    return !times.isEmpty();
  }

  /** Gives up waiting for the rest of the epoch. */
  public void endEpoch() {
    times.clear();
  }

  private static int gpsTimeOfDay(int type, int time) {
    if (type / 10 == 108 || (type >= 1009 && type <= 1012)) {
      return (TimeScales.utcOfGlonass(time) + TimeScales.UTC_LAG) % DAY;
    }
    return (type / 10 == 112 ? time + TimeScales.BEIDOU_LAG : time) % DAY;
  }
}
