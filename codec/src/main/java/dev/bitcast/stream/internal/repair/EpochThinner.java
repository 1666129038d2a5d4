package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.ObservationTimes;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.internal.RecentMap;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Keeps the epochs at multiples of an interval, which are those a rover measures at. Where that one
 * is lost, or the base is off the grid, it keeps the next.
 */
final class EpochThinner implements Predicate<RtcmFrame> {
  /** A receiver that does not steer its clock is some milliseconds off. */
  private static final int MAX_OFFSET_MILLIS = 9;

  private static final int MAX_STATIONS = 64;

  private final long interval;
  private final long tolerance;
  private final int leapSeconds;
  private final Map<Integer, StationGrid> stations = new RecentMap<>(MAX_STATIONS);

  EpochThinner(long intervalMillis, int leapSeconds) {
    this.leapSeconds = leapSeconds;
    interval = intervalMillis;
    tolerance = Math.min(MAX_OFFSET_MILLIS, interval / 4);
  }

  @Override
  public boolean test(RtcmFrame frame) {
    ObservationHeader header = ObservationHeader.of(frame);
    return header == null
        || stations.computeIfAbsent(header.stationId(), id -> new StationGrid()).keeps(header);
  }

  private long slot(long time) {
    return (time + tolerance) % TimeScales.DAY / interval;
  }

  private final class StationGrid {
    private final ObservationTimes times = new ObservationTimes(leapSeconds);
    private long latest = ObservationTimes.NONE;
    private long kept = ObservationTimes.NONE;
    private boolean inKeptEpoch;

    boolean keeps(ObservationHeader header) {
      long time = times.next(header);
      boolean keeps = time == ObservationTimes.NONE ? inKeptEpoch : keeps(time);
      inKeptEpoch = keeps && !header.endsEpoch();
      return keeps;
    }

    private boolean keeps(long time) {
      long step = latest == ObservationTimes.NONE ? 0 : TimeScales.step(latest, time);
      boolean lags = step < 0 && step >= -StreamClock.MAX_LAG_MILLIS;
      boolean opensSlot = step != 0 && !lags && slot(time) != slot(latest);
      latest = lags ? latest : time;
      kept = opensSlot ? time : kept;
      boolean onGrid = (time + tolerance) % TimeScales.DAY % interval <= 2 * tolerance;
      return onGrid
          || (kept != ObservationTimes.NONE && Math.abs(TimeScales.step(kept, time)) <= tolerance);
    }
  }
}
