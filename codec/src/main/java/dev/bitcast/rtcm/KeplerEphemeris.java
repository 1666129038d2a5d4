package dev.bitcast.rtcm;

import dev.bitcast.gnss.Constellation;

/**
 * What the ephemerides of all constellations but GLONASS share, in each one's own time. Like every
 * message it is immutable, for any thread.
 */
public interface KeplerEphemeris extends RtcmMessage {
  /** Returns the satellite's system. */
  Constellation constellation();

  /** Returns the satellite's number; for QZSS, its PRN less 192. */
  int satelliteId();

  /** Returns the week as sent, which wraps; each type says where it counts from. */
  int week();

  /** Returns the time of the week to which the clock terms refer, in s. */
  double toc();

  /** Returns the clock offset, in s. */
  double af0();

  /** Returns the clock drift, in s/s. */
  double af1();

  /** Returns the rate of the clock drift, in s/s^2. */
  double af2();

  /** Returns the time of the week to which the orbit refers, in s. */
  double toe();

  /** Returns the square root of the semi-major axis in metres. */
  double sqrtA();

  /** Returns the eccentricity. */
  double eccentricity();

  /** Returns the mean anomaly at toe, in rad. */
  double m0();

  /** Returns the correction to the mean motion, in rad/s. */
  double deltaN();

  /** Returns the argument of perigee, in rad. */
  double omega();

  /** Returns the longitude of the ascending node at the start of the week, in rad. */
  double omega0();

  /** Returns the rate of the right ascension, in rad/s. */
  double omegaDot();

  /** Returns the inclination at toe, in rad. */
  double i0();

  /** Returns the rate of the inclination, in rad/s. */
  double iDot();

  /** Returns the cosine term of the argument of latitude, in rad. */
  double cuc();

  /** Returns the sine term of the argument of latitude, in rad. */
  double cus();

  /** Returns the cosine term of the inclination, in rad. */
  double cic();

  /** Returns the sine term of the inclination, in rad. */
  double cis();

  /** Returns the cosine term of the radius, in m. */
  double crc();

  /** Returns the sine term of the radius, in m. */
  double crs();
}
