package dev.bitcast.ubx;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.internal.ConstellationNames;
import org.jspecify.annotations.Nullable;

/** One signal of one satellite, by u-blox's numbers, and what RINEX and RTCM call it. */
record UbxSignal(int system, int satellite, int signal, int frequencyId) {
  private static final int CHANNEL_OFFSET = 7;
  private static final int LAST_FREQUENCY_ID = 13;
  private static final int SBAS_OFFSET = 100;

  /** Returns the system, unless it is unknown or has no such satellite. */
  @Nullable Constellation constellation() {
    Constellation named = namedConstellation();
    boolean exists =
        named != null
            && switch (named) {
              case SBAS -> satellite >= 120 && satellite <= 158;
              case QZSS -> satellite >= 1 && satellite <= 10;
              case GLONASS -> satellite >= 1 && satellite <= 63 && frequencyId <= LAST_FREQUENCY_ID;
              default -> satellite >= 1 && satellite <= 63;
            };
    return exists ? named : null;
  }

  /** Returns the number in the satellite's RINEX name. */
  int number() {
    return namedConstellation() == Constellation.SBAS ? satellite - SBAS_OFFSET : satellite;
  }

  int frequencyChannel() {
    return frequencyId - CHANNEL_OFFSET;
  }

  boolean isGeostationaryBeidou() {
    return namedConstellation() == Constellation.BEIDOU && (satellite <= 5 || satellite >= 59);
  }

  /** Returns the RINEX code, or null if the signal is unknown or MSM has no id for it. */
  @Nullable String code() {
    Constellation named = namedConstellation();
    if (named == null) {
      return null;
    }
    return switch (named) {
      case GPS -> pick("1C", null, null, "2L", "2S", null, "5I", "5Q");
      case SBAS -> pick("1C");
      case GALILEO -> pick("1C", "1B", null, "5I", "5Q", "7I", "7Q", null, "6B", "6C", "6A");
      case BEIDOU -> pick("2I", "2I", "7I", "7I", "6I", "1P", "1D", "5P", "5D", null, "6I");
      case QZSS ->
          pick("1C", null, null, null, "2S", "2L", null, null, "5I", "5Q", null, null, "1E");
      case GLONASS -> pick("1C", null, "2C");
      case NAVIC -> pick("5A");
    };
  }

  /** Returns words for a report, which name the satellite only if that is what is unknown. */
  String describe() {
    Constellation named = namedConstellation();
    if (named == null) {
      return "system " + system;
    }
    String title = ConstellationNames.title(named);
    if (constellation() == null) {
      return title + " satellite " + satellite;
    }
    return title + " " + (code() == null ? "signal " + signal : code());
  }

  private @Nullable Constellation namedConstellation() {
    return switch (system) {
      case 0 -> Constellation.GPS;
      case 1 -> Constellation.SBAS;
      case 2 -> Constellation.GALILEO;
      case 3 -> Constellation.BEIDOU;
      case 5 -> Constellation.QZSS;
      case 6 -> Constellation.GLONASS;
      case 7 -> Constellation.NAVIC;
      default -> null;
    };
  }

  private @Nullable String pick(@Nullable String... codesBySignal) {
    return signal < codesBySignal.length ? codesBySignal[signal] : null;
  }
}
