package dev.bitcast.stream;

import dev.bitcast.gnss.Constellation;
import java.util.List;

/** Names of message numbers, short enough for two columns on a terminal. */
final class MessageNames {
  private static final List<String> SSR_PARTS =
      List.of(
          "SSR orbits", "SSR clocks", "code biases", "orbit, clock", "SSR accuracy", "fast clocks");

  private MessageNames() {}

  static String of(Constellation system) {
    return switch (system) {
      case GALILEO -> "Galileo";
      case BEIDOU -> "BeiDou";
      case NAVIC -> "NavIC";
      default -> system.name();
    };
  }

  static String of(int type) {
    if (MessageKinds.isMsm(type)) {
      return of(MessageKinds.MSM_ORDER.get(type / 10 - 107)) + " MSM" + type % 10;
    }
    if (MessageKinds.isLegacy(type)) {
      return (type < 1009 ? "GPS" : "GLONASS")
          + ((type - 1) % 4 < 2 ? " legacy L1" : " legacy L1+L2");
    }
    if (MessageKinds.isSsr(type) && type <= 1263) {
      int index = type < 1240 ? type - 1057 : type - 1240 + 12;
      return of(MessageKinds.SSR_ORDER.get(index / 6)) + " " + SSR_PARTS.get(index % 6);
    }
    if (type >= 1265 && type <= 1270) {
      return of(MessageKinds.SSR_ORDER.get(type - 1265)) + " phase biases";
    }
    return switch (type) {
      case 1005 -> "Station position";
      case 1006 -> "Position and height";
      case 1007 -> "Antenna";
      case 1008 -> "Antenna and serial";
      case 1013 -> "System parameters";
      case 1014 -> "Auxiliary station";
      case 1015, 1016, 1017, 1037, 1038, 1039 -> "Network corrections";
      case 1019 -> "GPS ephemeris";
      case 1020 -> "GLONASS ephemeris";
      case 1021, 1022, 1301 -> "Datum transformation";
      case 1023, 1024 -> "Residual grid";
      case 1025, 1026, 1027 -> "Map projection";
      case 1029 -> "Text";
      case 1030, 1031, 1303, 1304, 1305 -> "Network residuals";
      case 1032 -> "Physical station";
      case 1033 -> "Receiver and antenna";
      case 1034, 1035 -> "Network gradients";
      case 1041 -> "NavIC ephemeris";
      case 63, 1042 -> "BeiDou ephemeris";
      case 1043 -> "SBAS ephemeris";
      case 1044 -> "QZSS ephemeris";
      case 1045 -> "Galileo F/NAV eph.";
      case 1046 -> "Galileo I/NAV eph.";
      case 1230 -> "GLONASS biases";
      case 1264 -> "SSR ionosphere";
      case 1300, 1302 -> "Reference system";
      case 4072 -> "Proprietary (u-blox)";
      case 4076 -> "IGS SSR";
      default -> type > 4000 ? "Proprietary" : "Unknown";
    };
  }
}
