package dev.bitcast.rtcm.internal;

import dev.bitcast.gnss.Constellation;
import java.util.Arrays;
import java.util.Optional;

/** What constellations are called, in prose and in sourcetables. */
public final class ConstellationNames {
  private ConstellationNames() {}

  /** Returns the name in a sentence, like {@code Galileo}. */
  public static String title(Constellation system) {
    return switch (system) {
      case GALILEO -> "Galileo";
      case BEIDOU -> "BeiDou";
      case NAVIC -> "NavIC";
      default -> system.name();
    };
  }

  /** Returns the name in a sourcetable, like {@code GAL}. */
  public static String inSourcetable(Constellation system) {
    return switch (system) {
      case GLONASS -> "GLO";
      case GALILEO -> "GAL";
      case QZSS -> "QZS";
      case BEIDOU -> "BDS";
      case NAVIC -> "IRS";
      default -> system.name();
    };
  }

  /** Reads either name, in any case, and NavIC's older one. */
  public static Optional<Constellation> parse(String name) {
    return Arrays.stream(Constellation.values())
        .filter(
            system ->
                name.equalsIgnoreCase(title(system))
                    || name.equalsIgnoreCase(inSourcetable(system))
                    || (system == Constellation.NAVIC && name.equalsIgnoreCase("IRNSS")))
        .findAny();
  }
}
