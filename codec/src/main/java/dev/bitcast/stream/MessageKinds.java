package dev.bitcast.stream;

import static dev.bitcast.gnss.Constellation.BEIDOU;
import static dev.bitcast.gnss.Constellation.GALILEO;
import static dev.bitcast.gnss.Constellation.GLONASS;
import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.gnss.Constellation.NAVIC;
import static dev.bitcast.gnss.Constellation.QZSS;
import static dev.bitcast.gnss.Constellation.SBAS;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.rtcm.RtcmFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a message is about, told without decoding it, so that malformed ones are sorted too. */
final class MessageKinds {
  static final int IGS_SSR = 4076;

  static final List<Constellation> MSM_ORDER =
      List.of(GPS, GLONASS, GALILEO, SBAS, QZSS, BEIDOU, NAVIC);
  static final List<Constellation> SSR_ORDER = List.of(GPS, GLONASS, GALILEO, QZSS, SBAS, BEIDOU);
  private static final List<Constellation> IGS_ORDER =
      List.of(GPS, GLONASS, GALILEO, QZSS, BEIDOU, SBAS, NAVIC);

  private MessageKinds() {}

  /** Returns 1 to 7, or 0 for a message that is no MSM. */
  static int msmLevel(int type) {
    return type >= 1071 && type <= 1137 && type % 10 <= 7 ? type % 10 : 0;
  }

  static boolean isMsm(int type) {
    return msmLevel(type) > 0;
  }

  static boolean isLegacy(int type) {
    return (type >= 1001 && type <= 1004) || (type >= 1009 && type <= 1012);
  }

  static boolean isObservation(int type) {
    return isLegacy(type) || isMsm(type);
  }

  static boolean isEphemeris(int type) {
    return type == 63 || type == 1019 || type == 1020 || (type >= 1041 && type <= 1046);
  }

  static boolean isSsr(int type) {
    return (type >= 1057 && type <= 1068) || (type >= 1240 && type <= 1270) || type == IGS_SSR;
  }

  static boolean describesStation(int type) {
    return (type >= 1005 && type <= 1008) || type == 1032 || type == 1033 || type == 1230;
  }

  static int igsSubtype(RtcmFrame frame) {
    return (int) Payloads.field(frame, 15, 8);
  }

  /** Tells an observation without satellites, whose time may be anything. */
  static boolean isEmptyObservation(RtcmFrame frame) {
    int type = frame.type();
    return msmLevel(type) > 0
        ? Payloads.field(frame, MsmShape.MASKS, 64) == 0
        : Payloads.field(frame, type >= 1009 ? 52 : 55, 5) == 0;
  }

  static @Nullable Constellation constellation(RtcmFrame frame) {
    int type = frame.type();
    if (msmLevel(type) > 0) {
      return MSM_ORDER.get((type - 1070) / 10);
    }
    if (type == IGS_SSR) {
      int place = igsSubtype(frame) / 20 - 1;
      return place >= 0 && place < IGS_ORDER.size() ? IGS_ORDER.get(place) : null;
    }
    if (isSsr(type) && type != 1264) {
      return SSR_ORDER.get(
          type >= 1265 ? type - 1265 : type >= 1240 ? 2 + (type - 1240) / 6 : (type - 1057) / 6);
    }
    return switch (type) {
      case 1001, 1002, 1003, 1004, 1015, 1016, 1017, 1019, 1030, 1034 -> GPS;
      case 1009, 1010, 1011, 1012, 1020, 1031, 1035, 1037, 1038, 1039, 1230 -> GLONASS;
      case 1045, 1046, 1304 -> GALILEO;
      case 63, 1042, 1303 -> BEIDOU;
      case 1044, 1305 -> QZSS;
      case 1041 -> NAVIC;
      case 1043 -> SBAS;
      default -> null;
    };
  }
}
