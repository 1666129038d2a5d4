package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How the bits of one field stand for a value: {@code raw * scale + offset}, or an entry of {@code
 * table}, unless raw is {@code invalid} or outside {@code valid}.
 *
 * @param width of one character for a text, and 0 for a mask of cells
 */
public record DataField(
    String id,
    Coding coding,
    int width,
    Optional<Ratio> scale,
    Ratio offset,
    List<Double> table,
    String unit,
    Optional<Long> invalid,
    Optional<Range> valid,
    String charset,
    WireForm wire,
    Optional<EnumType> enumType) {

  /** The keys of a layout file that describe a field. */
  public static final List<String> KEYS =
      List.of(
          "name",
          "doc",
          "type",
          "scale",
          "offset",
          "values",
          "unit",
          "invalid",
          "valid",
          "charset",
          "default",
          "implied",
          "byteOrder",
          "coding",
          "enum",
          "always");

  private static final Map<String, String> CHARSETS =
      Map.of("latin-1", "LATIN_1", "utf-8", "UTF_8", "ascii", "ASCII", "six-bit", "SIX_BIT");

  /** Up to here every raw value has a double of its own, with room for rounding. */
  private static final int MAX_SCALED_BITS = 50;

  public enum Coding {
    UNSIGNED,
    SIGNED,
    SIGN_MAGNITUDE,
    FLAG,
    FLOAT,
    MASK,
    TEXT
  }

  /** The Java type of a value. */
  public enum Kind {
    INTEGER,
    DECIMAL,
    FLAG
  }

  public static DataField plain(String id, Coding coding, int width) {
    return new DataField(
        id,
        coding,
        width,
        Optional.empty(),
        Ratio.ZERO,
        List.of(),
        "",
        Optional.empty(),
        Optional.empty(),
        "",
        WireForm.PLAIN,
        Optional.empty());
  }

  public DataField with(WireForm form, Optional<EnumType> names) {
    return new DataField(
        id, coding, width, scale, offset, table, unit, invalid, valid, charset, form, names);
  }

  public boolean isBytes() {
    return charset.equals(FieldTypes.BYTES);
  }

  public static DataField parse(String id, Yaml.Keys keys) {
    DataField type = FieldTypes.parse(id, keys.get("type", "u8"));
    String misfit = "to type " + keys.text("type");
    if (type.coding != Coding.TEXT || type.isBytes()) {
      keys.forbid(misfit, "charset");
    }
    if (keys.find("values").filter(Yaml::isMapping).isPresent()) {
      throw keys.get("values", "")
          .mistake(
              "values is a list of numbers; for names, write 'enum' and list them under 'enums'");
    }
    switch (type.coding) {
      case TEXT, MASK ->
          keys.forbid(
              misfit, "scale", "offset", "values", "invalid", "valid", "default", "implied");
      case FLAG -> keys.forbid(misfit, "scale", "offset", "values", "invalid", "valid");
      case FLOAT ->
          keys.refuse(
              "on a float", "convert the value in your code", "scale", "offset", "values", "valid");
      case SIGN_MAGNITUDE ->
          keys.refuse(
              "on sign and magnitude",
              "remove it, or read the sign as a bool",
              "offset",
              "values",
              "invalid",
              "valid",
              "default",
              "implied");
      case SIGNED -> keys.refuse("on a signed number", "make it unsigned", "values");
      case UNSIGNED -> {}
    }
    if (type.width == Long.SIZE && type.coding == Coding.UNSIGNED) {
      keys.refuse(
          "on 64 unsigned bits", "write s64, or a narrower type", "offset", "invalid", "valid");
    }
    String charset =
        keys.find("charset")
            .map(name -> name.oneOf("charset", CHARSETS.keySet()))
            .orElse("latin-1");
    DataField field =
        new DataField(
            id,
            type.coding,
            charset.equals("six-bit") ? 6 : type.width,
            keys.find("scale").map(Ratio::parse),
            keys.find("offset").map(Ratio::parse).orElse(Ratio.ZERO),
            keys.list("values").stream().map(value -> Ratio.parse(value).toDouble()).toList(),
            keys.text("unit"),
            keys.find("invalid").map(type::parseMarker),
            keys.find("valid").map(Yaml::range),
            type.isBytes() ? type.charset : CHARSETS.getOrDefault(charset, ""),
            type.wire,
            Optional.empty());
    field.check(keys);
    return field;
  }

  /** A float's marker is its value, or in hexadecimal its bits. */
  private long parseMarker(Yaml node) {
    if (coding != Coding.FLOAT) {
      return parseRaw(node);
    }
    if (node.text().matches("(?i)0x.*")) {
      return width == Long.SIZE ? node.integer() : parseRaw(node);
    }
    String text =
        node.matching("(?i)\\.?nan|-?\\d+(\\.\\d*)?(e[-+]?\\d+)?", "a number like -2e10, or nan");
    double value = text.matches("(?i).*nan") ? Double.NaN : Double.parseDouble(text);
    return width == Long.SIZE
        ? Double.doubleToLongBits(value)
        : Integer.toUnsignedLong(Float.floatToIntBits((float) value));
  }

  /** Parses a value as it is on the wire, with its sign applied. */
  public long parseRaw(Yaml node) {
    long raw = coding == Coding.FLAG ? (node.flag() ? 1 : 0) : node.integer();
    if (!rawRange().contains(raw)) {
      throw node.mistake(raw + " does not fit; write a raw value in " + rawRange());
    }
    return raw;
  }

  private void check(Yaml.Keys keys) {
    Yaml at = keys.owner();
    if (scale.isPresent() && scale.get().numerator().signum() <= 0) {
      throw keys.get("scale", "")
          .mistake(
              scale.get().numerator().signum() < 0
                  ? "a negative scale is not supported; write one above 0, and change the sign in your code"
                  : "write a scale above 0");
    }
    if (kind() == Kind.INTEGER && !offset.isWhole()) {
      throw at.mistake("the offset is a fraction; add 'scale: 1'");
    }
    double steps = Math.abs(offset.toDouble() / scale.orElse(Ratio.ONE).toDouble());
    boolean computed = scale.isPresent() || steps > 0 || coding == Coding.SIGN_MAGNITUDE;
    if (computed && Math.scalb(1.0, width) + steps > Math.scalb(1.0, MAX_SCALED_BITS)) {
      throw at.mistake("a double cannot hold every value; use at most 50 bits, or plain u or s");
    }
    if (valid.isPresent()
        && !(rawRange().contains(valid.get().least()) && rawRange().contains(valid.get().most()))) {
      throw keys.get("valid", "")
          .mistake("the range does not fit; write raw values in " + rawRange());
    }
    if (keys.find("values").isPresent()) {
      keys.forbid("beside values", "scale", "offset", "invalid", "valid");
      Yaml list = keys.get("values", "");
      if (width > 8) {
        throw list.mistake("values is not supported on more than 8 bits; use a scale or an enum");
      }
      if (table.size() != 1 << width) {
        throw list.mistake(
            "there are "
                + table.size()
                + " values; list one distinct value for each of the "
                + (1 << width)
                + " raw values");
      }
      for (int i = 0; i < table.size(); i++) {
        if (table.indexOf(table.get(i)) < i) {
          throw list.mistake(
              list.list().get(i).text()
                  + " is listed twice, and a builder could not tell which is meant; make the values distinct, or use an enum");
        }
      }
    }
  }

  public Kind kind() {
    if (coding == Coding.FLAG) {
      return Kind.FLAG;
    }
    // A sign and a magnitude can spell -0, which only a double keeps.
    boolean fractional = coding == Coding.FLOAT || coding == Coding.SIGN_MAGNITUDE;
    return fractional || scale.isPresent() || !table.isEmpty() ? Kind.DECIMAL : Kind.INTEGER;
  }

  public boolean canBeAbsent() {
    return invalid.isPresent() || valid.isPresent();
  }

  public boolean rawFitsInt() {
    return width < Integer.SIZE || (width == Integer.SIZE && coding == Coding.SIGNED);
  }

  public boolean valueFitsInt() {
    Range ints = new Range(Integer.MIN_VALUE, Integer.MAX_VALUE);
    long shift = offset.numerator().longValue();
    return rawFitsInt()
        && ints.contains(rawRange().least() + shift)
        && ints.contains(rawRange().most() + shift);
  }

  public Range rawRange() {
    if (wire.code() == WireForm.Code.BCD) {
      return new Range(0, Long.parseLong("9".repeat(width / 4)));
    }
    long most = Long.MAX_VALUE >>> (Long.SIZE - width);
    return switch (coding) {
      case SIGNED -> new Range(-most - 1, most);
      case SIGN_MAGNITUDE -> new Range(-most, most);
      default -> new Range(0, width == Long.SIZE ? most : 2 * most + 1);
    };
  }

  /** Returns the least and the greatest raw value that stands for a value. */
  public Range validRange() {
    Range range = valid.orElse(rawRange());
    return new Range(
        range.least() + (invalid.equals(Optional.of(range.least())) ? 1 : 0),
        range.most() - (invalid.equals(Optional.of(range.most())) ? 1 : 0));
  }
}
