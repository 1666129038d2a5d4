package dev.bitcast.stream;

import static dev.bitcast.stream.internal.TimeScales.DAY;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.stream.internal.TimeScales;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What MSM and legacy observations say alike.
 *
 * @param millis the time of the GPS week; for GLONASS, of the UTC day
 * @param isTimed false if the time is impossible, or there are no signals for it to date
 */
record ObservationHeader(
    int type,
    int stationId,
    Constellation system,
    long millis,
    boolean isTimed,
    boolean endsEpoch) {
  private static final long WEEK = 7L * DAY;

  static @Nullable ObservationHeader of(RtcmMessage message) {
    if (message instanceof Msm msm) {
      return of(msm, msm.constellation(), msm.epochTime(), msm.signals(), msm.multipleMessage());
    }
    return message instanceof LegacyObservations old
        ? of(old, old.constellation(), old.epochTime(), old.satellites(), old.multipleMessage())
        : null;
  }

  private static ObservationHeader of(
      StationMessage message, Constellation system, double seconds, List<?> rows, boolean more) {
    long sent = Math.round(seconds * 1000);
    long millis =
        switch (system) {
          case GLONASS -> Math.floorMod(sent - TimeScales.GLONASS_LEAD, DAY);
          case BEIDOU -> (sent + TimeScales.BEIDOU_LAG) % WEEK;
          default -> sent;
        };
    boolean isTimed = !rows.isEmpty() && sent < span(system);
    return new ObservationHeader(
        message.type(), message.stationId(), system, millis, isTimed, !more);
  }

  /** Returns the value nearest to zero that is whole periods from a difference. */
  static long wrap(long difference, long period) {
    return Math.floorMod(difference + period / 2, period) - period / 2;
  }

  /** Returns by how much this is later than a time of the GPS week, leap seconds aside. */
  long since(long otherMillis) {
    return wrap(millis - otherMillis, span(system));
  }

  /** Returns the time of the GPS day, by today's leap seconds. */
  long gpsTimeOfDay() {
    return (system == Constellation.GLONASS ? millis + TimeScales.UTC_LAG : millis) % DAY;
  }

  private static long span(Constellation system) {
    return system == Constellation.GLONASS ? DAY : WEEK;
  }
}
