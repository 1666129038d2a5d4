package dev.bitcast.gnss.internal;

import dev.bitcast.rtcm.RtcmFrame;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds where a sender's epochs end, also if the end flag was lost or is never set. Constellations
 * that are out of step stay together. One thread uses it.
 */
public final class EpochBorders {
  /** An epoch that never ends is cut after this many bytes, or it could never be dropped. */
  public static final int MAX_EPOCH_BYTES = 32 << 10;

  private static final long NONE = -1;

  private final int leapSeconds;

  /** The time of each message number in the epoch that is open. */
  private final Map<Integer, Long> times = new HashMap<>();

  private long lastTime = NONE;
  private long lastTimeWithSignals = NONE;
  private long openBytes;

  /** Starts between two epochs, with the latest leap seconds that are known. */
  public EpochBorders() {
    this(PastLeapSeconds.LATEST);
  }

  /** Starts between two epochs. */
  public EpochBorders(int leapSeconds) {
    this.leapSeconds = leapSeconds;
  }

  /** Like the other form, for any frame, which stays the caller's. */
  public boolean startsAnother(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    return header != null && startsAnother(header);
  }

  /** Takes each observation, and tells one that starts an epoch while the last is still open. */
  public boolean startsAnother(ObservationHeader observation) {
    long time = observation.gpsTimeOfDay(leapSeconds);
    // A stream that is joined inside an epoch first repeats a number inside the next one. A border
    // there would repeat itself in every epoch.
    boolean joinsLast =
        joins(observation, time, lastTime) || joins(observation, time, lastTimeWithSignals);
    boolean starts = times.getOrDefault(observation.type(), time) != time && !joinsLast;
    lastTime = time;
    lastTimeWithSignals = observation.isTimed() ? time : lastTimeWithSignals;
    if (starts || observation.endsEpoch()) {
      endEpoch();
    }
    if (!observation.endsEpoch()) {
      times.put(observation.type(), time);
    }
    return starts;
  }

  /** Some bases stamp BeiDou with GPS time. */
  private static boolean joins(ObservationHeader observation, long time, long earlier) {
    long step = TimeScales.step(earlier, time);
    return earlier != NONE && (step == 0 || step == TimeScales.lag(observation.system(), 0));
  }

  /**
   * Counts bytes of the stream, frames or not, towards the open epoch.
   *
   * @return true if that ends the epoch, as it has grown past {@link #MAX_EPOCH_BYTES}
   */
  public boolean overflows(int bytes) {
    openBytes += isInEpoch() ? bytes : 0;
    boolean overflows = openBytes > MAX_EPOCH_BYTES;
    if (overflows) {
      endEpoch();
    }
    return overflows;
  }

  /** Tells whether more observations of an epoch are due. */
  public boolean isInEpoch() {
    return !times.isEmpty();
  }

  /** Gives up waiting for the rest of the epoch. */
  public void endEpoch() {
    times.clear();
    openBytes = 0;
  }
}
