package dev.bitcast.gnss;

import java.util.Arrays;

/** The RINEX 3 names and the carriers of the satellites and signals that MSM numbers. */
final class Signals {
  static final double SPEED_OF_LIGHT = 299_792_458;
  static final int SATELLITE_IDS = 64;
  static final int SIGNAL_IDS = 32;

  /** Just below the channels, so that it and they count from 0 to 14. */
  static final int NO_CHANNEL = -8;

  private static final int CHANNELS = 16;

  /** Only legacy messages have GPS 2D. It borrows an id that MSM reserves. */
  static final int CROSS_CORRELATED = 1;

  /** GPS 2P, which tracks the same code as 2D and is the nearest that MSM has. */
  static final int L2_P_CODE = 9;

  private static final Constellation[] CONSTELLATIONS = Constellation.values();
  private static final int FIRST_SBAS_NUMBER = 20;
  private static final String[][] CODES = new String[CONSTELLATIONS.length][SIGNAL_IDS + 1];
  private static final double[] WAVELENGTHS =
      new double[CONSTELLATIONS.length * CHANNELS * SIGNAL_IDS];
  private static final long[] IDS_IN_MSM = new long[CONSTELLATIONS.length];
  private static final String[] NAMES = new String[CONSTELLATIONS.length * SATELLITE_IDS];

  static {
    for (Constellation system : CONSTELLATIONS) {
      Arrays.fill(CODES[system.index], "");
      for (String entry : assignedIds(system).split(" ", -1)) {
        int id = Integer.parseInt(entry, 0, entry.indexOf('='), 10);
        String code = entry.substring(entry.indexOf('=') + 1);
        CODES[system.index][id] = code;
        IDS_IN_MSM[system.index] |= id == CROSS_CORRELATED ? 0 : 1L << (id - 1);
        for (int channel = NO_CHANNEL; channel < NO_CHANNEL + CHANNELS; channel++) {
          WAVELENGTHS[carrierIndex(system.index, id, channel)] =
              SPEED_OF_LIGHT / hertz(system, code.charAt(0), channel);
        }
      }
      for (int id = 1; id <= SATELLITE_IDS; id++) {
        int number = number(system, id);
        NAMES[satelliteIndex(system, id)] = system.letter() + (number < 10 ? "0" : "") + number;
      }
    }
  }

  private Signals() {}

  /** Ids that only some senders use are left out: a guess at the band would give wrong cycles. */
  private static String assignedIds(Constellation system) {
    return switch (system) {
      case GPS ->
          "1=2D 2=1C 3=1P 4=1W 8=2C 9=2P 10=2W 15=2S 16=2L 17=2X 22=5I 23=5Q 24=5X"
              + " 30=1S 31=1L 32=1X";
      case GLONASS -> "2=1C 3=1P 8=2C 9=2P";
      case GALILEO ->
          "2=1C 3=1A 4=1B 5=1X 6=1Z 8=6C 9=6A 10=6B 11=6X 12=6Z 14=7I 15=7Q 16=7X"
              + " 18=8I 19=8Q 20=8X 22=5I 23=5Q 24=5X";
      case SBAS -> "2=1C 22=5I 23=5Q 24=5X";
      case QZSS ->
          "2=1C 3=1E 9=6S 10=6L 11=6X 15=2S 16=2L 17=2X 22=5I 23=5Q 24=5X 30=1S 31=1L 32=1X";
      case BEIDOU ->
          "2=2I 3=2Q 4=2X 8=6I 9=6Q 10=6X 14=7I 15=7Q 16=7X 22=5D 23=5P 24=5X 25=7D"
              + " 30=1D 31=1P 32=1X";
      case NAVIC -> "8=9A 22=5A";
    };
  }

  private static double hertz(Constellation system, char band, int channel) {
    if (system != Constellation.GLONASS) {
      return carrier(system, band);
    }
    double spacing = band == '1' ? 562_500 : 437_500;
    return channel == NO_CHANNEL ? Double.NaN : carrier(system, band) + channel * spacing;
  }

  private static double carrier(Constellation system, char band) {
    return switch (band) {
      case '1' -> system == Constellation.GLONASS ? 1602e6 : 1575.42e6;
      case '2' ->
          switch (system) {
            case GLONASS -> 1246e6;
            case BEIDOU -> 1561.098e6;
            default -> 1227.6e6;
          };
      case '5' -> 1176.45e6;
      case '6' -> system == Constellation.BEIDOU ? 1268.52e6 : 1278.75e6;
      case '7' -> 1207.14e6;
      case '8' -> 1191.795e6;
      case '9' -> 2492.028e6;
      default -> throw new AssertionError(band);
    };
  }

  /** Numbers the satellites of all systems from 0, in the order in which an epoch lists them. */
  static int satelliteIndex(Constellation system, int satelliteId) {
    return system.index * SATELLITE_IDS + satelliteId - 1;
  }

  /** Identifies a satellite and signal, and orders them within an epoch. */
  static int key(int satelliteIndex, int signalId) {
    return satelliteIndex * SIGNAL_IDS + signalId - 1;
  }

  static int satelliteCount() {
    return NAMES.length;
  }

  static Constellation constellation(int satelliteIndex) {
    return CONSTELLATIONS[satelliteIndex / SATELLITE_IDS];
  }

  static int satelliteId(int satelliteIndex) {
    return satelliteIndex % SATELLITE_IDS + 1;
  }

  static String name(int satelliteIndex) {
    return NAMES[satelliteIndex];
  }

  /** Returns the number in the RINEX name of the satellite with an MSM id. */
  static int number(Constellation system, int satelliteId) {
    return system == Constellation.SBAS ? satelliteId - 1 + FIRST_SBAS_NUMBER : satelliteId;
  }

  static String code(Constellation system, int signalId) {
    return CODES[system.index][signalId];
  }

  /** Returns a mask of the signal ids that have a name in MSM, with id 1 in the lowest bit. */
  static long idsInMsm(Constellation system) {
    return IDS_IN_MSM[system.index];
  }

  static boolean isInMsm(Constellation system, int signalId) {
    return ((idsInMsm(system) >>> (signalId - 1)) & 1) != 0;
  }

  static int id(Constellation system, String code) {
    int id = Arrays.asList(CODES[system.index]).indexOf(code);
    if (id <= 0) {
      throw new IllegalArgumentException(
          system
              + " has no signal '"
              + code
              + "'; it has "
              + assignedIds(system).replaceAll("\\d+=", ""));
    }
    return id;
  }

  static boolean isChannel(int channel) {
    return channel >= -7 && channel <= 6;
  }

  static int checkedChannel(int channel) {
    if (!isChannel(channel)) {
      throw new IllegalArgumentException("frequencyChannel must be from -7 to 6, not " + channel);
    }
    return channel;
  }

  /** Returns metres, or NaN for GLONASS without a channel. */
  static double wavelength(int satelliteIndex, int signalId, int channel) {
    return WAVELENGTHS[carrierIndex(satelliteIndex / SATELLITE_IDS, signalId, channel)];
  }

  private static int carrierIndex(int system, int signalId, int channel) {
    return (system * CHANNELS + channel - NO_CHANNEL) * SIGNAL_IDS + signalId - 1;
  }
}
