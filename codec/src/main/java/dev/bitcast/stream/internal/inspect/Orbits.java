package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.rtcm.GpsEphemeris;
import dev.bitcast.rtcm.KeplerEphemeris;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The latest orbit that a stream has told of each GPS and Galileo satellite. */
final class Orbits {
  private final Map<Integer, Orbit> bySatellite = new HashMap<>();

  void note(KeplerEphemeris ephemeris) {
    Constellation system = ephemeris.constellation();
    int key = key(system, ephemeris.satelliteId());
    if (ephemeris instanceof GpsEphemeris gps && gps.health() != 0) {
      bySatellite.remove(key);
    } else if (key != 0) {
      bySatellite.put(key, new Orbit(ephemeris));
    }
  }

  @Nullable Orbit of(Constellation system, int satellite) {
    return bySatellite.get(key(system, satellite));
  }

  boolean isEmpty() {
    return bySatellite.isEmpty();
  }

  private static int key(Constellation system, int satellite) {
    return system == Constellation.GPS
        ? satellite
        : system == Constellation.GALILEO ? -satellite : 0;
  }
}
