package dev.bitcast.client.internal.serial;

import static dev.bitcast.client.internal.net.Url.require;

import dev.bitcast.ubx.UbxFraming;
import io.netty.buffer.ByteBuf;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Makes a u-blox configuration message from its name and numbers, as RTKLIB's files give them. */
final class UbxCommand {
  private static final int CONFIGURATION_CLASS = 0x06;
  private static final int MAX_NUMBERS = 132;
  private static final String SET_VALUES = "CFG-VALSET";

  /** A message's id, and a digit for each field that gives its bytes. */
  private record Fields(int id, String sizes) {}

  private static final Map<String, Fields> MESSAGES =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("CFG-PRT", new Fields(0x00, "112442222")),
              Map.entry("CFG-MSG", new Fields(0x01, "11111111")),
              Map.entry("CFG-RST", new Fields(0x04, "211")),
              Map.entry("CFG-RATE", new Fields(0x08, "222")),
              Map.entry("CFG-CFG", new Fields(0x09, "4441")),
              Map.entry("CFG-RXM", new Fields(0x11, "11")),
              Map.entry("CFG-SBAS", new Fields(0x16, "11114")),
              Map.entry("CFG-NMEA", new Fields(0x17, "1111")),
              Map.entry("CFG-NAV5", new Fields(0x24, "211441122221111112111111")),
              Map.entry("CFG-GNSS", new Fields(0x3E, "111111114")),
              Map.entry(SET_VALUES, new Fields(0x8A, "1111"))));

  private UbxCommand() {}

  /** Takes the words behind {@code !UBX}, in capitals. Numbers that are left out are 0. */
  static byte[] frame(List<String> words) {
    Fields fields = words.isEmpty() ? null : MESSAGES.get(words.get(0));
    if (fields == null) {
      throw new IllegalArgumentException(
          "!UBX takes " + String.join(", ", MESSAGES.keySet()) + "; write others with !HEX");
    }
    List<String> numbers = words.subList(1, words.size());
    require(numbers.size() <= MAX_NUMBERS, "!UBX takes up to " + MAX_NUMBERS + " numbers");
    String sizes = fields.sizes();
    List<String> rest = numbers.subList(Math.min(sizes.length(), numbers.size()), numbers.size());
    return UbxFraming.FORMAT.frameOf(
        out -> {
          out.writeByte(CONFIGURATION_CLASS).writeByte(fields.id());
          for (int i = 0; i < sizes.length(); i++) {
            write(out, i < numbers.size() ? numbers.get(i) : "0", sizes.charAt(i) - '0');
          }
          if (words.get(0).equals(SET_VALUES)) {
            writeValues(out, rest);
          } else {
            rest.forEach(number -> write(out, number, 1));
          }
        });
  }

  private static void writeValues(ByteBuf out, List<String> pairs) {
    require(
        !pairs.isEmpty() && pairs.size() % 2 == 0,
        "write it like !UBX CFG-VALSET 0 1 0 0 CFG-RATE-MEAS 1000");
    for (int i = 0; i < pairs.size(); i += 2) {
      int key = UbxKeys.idOf(pairs.get(i));
      out.writeIntLE(key);
      write(out, pairs.get(i + 1), UbxKeys.bytesOf(key));
    }
  }

  private static void write(ByteBuf out, String number, int bytes) {
    require(
        number.matches("-?\\d{1,20}|0X\\p{XDigit}{1,16}"),
        "!UBX takes whole numbers, like 21 or 0x15");
    BigInteger value =
        number.startsWith("0X") ? new BigInteger(number.substring(2), 16) : new BigInteger(number);
    require(
        value.bitLength() <= 8 * bytes - (value.signum() < 0 ? 1 : 0),
        number + " does not fit its field of " + 8 * bytes + " bits");
    for (int i = 0; i < bytes; i++) {
      out.writeByte(value.shiftRight(8 * i).intValue());
    }
  }
}
