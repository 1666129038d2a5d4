package dev.bitcast.client.internal.serial;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The configuration keys that set up a u-blox base, by name. Any other can be given by its id. */
final class UbxKeys {
  /** A message has a key for its rate on each port, with ids in this order. */
  private static final List<String> PORTS = List.of("I2C", "UART1", "UART2", "USB", "SPI");

  private static final Map<String, Integer> IDS = new HashMap<>();

  static {
    inARow("CFG-RATE-", 0x30210001, "MEAS", "NAV");
    inARow("CFG-NAVSPG-", 0x20110021, "DYNMODEL");
    inARow("CFG-NAVSPG-", 0x201100A4, "INFIL_MINELEV");
    inARow("CFG-UART1-", 0x40520001, "BAUDRATE");
    inARow("CFG-UART2-", 0x40530001, "BAUDRATE");
    inARow("CFG-TMODE-", 0x20030001, "MODE", "POS_TYPE");
    inARow("CFG-TMODE-ECEF_", 0x40030003, "X", "Y", "Z");
    inARow("CFG-TMODE-ECEF_", 0x20030006, "X_HP", "Y_HP", "Z_HP");
    inARow("CFG-TMODE-", 0x40030009, "LAT", "LON", "HEIGHT");
    inARow("CFG-TMODE-", 0x2003000C, "LAT_HP", "LON_HP", "HEIGHT_HP");
    inARow("CFG-TMODE-", 0x4003000F, "FIXED_POS_ACC", "SVIN_MIN_DUR", "SVIN_ACC_LIMIT");
    protocols("UART1", 0x10730001);
    protocols("UART2", 0x10750001);
    protocols("USB", 0x10770001);
    rates("UBX_RXM_RAWX", 0x2A4);
    rates("UBX_RXM_SFRBX", 0x231);
    rates("UBX_NAV_PVT", 0x006);
    rates("UBX_NAV_SVIN", 0x088);
    rates("NMEA_ID_GGA", 0x0BA);
    rates("NMEA_ID_GLL", 0x0C9);
    rates("NMEA_ID_GSA", 0x0BF);
    rates("NMEA_ID_GST", 0x0D3);
    rates("NMEA_ID_GSV", 0x0C4);
    rates("NMEA_ID_RMC", 0x0AB);
    rates("NMEA_ID_VTG", 0x0B0);
    rates("RTCM_3X_TYPE1005", 0x2BD);
    rates("RTCM_3X_TYPE1074", 0x35E);
    rates("RTCM_3X_TYPE1077", 0x2CC);
    rates("RTCM_3X_TYPE1084", 0x363);
    rates("RTCM_3X_TYPE1087", 0x2D1);
    rates("RTCM_3X_TYPE1094", 0x368);
    rates("RTCM_3X_TYPE1097", 0x318);
    rates("RTCM_3X_TYPE1124", 0x36D);
    rates("RTCM_3X_TYPE1127", 0x2D6);
    rates("RTCM_3X_TYPE1230", 0x303);
  }

  private UbxKeys() {}

  /** Takes a name or a hexadecimal id, in capitals. */
  static int idOf(String key) {
    if (key.matches("0X[1-5]\\p{XDigit}{7}")) {
      return Integer.parseInt(key.substring(2), 16);
    }
    Integer id = IDS.get(key);
    if (id == null) {
      throw new IllegalArgumentException(
          "this key is not known by name; give its id from u-blox's manual, like 0x30210001");
    }
    return id;
  }

  /** A key's first digit gives the size of its value: a bit, or 1, 2, 4 or 8 bytes. */
  static int bytesOf(int id) {
    return 1 << Math.max(0, (id >>> 28) - 2);
  }

  private static void protocols(String port, int firstInput) {
    for (int output = 0; output <= 1; output++) {
      String prefix = "CFG-" + port + (output == 0 ? "INPROT-" : "OUTPROT-");
      inARow(prefix, firstInput + (output << 16), "UBX", "NMEA");
      inARow(prefix, firstInput + (output << 16) + 3, "RTCM3X");
    }
  }

  private static void rates(String message, int first) {
    inARow("CFG-MSGOUT-" + message + "_", 0x20910000 + first, PORTS.toArray(String[]::new));
  }

  private static void inARow(String prefix, int first, String... names) {
    for (int i = 0; i < names.length; i++) {
      IDS.put(prefix + names[i], first + i);
    }
  }
}
