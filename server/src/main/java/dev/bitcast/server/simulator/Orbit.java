package dev.bitcast.server.simulator;

import dev.bitcast.rtcm.KeplerEphemeris;

/**
 * A satellite that flies exactly as its ephemeris says, rounded as it is sent. {@link Fleet} leaves
 * all perturbations at zero, so this is a plain ellipse.
 */
record Orbit(Fleet fleet, KeplerEphemeris ephemeris) {
  static final double SPEED_OF_LIGHT = 299_792_458;

  /**
   * A signal's way from the satellite.
   *
   * @param range metres that the signal took, less the error of the satellite's clock
   */
  record Sight(Vector line, double range) {}

  /** Returns what arrives at a station, at that many seconds after the ephemeris's toe. */
  Sight seenFrom(Vector station, double sinceToe) {
    double travel = 0.075;
    Vector line = station;
    double anomaly = 0;
    for (int round = 0; round < 3; round++) {
      anomaly = eccentricAnomaly(sinceToe - travel);
      // The Earth turns on while the signal travels.
      line =
          position(anomaly, sinceToe - travel)
              .turnedAboutZ(-Fleet.EARTH_RATE * travel)
              .minus(station);
      travel = line.length() / SPEED_OF_LIGHT;
    }
    double relativity =
        -2
            * Math.sqrt(fleet.gravity)
            * ephemeris.sqrtA()
            * ephemeris.eccentricity()
            * StrictMath.sin(anomaly)
            / SPEED_OF_LIGHT;
    return new Sight(line, line.length() - SPEED_OF_LIGHT * ephemeris.af0() - relativity);
  }

  private double eccentricAnomaly(double sinceToe) {
    double mean =
        ephemeris.m0()
            + Math.sqrt(fleet.gravity) / (semiMajorAxis() * ephemeris.sqrtA()) * sinceToe;
    double anomaly = mean;
    // Each round gains two digits, as the eccentricity is 0.01 at most.
    for (int round = 0; round < 7; round++) {
      anomaly = mean + ephemeris.eccentricity() * StrictMath.sin(anomaly);
    }
    return anomaly;
  }

  private Vector position(double anomaly, double sinceToe) {
    double e = ephemeris.eccentricity();
    Vector inPlane =
        new Vector(
                semiMajorAxis() * (StrictMath.cos(anomaly) - e),
                semiMajorAxis() * Math.sqrt(1 - e * e) * StrictMath.sin(anomaly),
                0)
            .turnedAboutZ(ephemeris.omega());
    return new Vector(
            inPlane.x(),
            inPlane.y() * StrictMath.cos(ephemeris.i0()),
            inPlane.y() * StrictMath.sin(ephemeris.i0()))
        .turnedAboutZ(ephemeris.omega0() - Fleet.EARTH_RATE * (ephemeris.toe() + sinceToe));
  }

  private double semiMajorAxis() {
    return ephemeris.sqrtA() * ephemeris.sqrtA();
  }
}
