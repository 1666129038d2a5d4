package dev.bitcast.rinex;

import static dev.bitcast.gnss.internal.TimeScales.DAY;
import static dev.bitcast.gnss.internal.TimeScales.WEEK;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.internal.EphemerisTimes;
import dev.bitcast.gnss.internal.TimeScales;
import dev.bitcast.rtcm.BeidouEphemeris;
import dev.bitcast.rtcm.GalileoEphemeris;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.GpsEphemeris;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.NavicEphemeris;
import dev.bitcast.rtcm.QzssEphemeris;
import dev.bitcast.rtcm.SbasEphemeris;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;

/**
 * Formats one ephemeris. Its times are milliseconds from the start of GPS time, as the clock of the
 * satellite's own system shows them; for GLONASS, as UTC does.
 */
final class NavigationRecord {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern(" uuuu MM dd HH mm ss", Locale.ROOT);
  private static final double UNKNOWN_TIME = 0.9999e9;
  private static final int FIRST_SBAS_NUMBER = 20;
  private static final int DECIMALS = 12;
  private static final long ONE = 1_000_000_000_000L;
  private static final int NO_ACCURACY = 15;

  private final StringBuilder text = new StringBuilder();

  private NavigationRecord(Constellation system, int number, long time) {
    text.append(system.letter())
        .append(number / 10)
        .append(number % 10)
        .append(TIME.format(new GpsTime(time).toLocalDateTime()));
  }

  /** Returns what is equal for the repeats of an ephemeris, whose week may change. */
  static Object identity(KeplerEphemeris orbit) {
    return List.of(
        orbit.type(), orbit.satelliteId(), orbit.toe(), orbit.m0(), orbit.af0(), health(orbit));
  }

  /** Takes the dated toe, and when the message was received if that is known. */
  static String of(KeplerEphemeris orbit, long toe, OptionalLong received) {
    long week = Math.floorDiv(toe, WEEK);
    long toc = TimeScales.nearest(Math.round(orbit.toc() * 1000), WEEK, toe);
    double sent =
        received.isPresent() ? (received.getAsLong() - week * WEEK) / 1000.0 : UNKNOWN_TIME;
    NavigationRecord record = new NavigationRecord(orbit.constellation(), orbit.satelliteId(), toc);
    record.add(orbit.af0(), orbit.af1(), orbit.af2());
    if (orbit instanceof GpsEphemeris gps) {
      record.addOrbit(orbit, gps.iod(), gps.l2Codes(), week, flag(gps.l2PDataOff()));
      record.line(accuracy(gps.uraIndex()), health(orbit), gps.tgd(), gps.iodc());
      // How much longer than four hours a long fit is, the message does not say.
      record.line(sent, gps.longFit() ? 0 : 4);
    } else if (orbit instanceof QzssEphemeris qzss) {
      record.addOrbit(orbit, qzss.iod(), qzss.l2Codes(), week, 1);
      record.line(accuracy(qzss.uraIndex()), health(orbit), qzss.tgd(), qzss.iodc());
      record.line(sent, flag(qzss.longFit()));
    } else if (orbit instanceof GalileoEphemeris galileo) {
      record.addGalileo(galileo, week);
      record.line(sent, 0);
    } else if (orbit instanceof BeidouEphemeris beidou) {
      record.addOrbit(
          orbit, beidou.aode(), 0, week - EphemerisTimes.firstWeek(Constellation.BEIDOU), 0);
      record.line(accuracy(beidou.uraIndex()), health(orbit), beidou.tgd1(), beidou.tgd2());
      record.line(sent, beidou.aodc());
    } else if (orbit instanceof NavicEphemeris navic) {
      record.addOrbit(orbit, navic.iod(), 0, week, 0);
      record.line(accuracy(navic.uraIndex()), health(orbit), navic.tgd(), 0);
      record.line(sent, 0);
    }
    return record.end();
  }

  static String of(GlonassEphemeris orbit, long tb) {
    long tk = TimeScales.nearest(EphemerisTimes.utcOfFrame(orbit), DAY, tb);
    NavigationRecord record = new NavigationRecord(orbit.constellation(), orbit.satelliteId(), tb);
    record.add(0 - orbit.tauN(), orbit.gammaN(), new GpsTime(tk).secondsOfWeek());
    record.addAxis(
        orbit.positionX(), orbit.velocityX(), orbit.accelerationX(), flag(orbit.unhealthy()));
    record.addAxis(
        orbit.positionY(), orbit.velocityY(), orbit.accelerationY(), orbit.frequencyChannel());
    record.addAxis(orbit.positionZ(), orbit.velocityZ(), orbit.accelerationZ(), orbit.ageInDays());
    return record.end();
  }

  static String of(SbasEphemeris orbit, long toc, OptionalLong received) {
    boolean isUsable = orbit.uraIndex() != NO_ACCURACY;
    NavigationRecord record =
        new NavigationRecord(orbit.constellation(), orbit.satelliteId() + FIRST_SBAS_NUMBER, toc);
    record.add(orbit.af0(), orbit.af1(), new GpsTime(received.orElse(toc)).secondsOfWeek());
    // The message has no health bits, which RINEX marks with 31; 32 is for no accuracy.
    record.addAxis(orbit.positionX(), orbit.velocityX(), orbit.accelerationX(), isUsable ? 31 : 63);
    record.addAxis(
        orbit.positionY(),
        orbit.velocityY(),
        orbit.accelerationY(),
        isUsable ? accuracy(orbit.uraIndex()) : 32_767);
    record.addAxis(orbit.positionZ(), orbit.velocityZ(), orbit.accelerationZ(), orbit.iod());
    return record.end();
  }

  private void addGalileo(GalileoEphemeris orbit, long week) {
    // I/NAV is on E1 and E5b, with a clock for that pair; F/NAV is on E5a, with one for E1 and E5a.
    int sources = orbit.bgdE5b().isPresent() ? 0b10_0000_0101 : 0b01_0000_0010;
    addOrbit(orbit, orbit.iod(), sources, week, 0);
    line(
        signalAccuracy(orbit.sisaIndex()), health(orbit), orbit.bgdE5a(), orbit.bgdE5b().orElse(0));
  }

  private static int health(KeplerEphemeris orbit) {
    if (orbit instanceof GalileoEphemeris galileo) {
      return flag(galileo.e1bDoubtful().orElse(false))
          | galileo.e1bHealth().orElse(0) << 1
          | flag(galileo.e5aDoubtful().orElse(false)) << 3
          | galileo.e5aHealth().orElse(0) << 4
          | flag(galileo.e5bDoubtful().orElse(false)) << 6
          | galileo.e5bHealth().orElse(0) << 7;
    } else if (orbit instanceof NavicEphemeris navic) {
      return flag(navic.l5Unhealthy()) << 1 | flag(navic.sBandUnhealthy());
    } else if (orbit instanceof BeidouEphemeris beidou) {
      return beidou.health();
    } else if (orbit instanceof QzssEphemeris qzss) {
      return qzss.health();
    }
    return orbit instanceof GpsEphemeris gps ? gps.health() : 0;
  }

  private void addOrbit(KeplerEphemeris orbit, int issue, int codes, long week, int flag) {
    line(issue, orbit.crs(), orbit.deltaN(), orbit.m0());
    line(orbit.cuc(), orbit.eccentricity(), orbit.cus(), orbit.sqrtA());
    line(orbit.toe(), orbit.cic(), orbit.omega0(), orbit.cis());
    line(orbit.i0(), orbit.crc(), orbit.omega(), orbit.omegaDot());
    line(orbit.iDot(), codes, (double) week, flag);
  }

  private void addAxis(double position, double velocity, double acceleration, double last) {
    line(position / 1000, velocity / 1000, acceleration / 1000, last);
  }

  /** Returns the nominal metres of a class of range accuracy. */
  private static double accuracy(int index) {
    return index <= 6 ? Math.rint(20 * Math.pow(2, index / 2.0)) / 10 : Math.pow(2, index - 2);
  }

  /** Returns the metres of a Galileo class, whose step doubles three times, or -1 for none. */
  private static double signalAccuracy(int index) {
    int centimetres =
        index < 50
            ? index
            : index < 75 ? 2 * index - 50 : index < 100 ? 4 * index - 200 : 16 * index - 1400;
    return index > 125 ? -1 : centimetres / 100.0;
  }

  private static int flag(boolean isSet) {
    return isSet ? 1 : 0;
  }

  private void line(double... values) {
    text.append("\n    ");
    add(values);
  }

  private void add(double... values) {
    for (double value : values) {
      addScientific(value);
    }
  }

  /** Writes Fortran's E19.12. A formatter would take as long as all the observations. */
  private void addScientific(double value) {
    double size = Math.abs(value);
    int exponent = size == 0 ? 0 : (int) Math.floor(Math.log10(size));
    long digits = Math.round(size * Math.pow(10, DECIMALS - exponent));
    if (digits >= 10 * ONE) {
      digits /= 10;
      exponent++;
    }
    text.append(value < 0 ? '-' : ' ').append(digits / ONE).append('.');
    text.append(Long.toString(ONE + digits % ONE), 1, 1 + DECIMALS);
    text.append(exponent < 0 ? "E-" : "E+")
        .append(Math.abs(exponent) / 10)
        .append(Math.abs(exponent) % 10);
  }

  private String end() {
    return text.append('\n').toString();
  }
}
