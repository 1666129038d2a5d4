package dev.bitcast.spec.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** How a checksum is worked out, in a frame or within a message. */
public sealed interface CheckAlgorithm {
  List<String> CRC_KEYS =
      List.of("width", "polynomial", "init", "reflectIn", "reflectOut", "xorOut");

  /** Returns the bits of its result. */
  int width();

  record Cyclic(
      int width, long polynomial, long init, boolean reflectIn, boolean reflectOut, long xorOut)
      implements CheckAlgorithm {
    public static Cyclic parse(Yaml.Keys keys) {
      int width = keys.get("width", "16").integer(1, Long.SIZE);
      Yaml polynomial = keys.get("polynomial", "0x1021");
      if ((polynomial.integer() & 1) == 0) {
        throw polynomial.mistake(
            "a polynomial is odd; write its normal form, not the reversed one");
      }
      return new Cyclic(
          width,
          polynomial.bits(width),
          keys.find("init").map(value -> value.bits(width)).orElse(0L),
          keys.flag("reflectIn"),
          keys.flag("reflectOut"),
          keys.find("xorOut").map(value -> value.bits(width)).orElse(0L));
    }
  }

  /** One of the runtime's other kinds, by the name and the arguments of its factory method. */
  record Simple(int width, String method, List<Integer> arguments) implements CheckAlgorithm {}

  /** A class of the user's. */
  record Custom(int width, String className) implements CheckAlgorithm {}

  /** Parses a name, the parameters of a CRC, or {@code {class: ..., width: ...}}. */
  static CheckAlgorithm parse(Yaml node) {
    if (node.has("class")) {
      Yaml.Keys keys = node.keys(List.of("class", "width"));
      return new Custom(
          keys.get("width", "16").integer(1, Long.SIZE),
          Identifiers.javaClass(keys.get("class", "")));
    }
    if (!node.isText()) {
      return Cyclic.parse(node.keys(CRC_KEYS));
    }
    boolean isCrc = node.text().toUpperCase(Locale.ROOT).startsWith("CRC");
    Map<String, CheckAlgorithm> known = isCrc ? catalogue() : simple();
    for (Map.Entry<String, CheckAlgorithm> entry : known.entrySet()) {
      if (entry.getKey().equalsIgnoreCase(node.text())) {
        return entry.getValue();
      }
    }
    if (node.text().matches("(?i)CRC-?16([-/]CCITT|[-/]IBM)?")) {
      throw node.mistake(
          Yaml.quote(node.text())
              + " stands for several CRCs; write one like CRC-16/XMODEM, CRC-16/CCITT-FALSE,"
              + " CRC-16/KERMIT, CRC-16/X-25, CRC-16/ARC or CRC-16/MODBUS");
    }
    throw node.mistake(
        "unknown algorithm "
            + Yaml.quote(node.text())
            + (isCrc
                ? "; write a catalogue name like "
                    + node.nearest(known.keySet())
                    + ", or {width: 16, polynomial: 0x1021}"
                : "; write a CRC like CRC-16/MODBUS, {class: com.example.Mine, width: 16}, or one of "
                    + String.join(", ", known.keySet())));
  }

  private static Map<String, CheckAlgorithm> simple() {
    Map<String, CheckAlgorithm> known = new LinkedHashMap<>();
    for (int modulus : List.of(255, 256)) {
      known.put("fletcher-mod-" + modulus, new Simple(16, "fletcher", List.of(modulus)));
    }
    for (int width : List.of(8, 16, 32)) {
      known.put("sum-" + width, new Simple(width, "sum", List.of(width)));
      known.put("sum-" + width + "-inverted", new Simple(width, "invertedSum", List.of(width)));
      known.put("sum-" + width + "-negated", new Simple(width, "negatedSum", List.of(width)));
    }
    known.put("xor-8", new Simple(8, "xor", List.of()));
    return known;
  }

  private static Map<String, CheckAlgorithm> catalogue() {
    Map<String, CheckAlgorithm> known = new LinkedHashMap<>();
    try (InputStream in = CheckAlgorithm.class.getResourceAsStream("crcs.txt")) {
      String table = new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
      for (String line : table.lines().filter(each -> !each.startsWith("#")).toList()) {
        List<String> cells = List.of(line.split(" ", -1));
        Cyclic crc =
            new Cyclic(
                Integer.parseInt(cells.get(0)),
                Long.parseUnsignedLong(cells.get(1), 16),
                Long.parseUnsignedLong(cells.get(2), 16),
                Boolean.parseBoolean(cells.get(3)),
                Boolean.parseBoolean(cells.get(4)),
                Long.parseUnsignedLong(cells.get(5), 16));
        cells.subList(7, cells.size()).forEach(name -> known.put(name, crc));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return known;
  }
}
