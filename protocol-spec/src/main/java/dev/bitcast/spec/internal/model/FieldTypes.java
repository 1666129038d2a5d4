package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names that a field's {@code type} can have. */
public final class FieldTypes {
  /** The type of a flag that takes no bits. */
  public static final String MORE = "more";

  static final String BYTES = "BYTES";

  private static final Pattern SIZED =
      Pattern.compile("(u|s|sm|mask|bcd|ue|se|varint|zigzag)(\\d{1,3})");
  private static final Pattern FOREIGN =
      Pattern.compile("(?i)(u|uint|s|i|int|f|float)(\\d{1,2})(?:_t)?(le|be)?");

  private FieldTypes() {}

  static DataField parse(String id, Yaml type) {
    String name =
        switch (type.text()) {
          case "ue", "se" -> type.text() + Integer.SIZE;
          case "varint", "zigzag" -> type.text() + Long.SIZE;
          default -> type.text();
        };
    Matcher sized = SIZED.matcher(name);
    if (sized.matches()) {
      return sized(id, sized.group(1), Integer.parseInt(sized.group(2)), type);
    }
    return switch (name) {
      case "bool", MORE -> DataField.plain(id, DataField.Coding.FLAG, 1);
      case "f32" -> DataField.plain(id, DataField.Coding.FLOAT, Float.SIZE);
      case "f64" -> DataField.plain(id, DataField.Coding.FLOAT, Double.SIZE);
      case "text" -> DataField.plain(id, DataField.Coding.TEXT, Byte.SIZE);
      case "bytes" ->
          new DataField(
              id,
              DataField.Coding.TEXT,
              Byte.SIZE,
              Optional.empty(),
              Ratio.ZERO,
              List.of(),
              "",
              Optional.empty(),
              Optional.empty(),
              BYTES,
              WireForm.PLAIN,
              Optional.empty());
      case "mask" -> DataField.plain(id, DataField.Coding.MASK, 0);
      default -> throw type.mistake("unknown type " + Yaml.quote(name) + "; " + advice(name));
    };
  }

  /** Returns a field's type as a layout writes it. */
  public static String nameOf(DataField field) {
    boolean isSigned = field.coding() == DataField.Coding.SIGNED;
    String prefix =
        switch (field.wire().code()) {
          case EXP_GOLOMB -> isSigned ? "se" : "ue";
          case VARINT -> isSigned ? "zigzag" : "varint";
          case BCD -> "bcd";
          case BITS -> isSigned ? "s" : "u";
        };
    return switch (field.coding()) {
      case UNSIGNED, SIGNED -> prefix + field.width();
      case SIGN_MAGNITUDE -> "sm" + field.width();
      case FLOAT -> "f" + field.width();
      case MASK -> "mask" + field.width();
      case FLAG -> "bool";
      case TEXT ->
          field.isBytes()
              ? "bytes"
              : field.charset().toLowerCase(Locale.ROOT).replace('_', '-') + " text";
    };
  }

  private static DataField sized(String id, String prefix, int width, Yaml type) {
    int least = prefix.equals("sm") ? 2 : prefix.equals("bcd") ? 4 : 1;
    if (width < least || width > Long.SIZE) {
      throw type.mistake(
          "width out of range; write "
              + prefix
              + least
              + " to "
              + prefix
              + Long.SIZE
              + (width > Long.SIZE ? ", or for more bits 'type: bytes' with a count" : ""));
    }
    if (prefix.equals("bcd") && width % 4 != 0) {
      throw type.mistake(
          "the width is in bits, four for each digit; write bcd"
              + Math.min(Long.SIZE, 4 * width)
              + " or the like");
    }
    DataField.Coding coding =
        switch (prefix) {
          case "s", "se", "zigzag" -> DataField.Coding.SIGNED;
          case "sm" -> DataField.Coding.SIGN_MAGNITUDE;
          case "mask" -> DataField.Coding.MASK;
          default -> DataField.Coding.UNSIGNED;
        };
    WireForm.Code code =
        switch (prefix) {
          case "ue", "se" -> WireForm.Code.EXP_GOLOMB;
          case "varint", "zigzag" -> WireForm.Code.VARINT;
          case "bcd" -> WireForm.Code.BCD;
          default -> WireForm.Code.BITS;
        };
    return DataField.plain(id, coding, width).with(WireForm.of(code), Optional.empty());
  }

  private static String advice(String name) {
    String known =
        switch (name.toLowerCase(Locale.ROOT)) {
          case "float" -> "f32";
          case "double" -> "f64";
          case "byte" -> "u8";
          case "boolean", "flag", "bit" -> "bool";
          case "char", "str", "string" -> "text, with a count";
          case "strz", "cstring" -> "text, with 'until: 0'";
          default ->
              name.matches("\\w+\\[\\w*]")
                  ? "the type of one value, and their number as 'count'"
                  : "";
        };
    if (!known.isEmpty()) {
      return "write " + known;
    }
    Matcher foreign = FOREIGN.matcher(name.toLowerCase(Locale.ROOT));
    if (foreign.matches()) {
      String kind = foreign.group(1).substring(0, 1).replace('i', 's');
      int size = Integer.parseInt(foreign.group(2));
      // Kaitai Struct counts bytes, as in u2le and f4.
      boolean countsBytes =
          size <= Long.BYTES
              && foreign.group(1).length() == 1
              && (foreign.group(3) != null || kind.equals("f"));
      int width = countsBytes ? Byte.SIZE * size : size;
      String own = kind + width;
      if (own.startsWith("f") && !own.matches("f32|f64")) {
        return "only f32 and f64 are supported as floats; read the bits as u" + width;
      }
      String order = foreign.group(3);
      return "write "
          + own
          + (order == null
              ? ""
              : " with 'byteOrder: " + (order.equals("le") ? "little" : "big") + "-endian'");
    }
    return "write u12 (unsigned), s12 (two's complement), sm12 (sign and magnitude) or bcd12 with your width,"
        + " or bool, f32, f64, ue, se, varint, zigzag, text, bytes, mask or more";
  }
}
