package dev.bitcast.gnss.internal;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationMessage;
import dev.bitcast.rtcm.internal.MessageInfo;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What MSM and legacy observations say alike, from a frame or from a message.
 *
 * @param type the message number
 * @param stationId who observed
 * @param system whose satellites were observed
 * @param millis the time of the GPS week; for GLONASS, of the UTC day
 * @param hasSatellites false if it is empty, and so may have any time
 * @param isTimed false if the time is impossible, or there are no signals for it to date
 * @param endsEpoch whether it says that no more of its epoch follow
 */
public record ObservationHeader(
    int type,
    int stationId,
    Constellation system,
    long millis,
    boolean hasSatellites,
    boolean isTimed,
    boolean endsEpoch) {
  private static final int GLONASS_TIME_MASK = (1 << 27) - 1;

  /** Returns null for a message that is no observation. */
  public static @Nullable ObservationHeader of(RtcmMessage message) {
    if (message instanceof Msm msm) {
      return of(msm, msm.constellation(), msm.epochTime(), msm.signals(), msm.multipleMessage());
    }
    return message instanceof LegacyObservations old
        ? of(old, old.constellation(), old.epochTime(), old.satellites(), old.multipleMessage())
        : null;
  }

  /** Returns null for a frame that is no observation, or is too short for a time. */
  public static @Nullable ObservationHeader of(RtcmFrame frame) {
    int raw = frame.rawEpochTime().orElse(-1);
    if (raw < 0) {
      return null;
    }
    int type = frame.type();
    MessageInfo info = MessageInfo.of(type);
    Constellation system = Objects.requireNonNull(info.constellation());
    boolean hasSatellites = info.satellites().read(frame, 0) != 0;
    long sent = system == Constellation.GLONASS ? raw & GLONASS_TIME_MASK : raw;
    return of(type, frame.stationId().orElse(0), system, sent, hasSatellites, frame.endsEpoch());
  }

  private static ObservationHeader of(
      StationMessage message, Constellation system, double seconds, List<?> rows, boolean more) {
    long sent = Math.round(seconds * 1000);
    return of(message.type(), message.stationId(), system, sent, !rows.isEmpty(), !more);
  }

  private static ObservationHeader of(
      int type, int stationId, Constellation system, long sent, boolean hasRows, boolean ends) {
    boolean isTimed = hasRows && TimeScales.isPossible(system, sent);
    return new ObservationHeader(
        type, stationId, system, TimeScales.toGps(system, sent, 0), hasRows, isTimed, ends);
  }

  /** Returns by how much this is later than a time of the GPS week, leap seconds aside. */
  public long since(long otherMillis) {
    return TimeScales.wrap(millis - otherMillis, TimeScales.period(system));
  }

  /** Returns the milliseconds of the GPS day. */
  public long gpsTimeOfDay(int leapSeconds) {
    long leap = system == Constellation.GLONASS ? 1000L * leapSeconds : 0;
    return Math.floorMod(millis + leap, TimeScales.DAY);
  }
}
