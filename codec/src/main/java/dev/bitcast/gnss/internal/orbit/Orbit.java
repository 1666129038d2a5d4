package dev.bitcast.gnss.internal.orbit;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.KeplerEphemeris;

/**
 * A GPS or Galileo satellite that flies exactly as its ephemeris says. It uses {@link StrictMath},
 * so that the simulator gives the same bytes on every machine. Times are seconds after the toe.
 */
public record Orbit(KeplerEphemeris ephemeris) {
  public static final double SPEED_OF_LIGHT = 299_792_458;
  public static final double EARTH_RATE = 7.2921151467e-5;

  private static final double WEEK = 604_800;

  /**
   * Where a satellite is.
   *
   * @param clockError by how many metres of light travel its clock is ahead
   */
  public record State(Vector position, double clockError) {
    /** Returns the way to it from a station. The Earth turns on while the signal travels. */
    Vector lineFrom(Vector station, double travelSeconds) {
      return position.turnedAboutZ(-EARTH_RATE * travelSeconds).minus(station);
    }
  }

  /**
   * A signal's way from the satellite.
   *
   * @param range metres that the signal took, less the error of the satellite's clock
   */
  public record Sight(Vector line, double range) {}

  /** Returns the Earth's gravitational constant, as a constellation's ephemerides assume it. */
  public static double gravity(Constellation system) {
    return system == Constellation.GALILEO ? 3.986004418e14 : 3.986005e14;
  }

  /** Returns how long after the toe a time of the week is, within half a week either way. */
  public double sinceToe(double secondsOfWeek) {
    return Math.IEEEremainder(secondsOfWeek - ephemeris.toe(), WEEK);
  }

  /** Returns what arrives at a station at a time. */
  public Sight seenFrom(Vector station, double sinceToe) {
    double travel = 0.075;
    Vector line = station;
    double clockError = 0;
    for (int round = 0; round < 3; round++) {
      State sender = at(sinceToe - travel);
      line = sender.lineFrom(station, travel);
      clockError = sender.clockError;
      travel = line.length() / SPEED_OF_LIGHT;
    }
    return new Sight(line, line.length() - clockError);
  }

  /** Returns where a signal left that came at a time of the receiver's clock, right or not. */
  public State sending(double pseudorange, double sinceToe) {
    double bySatelliteClock = sinceToe - pseudorange / SPEED_OF_LIGHT;
    return at(bySatelliteClock - clockSeconds(bySatelliteClock));
  }

  private State at(double sinceToe) {
    double anomaly = eccentricAnomaly(sinceToe);
    double relativity =
        -2
            * rootOfGravity()
            * ephemeris.sqrtA()
            * ephemeris.eccentricity()
            * StrictMath.sin(anomaly)
            / SPEED_OF_LIGHT;
    return new State(
        position(anomaly, sinceToe), SPEED_OF_LIGHT * clockSeconds(sinceToe) + relativity);
  }

  private double clockSeconds(double sinceToe) {
    double sinceToc = sinceToe - sinceToe(ephemeris.toc());
    return ephemeris.af0() + (ephemeris.af1() + ephemeris.af2() * sinceToc) * sinceToc;
  }

  private double eccentricAnomaly(double sinceToe) {
    double motion = rootOfGravity() / (semiMajorAxis() * ephemeris.sqrtA()) + ephemeris.deltaN();
    double mean = ephemeris.m0() + motion * sinceToe;
    double e = ephemeris.eccentricity();
    double anomaly = mean;
    // Newton's method. Three rounds also do for the two Galileo satellites in oval orbits.
    for (int round = 0; round < 3; round++) {
      anomaly -= (anomaly - e * StrictMath.sin(anomaly) - mean) / (1 - e * StrictMath.cos(anomaly));
    }
    return anomaly;
  }

  private Vector position(double anomaly, double sinceToe) {
    double e = ephemeris.eccentricity();
    Vector onEllipse =
        new Vector(
                semiMajorAxis() * (StrictMath.cos(anomaly) - e),
                semiMajorAxis() * Math.sqrt(1 - e * e) * StrictMath.sin(anomaly),
                0)
            .turnedAboutZ(ephemeris.omega());
    // The perturbations go round twice in an orbit.
    double square = onEllipse.dot(onEllipse);
    double sin = 2 * onEllipse.x() * onEllipse.y() / square;
    double cos = (onEllipse.x() * onEllipse.x() - onEllipse.y() * onEllipse.y()) / square;
    Vector inPlane = onEllipse.turnedAboutZ(ephemeris.cus() * sin + ephemeris.cuc() * cos);
    double stretch = 1 + (ephemeris.crs() * sin + ephemeris.crc() * cos) / Math.sqrt(square);
    double tilt =
        ephemeris.i0()
            + ephemeris.iDot() * sinceToe
            + ephemeris.cis() * sin
            + ephemeris.cic() * cos;
    double node = ephemeris.omega0() + ephemeris.omegaDot() * sinceToe;
    return new Vector(
            stretch * inPlane.x(),
            stretch * inPlane.y() * StrictMath.cos(tilt),
            stretch * inPlane.y() * StrictMath.sin(tilt))
        .turnedAboutZ(node - EARTH_RATE * (ephemeris.toe() + sinceToe));
  }

  private double rootOfGravity() {
    return Math.sqrt(gravity(ephemeris.constellation()));
  }

  private double semiMajorAxis() {
    return ephemeris.sqrtA() * ephemeris.sqrtA();
  }
}
