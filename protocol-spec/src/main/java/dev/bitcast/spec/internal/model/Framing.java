package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Locale;

/**
 * The {@code framing} of a protocol, checked here so that a mistake has a line number.
 *
 * @param format the Java expression for its FrameFormat
 */
public record Framing(String format) {
  private static final int MAX_BYTES = 1 << 24;

  public static Framing parse(Yaml node, boolean isLsbFirst) {
    Yaml.Keys keys =
        node.keys(List.of("sync", "length", "fixedPayload", "headerSize", "maxPayload", "crc"));
    StringBuilder code = new StringBuilder("dev.bitcast.frame.FrameFormat.builder()");
    int syncBits = sync(keys.get("sync", "A5 5A"), isLsbFirst, code);
    int prefixBits = syncBits;
    Range sizes;
    if (keys.find("fixedPayload").isPresent()) {
      keys.forbid("beside fixedPayload", "length", "maxPayload");
      int size = keys.get("fixedPayload", "").integer(0, MAX_BYTES);
      sizes = new Range(size, size);
      add(code, ".fixedPayload(%s)", size);
    } else {
      Yaml.Keys length =
          keys.get("length", "{bit: 16, width: 8}")
              .keys(List.of("bit", "width", "adjustment", "byteOrder"));
      int bit = length.get("bit", "16").integer(syncBits, 1 << 16);
      int width = length.get("width", "8").integer(1, Integer.SIZE);
      boolean isLittle = isLittleEndian(length, isLsbFirst);
      if (isLittle != isLsbFirst && (bit % Byte.SIZE != 0 || width % Byte.SIZE != 0)) {
        throw length.owner().mistake("only whole bytes have a byte order; remove byteOrder");
      }
      if (width > Short.SIZE) {
        keys.get("maxPayload", "65536");
      }
      int adjustment =
          length.find("adjustment").map(value -> value.integer(-MAX_BYTES, MAX_BYTES)).orElse(0);
      int limit =
          keys.find("maxPayload").map(value -> value.integer(0, MAX_BYTES)).orElse(MAX_BYTES);
      sizes = new Range(Math.max(0, adjustment), Math.min(limit, (1L << width) - 1 + adjustment));
      prefixBits = bit + width;
      add(code, ".lengthField(%s, %s, %s)", bit, width, bitOrder(isLittle));
      length.find("adjustment").ifPresent(value -> add(code, ".lengthAdjustment(%s)", adjustment));
      keys.find("maxPayload").ifPresent(value -> add(code, ".maxPayload(%s)", limit));
    }
    int prefix = (prefixBits + Byte.SIZE - 1) / Byte.SIZE;
    int header = keys.find("headerSize").map(value -> value.integer(0, MAX_BYTES)).orElse(prefix);
    keys.find("headerSize").ifPresent(value -> add(code, ".headerSize(%s)", header));
    int shortest = (int) Math.max(sizes.least(), prefix - header);
    if (shortest > sizes.most()) {
      throw node.mistake(
          "no payload size fits; raise maxPayload or headerSize, or change the adjustment");
    }
    keys.find("crc").ifPresent(crc -> code.append(crc(crc, header + shortest, isLsbFirst)));
    return new Framing(code.append(".build()").toString());
  }

  private static int sync(Yaml node, boolean isLsbFirst, StringBuilder code) {
    if (node.isText()) {
      String digits =
          node.matching(
                  "(?i)((0x)?[0-9a-f]{2} *){1,8}", "1 to 8 bytes as they are sent, like A5 5A")
              .replaceAll("(?i)0x| ", "");
      add(code, ".sync(0x%sL, %s, %s)", digits, digits.length() * 4, bitOrder(false));
      return digits.length() * 4;
    }
    Yaml.Keys keys = node.keys(List.of("value", "width"));
    int width = keys.get("width", "11").integer(1, Long.SIZE);
    add(
        code,
        ".sync(%s, %s, %s)",
        bits(keys.get("value", "0x7FF"), width),
        width,
        bitOrder(isLsbFirst));
    return width;
  }

  private static String crc(Yaml node, int lastStart, boolean isLsbFirst) {
    Yaml.Keys keys =
        node.keys(
            List.of(
                "width",
                "polynomial",
                "init",
                "reflectIn",
                "reflectOut",
                "xorOut",
                "fromByte",
                "byteOrder"));
    int width = keys.get("width", "16").integer(1, Long.SIZE);
    Yaml polynomial = keys.get("polynomial", "0x1021");
    if ((polynomial.integer() & 1) == 0) {
      throw polynomial.mistake("a polynomial is odd; write its normal form, not the reversed one");
    }
    return String.format(
        Locale.ROOT,
        ".crc(dev.bitcast.frame.Crc.of(%s, %s, %s, %s, %s, %s), %s, java.nio.ByteOrder.%s)",
        width,
        bits(polynomial, width),
        keys.find("init").map(value -> bits(value, width)).orElse("0"),
        keys.flag("reflectIn"),
        keys.flag("reflectOut"),
        keys.find("xorOut").map(value -> bits(value, width)).orElse("0"),
        keys.find("fromByte").map(value -> value.integer(0, lastStart)).orElse(0),
        isLittleEndian(keys, isLsbFirst) ? "LITTLE_ENDIAN" : "BIG_ENDIAN");
  }

  private static String bits(Yaml node, int width) {
    if (Long.SIZE - Long.numberOfLeadingZeros(node.integer()) > width) {
      throw node.mistake(
          node.text() + " has more than " + width + " bits; leave out the higher ones");
    }
    return "0x" + Long.toHexString(node.integer()).toUpperCase(Locale.ROOT) + "L";
  }

  private static boolean isLittleEndian(Yaml.Keys keys, boolean byDefault) {
    return keys.find("byteOrder")
        .map(
            order ->
                order
                    .oneOf("byte order", List.of("big-endian", "little-endian"))
                    .equals("little-endian"))
        .orElse(byDefault);
  }

  private static String bitOrder(boolean isLsbFirst) {
    return "dev.bitcast.bits.BitOrder." + (isLsbFirst ? "LSB_FIRST" : "MSB_FIRST");
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void add(StringBuilder code, String call, Object... arguments) {
    code.append(String.format(Locale.ROOT, call, arguments));
  }
}
