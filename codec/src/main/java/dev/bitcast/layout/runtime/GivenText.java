package dev.bitcast.layout.runtime;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalInt;

/** Reads the texts, and the bytes and bits that are written as text, among given values. */
final class GivenText {
  private GivenText() {}

  static String padded(Values given, TextField field, long count) {
    String units = units(given, field);
    if (field.coding() == TextCoding.BYTES && units.length() != count) {
      throw given.mistake(field.name(), "has " + units.length() + " bytes, but must have " + count);
    }
    if (count > Region.MAX_BYTES) {
      throw given.mistake(
          field.name(), "would be padded to " + count + ", and 16 MiB is the limit");
    }
    if (units.length() > count) {
      throw given.mistake(
          field.name(), "has a length of " + units.length() + ", and " + count + " is the limit");
    }
    return units + "\0".repeat((int) (count - units.length()));
  }

  static String ended(Values given, TextField field, int end) {
    String units = units(given, field);
    if (units.indexOf(end) >= 0) {
      throw given.mistake(field.name(), "holds the " + end + " that would end it");
    }
    return units;
  }

  static String units(Values given, TextField field) {
    if (field.coding() == TextCoding.BYTES) {
      return new String(bytes(given, field.name()), StandardCharsets.ISO_8859_1);
    }
    String text = string(given, field.name());
    if (given.has(field.name() + TextField.HEX)) {
      String units =
          new String(bytes(given, field.name() + TextField.HEX), StandardCharsets.ISO_8859_1);
      if (units.chars().allMatch(unit -> unit >> field.coding().width == 0)
          && field.text(units).equals(text)) {
        return units;
      }
    }
    OptionalInt misfit = field.coding().firstMisfit(text);
    if (misfit.isPresent()) {
      throw given.mistake(
          field.name(),
          String.format(
              Locale.ROOT, "%s has no character U+%04X", field.coding(), misfit.getAsInt()));
    }
    return field.coding().encode(text);
  }

  static Tail tail(Values given, String bitsKey, String bytesKey) {
    if (!given.has(bitsKey) && !given.has(bytesKey)) {
      return Tail.NONE;
    }
    String fill = given.has(bitsKey) ? string(given, bitsKey) : "";
    if (!fill.matches("[01]{0,7}")) {
      throw given.mistake(
          bitsKey, "expected up to seven digits 0 or 1, found " + Quoting.show(fill));
    }
    return new Tail(
        fill, given.has(bytesKey) ? HexFormat.of().formatHex(bytes(given, bytesKey)) : "");
  }

  static String string(Values given, String name) {
    Object value = given.require(name);
    if (value instanceof String text) {
      return text;
    }
    throw given.mistake(name, "expected a text, found " + Quoting.show(value));
  }

  static byte[] bytes(Values given, String name) {
    if (given.require(name) instanceof byte[] bytes) {
      return bytes;
    }
    String digits = string(given, name);
    try {
      return HexFormat.of().parseHex(digits.replace(" ", ""));
    } catch (IllegalArgumentException e) {
      throw given.mistake(name, "expected pairs of hex digits, found " + Quoting.show(digits));
    }
  }
}
