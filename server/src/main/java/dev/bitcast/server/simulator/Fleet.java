package dev.bitcast.server.simulator;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A made-up constellation with the size and shape of the real one. Its orbits depend on the time
 * alone, so all simulated stations see the same sky.
 */
enum Fleet {
  GPS(Constellation.GPS, 6, 5, 26_559_700, 55, List.of("1C", "2W")),
  GALILEO(Constellation.GALILEO, 3, 9, 29_599_800, 56, List.of("1C", "7Q"));

  private static final int WEEK = 604_800;
  private static final int ISSUE_SECONDS = 3600;

  /** Receivers take no Galileo orbit from the future. 240 s is whole in both systems' steps. */
  private static final int ISSUE_AGE = 240;

  private static final int FIRST_GALILEO_WEEK = 1024;

  final Constellation constellation;
  final int size;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  final List<String> codes;

  private final int planes;
  private final double semiMajorAxis;
  private final double inclination;

  Fleet(
      Constellation constellation,
      int planes,
      int perPlane,
      double semiMajorAxis,
      double degrees,
      List<String> codes) {
    this.constellation = constellation;
    this.planes = planes;
    this.size = planes * perPlane;
    this.semiMajorAxis = semiMajorAxis;
    this.inclination = Math.toRadians(degrees);
    this.codes = codes;
  }

  static Fleet of(Constellation system) {
    return valueOf(system.name());
  }

  /** Returns the reference time of the ephemerides in force, both in seconds of GPS time. */
  static long issueAt(long second) {
    return Math.floorDiv(second, ISSUE_SECONDS) * ISSUE_SECONDS - ISSUE_AGE;
  }

  KeplerEphemeris ephemeris(int number, long issue) {
    int week = (int) Math.floorDiv(issue, WEEK);
    int toe = Math.floorMod(issue, WEEK);
    int iod = (int) Math.floorMod(issue / ISSUE_SECONDS, 256L);
    // A root that the field holds exactly keeps the orbit continuous from one issue to the next.
    double sqrtA = Math.rint(Math.sqrt(semiMajorAxis) * 1024) / 1024;
    double meanMotion = Math.sqrt(Orbit.gravity(constellation)) / (sqrtA * sqrtA * sqrtA);
    double perigee = number;
    double node = 2 * Math.PI * (number % planes + (this == GPS ? 0 : 0.3)) / planes;
    Map<String, Object> values = new HashMap<>();
    for (String zero :
        List.of(
            "af1", "af2", "deltaN", "omegaDot", "iDot", "cuc", "cus", "cic", "cis", "crc", "crs")) {
      values.put(zero, 0);
    }
    values.putAll(
        Map.of(
            "satelliteId",
            number,
            "iod",
            iod,
            "toe",
            toe,
            "toc",
            toe,
            "sqrtA",
            sqrtA,
            "i0",
            inclination));
    values.put("eccentricity", this == GPS ? 0.002 * (1 + number % 5) : 0.0003);
    values.put("af0", 1e-5 * (number % 7 - 3));
    values.put("omega", angle(perigee));
    values.put("m0", angle(2 * Math.PI * number / size - perigee + meanMotion * (double) issue));
    values.put("omega0", angle(node - Orbit.EARTH_RATE * WEEK * week));
    values.putAll(
        this == GPS
            ? Map.of(
                "type",
                1019,
                "week",
                Math.floorMod(week, 1024),
                "iodc",
                iod,
                "l2Codes",
                1,
                "tgd",
                0)
            : Map.of(
                "type",
                1046,
                "week",
                Math.floorMod(week - FIRST_GALILEO_WEEK, 4096),
                "sisaIndex",
                107,
                "bgdE5a",
                0,
                "bgdE5b",
                0));
    return (KeplerEphemeris) RtcmMessage.fromValues(values);
  }

  /** The fields reach from -pi to one step short of pi. */
  private static double angle(double radians) {
    double wrapped = Math.IEEEremainder(radians, 2 * Math.PI);
    return wrapped > Math.PI * (1 - 0x1p-31) ? -Math.PI : wrapped;
  }
}
