package dev.bitcast.rinex;

import static dev.bitcast.gnss.internal.TimeScales.DAY;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.EphemerisTimes;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.gnss.internal.orbit.Vector;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SbasEphemeris;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An ephemeris of any constellation, before it is dated.
 *
 * @param isBlank whether it stands for one that the sender does not have
 * @param identity equal for each repeat of it
 * @param stated its time by its own account, up to whole rollovers, if it tells one
 * @param date gives its time from one near its sending
 */
record ReceivedEphemeris(
    boolean isBlank, Object identity, OptionalLong stated, LongUnaryOperator date, Format format) {
  /** No orbit is inside the Earth. */
  private static final double LEAST_RADIUS = 6_400_000;

  interface Format {
    /** Takes its dated time, and the GPS time of its sending if that is known. */
    String of(long time, OptionalLong received);
  }

  /** Returns null for any other message. */
  static @Nullable ReceivedEphemeris of(RtcmMessage message) {
    if (message instanceof KeplerEphemeris orbit) {
      long lag = TimeScales.lag(orbit.constellation(), 0);
      return new ReceivedEphemeris(
          orbit.satelliteId() == 0 || orbit.sqrtA() * orbit.sqrtA() < LEAST_RADIUS,
          NavigationRecord.identity(orbit),
          OptionalLong.of(EphemerisTimes.stated(orbit)),
          near -> EphemerisTimes.dated(orbit, near),
          (toe, received) ->
              NavigationRecord.of(orbit, toe, received.stream().map(gps -> gps - lag).findAny()));
    }
    if (message instanceof GlonassEphemeris orbit) {
      double radius = new Vector(orbit.positionX(), orbit.positionY(), orbit.positionZ()).length();
      return new ReceivedEphemeris(
          orbit.satelliteId() == 0 || radius < LEAST_RADIUS,
          // The rest of the message changes with each broadcast.
          List.of(
              Constellation.GLONASS, orbit.satelliteId(), orbit.tb(), radius, orbit.unhealthy()),
          EphemerisTimes.statesDate(orbit)
              ? OptionalLong.of(EphemerisTimes.stated(orbit))
              : OptionalLong.empty(),
          near -> EphemerisTimes.dated(orbit, near),
          (tb, received) -> NavigationRecord.of(orbit, tb));
    }
    if (message instanceof SbasEphemeris orbit) {
      return new ReceivedEphemeris(
          new Vector(orbit.positionX(), orbit.positionY(), orbit.positionZ()).length()
              < LEAST_RADIUS,
          orbit,
          OptionalLong.empty(),
          near -> TimeScales.nearest(Math.round(orbit.toc() * 1000), DAY, near),
          (toc, received) -> NavigationRecord.of(orbit, toc, received));
    }
    return null;
  }
}
