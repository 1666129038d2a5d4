package dev.bitcast.server.admin;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.session.Connection.Facts;
import java.util.Locale;

/** The kind of solution that a rover reports. The names appear in JSON, in lower case. */
enum Fix {
  FIXED,
  FLOAT,
  DGNSS,
  SINGLE,
  /** It has no fix, reckons, or was told its position. */
  NONE,
  /** It has sent no GGA lately. */
  UNKNOWN;

  /** Rovers that repeat their GGA at all do so at least each minute. */
  private static final long MAX_AGE_MILLIS = 90_000;

  static Fix of(Facts rover, long now) {
    Gga gga = rover.gga();
    if (gga == null || now - rover.ggaAt() > MAX_AGE_MILLIS) {
      return UNKNOWN;
    }
    return switch (gga.quality()) {
      case 1, 3 -> SINGLE;
      // Some receivers write 9 for SBAS.
      case 2, 9 -> DGNSS;
      case 4 -> FIXED;
      case 5 -> FLOAT;
      default -> NONE;
    };
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
