package dev.bitcast.layout.runtime;

import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values given for one message or row. Whatever is missing, does not fit or is left unused
 * throws an {@link IllegalArgumentException} that starts with its path, like {@code rows[2].speed}.
 */
public final class Values {
  private static final String PAYLOAD = "payload";

  private final Map<?, ?> given;
  private final String path;
  private final List<String> asked = new ArrayList<>(20);
  private @Nullable Map<String, ListedRows> groups;

  /** Reads from a map, which it does not change, on one thread. */
  public Values(Map<String, ?> given) {
    this(given, "");
  }

  private Values(Map<?, ?> given, String path) {
    this.given = given;
    this.path = path;
  }

  /** Returns whether a name has a value that is not null. */
  public boolean has(String name) {
    return given.get(name) != null;
  }

  /** Returns a field's raw value, or its invalid marker if it has one and no value is given. */
  public long raw(Field field) {
    Object value = take(field.name());
    boolean isNan = "NaN".equals(value) || (value instanceof Double number && number.isNaN());
    Object exact = value == null || isNan ? given.get(field.name() + Field.RAW) : null;
    if (exact != null) {
      return invalidRaw(field, exact);
    }
    if (value == null && field.validity().hasMarker()) {
      return field.validity().marker();
    }
    return quantize(field, field.name(), value != null ? value : require(field.name()));
  }

  private long invalidRaw(Field field, Object exact) {
    String name = field.name() + Field.RAW;
    long raw = quantize(Field.of(field.id(), name, Field.Coding.SIGNED, Long.SIZE), name, exact);
    boolean isNan = field.coding() == Field.Coding.FLOAT && Double.isNaN(field.decimal(raw));
    if (!Quantizer.fits(field, raw) || (field.isValid(raw) && !isNan)) {
      throw mistake(
          name, raw + " is no invalid value of this field; give " + field.name() + " instead");
    }
    return raw;
  }

  /** Like {@link #raw}, with a raw value for a field that is not named at all. */
  public long rawOr(Field field, long fallback) {
    if (given.containsKey(field.name())) {
      return raw(field);
    }
    asked.add(field.name());
    if (!Quantizer.fits(field, fallback)) {
      throw mistake(
          field.name(), "would be " + fallback + ", which does not fit " + field.width() + " bits");
    }
    return fallback;
  }

  /** Returns the raw values of a list that must have {@code count} of them. */
  public long[] rawList(Field field, long count) {
    List<?> list = list(field.name(), count);
    return IntStream.range(0, list.size())
        .mapToLong(i -> quantize(field, field.name() + "[" + i + "]", list.get(i)))
        .toArray();
  }

  /** Returns the raw value of a field that counts a list. */
  public long size(Field counter, String list) {
    return count(counter, list, list(list).size(), "entries");
  }

  /** Returns the raw value of a field that counts the code units of a text. */
  public long length(Field counter, TextField text) {
    return count(counter, text.name(), units(text).length(), "bytes");
  }

  private long count(Field counter, String name, int count, String things) {
    try {
      return Quantizer.toRaw(counter, count);
    } catch (IllegalArgumentException e) {
      throw mistake(name, "the number of " + things + " does not fit: " + e.getMessage());
    }
  }

  /** Returns the number of code points in a text. */
  public int characters(String name) {
    return (int) string(name, require(name)).codePoints().count();
  }

  /** Returns a text's code units, padded with zeros to {@code count}. */
  public String text(TextField field, long count) {
    String units = units(field);
    if (units.length() > count) {
      throw mistake(
          field.name(), "has a length of " + units.length() + ", and " + count + " is the limit");
    }
    return units + "\0".repeat((int) Math.min(count - units.length(), Integer.MAX_VALUE));
  }

  /** The exact units count only while they still spell the text, so that an edit of it wins. */
  private String units(TextField field) {
    String text = string(field.name(), require(field.name()));
    if (has(field.name() + TextField.HEX)) {
      String units = new String(bytes(field.name() + TextField.HEX), StandardCharsets.ISO_8859_1);
      if (units.chars().allMatch(unit -> unit >> field.coding().width == 0)
          && field.text(units).equals(text)) {
        return units;
      }
    }
    OptionalInt misfit = field.coding().firstMisfit(text);
    if (misfit.isPresent()) {
      throw mistake(
          field.name(),
          String.format(
              Locale.ROOT, "%s has no character U+%04X", field.coding(), misfit.getAsInt()));
    }
    return field.coding().encode(text);
  }

  /** Returns the rows of a group that must have {@code count} of them. */
  public List<Values> rows(String name, long count) {
    list(name, count);
    return rows(name);
  }

  private List<Values> rows(String name) {
    List<Values> rows = new ArrayList<>();
    for (Object element : list(name)) {
      String place = name + "[" + rows.size() + "]";
      if (!(element instanceof Map<?, ?> row)) {
        throw mistake(place, "expected an object, found " + Quoting.show(element));
      }
      rows.add(new Values(row, path + place + "."));
    }
    return rows;
  }

  /** Like {@link #rows}, for a group that is sent in columns. */
  public GivenRows counted(String name, long count) {
    return new ListedRows(this, name, rows(name, count), List.of());
  }

  /** Returns the rows of a group that a mask lists. */
  public GivenRows masked(String name, String... ids) {
    return take(name) instanceof ColumnArrays arrays ? arrays : listed(name, ids);
  }

  /** Returns the rows of a group that a mask lists, by rising ids. */
  public Collection<Values> inOrder(String name, String... ids) {
    return listed(name, ids).inOrder();
  }

  private ListedRows listed(String name, String... ids) {
    groups = groups == null ? new HashMap<>() : groups;
    return groups.computeIfAbsent(
        name, unused -> new ListedRows(this, name, rows(name), List.of(ids)));
  }

  /** Returns a row's place in a mask, from 1 to 64. */
  public int id(String name) {
    return id(name, require(name), Long.SIZE);
  }

  int id(String name, int most) {
    return id(name, require(name), most);
  }

  private int id(String name, @Nullable Object value, int most) {
    return (int)
        quantize(
            Field.of(name, name, Field.Coding.UNSIGNED, Byte.SIZE).withValid(1, most), name, value);
  }

  /** Returns the mask of a list of ids. */
  public long mask(Field field) {
    long mask = 0;
    for (Object id : list(field.name())) {
      mask |= Masks.bitOf(id(field.name(), id, field.width()));
    }
    return mask;
  }

  /** Returns what is to follow the last field. */
  public Tail tail() {
    if (!has(Tail.FILL_BITS) && !has(Tail.TRAILING_BYTES)) {
      return Tail.NONE;
    }
    String fill = has(Tail.FILL_BITS) ? string(Tail.FILL_BITS, require(Tail.FILL_BITS)) : "";
    if (!fill.matches("[01]{0,7}")) {
      throw mistake(
          Tail.FILL_BITS, "expected up to seven digits 0 or 1, found " + Quoting.show(fill));
    }
    String trailing =
        has(Tail.TRAILING_BYTES) ? HexFormat.of().formatHex(bytes(Tail.TRAILING_BYTES)) : "";
    return new Tail(fill.contains("1") ? fill : "", trailing);
  }

  /** Returns a number that tells messages apart. */
  public int key(String name) {
    if (take(name) instanceof Integer key && key >= 0) {
      return key;
    }
    return (int)
        quantize(
            Field.of(name, name, Field.Coding.UNSIGNED, Integer.SIZE - 1), name, require(name));
  }

  /** Returns the error for a key whose value no message has. */
  public IllegalArgumentException noLayoutFor(String key) {
    return mistake(key, "there is no layout for " + key(key) + "; give the bytes as 'payload'");
  }

  /** Returns whether the message is given as its bytes. */
  public boolean isOpaque() {
    return has(PAYLOAD) || (given.containsKey("type") && given.size() == 1 && !has("type"));
  }

  /** Decodes a message that is given as its bytes, from a buffer that needs no release. */
  public <M extends Message> M decodePayload(Function<ByteBuf, M> decoder) {
    M message = decoder.apply(Unpooled.wrappedBuffer(has(PAYLOAD) ? bytes(PAYLOAD) : new byte[0]));
    // Such a payload has no number, but older JSON lines give the one that its header spells.
    boolean isWholeFrame =
        message instanceof OpaqueMessage opaque
            && OpaqueMessage.WHOLE_FRAME.equals(opaque.toValues().get("field"));
    if (take("type") != null && key("type") != message.type() && !isWholeFrame) {
      throw mistake("type", key("type") + " is not the number that the payload holds");
    }
    asked.addAll(OpaqueMessage.DETAILS);
    return allUsedBy(message);
  }

  /** Returns the result, unless a value was given that it has no place for. */
  public <T> T allUsedBy(T result) {
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      boolean isEmpty = entry.getValue() == null || List.of().equals(entry.getValue());
      String key = String.valueOf(entry.getKey());
      if (!isEmpty
          && !asked.contains(key)
          && !asked.contains(key.replaceFirst(Field.RAW + "$", ""))) {
        throw mistake(
            Quoting.shorten(key),
            "there is no such key here, only " + String.join(", ", new LinkedHashSet<>(asked)));
      }
    }
    return result;
  }

  IllegalArgumentException mistake(String name, String problem) {
    return new IllegalArgumentException(path + name + ": " + problem);
  }

  @Nullable Object take(String name) {
    asked.add(name);
    return given.get(name);
  }

  private Object require(String name) {
    Object value = take(name);
    if (value == null) {
      throw mistake(
          name,
          given.containsKey(name) ? "needs a value, as it cannot be marked absent" : "is missing");
    }
    return value;
  }

  private long quantize(Field field, String name, @Nullable Object value) {
    try {
      return Quantizer.toRaw(field, value);
    } catch (IllegalArgumentException e) {
      throw mistake(name, String.valueOf(e.getMessage()));
    }
  }

  private List<?> list(String name) {
    Object value = take(name);
    if (value != null && !(value instanceof List)) {
      throw mistake(name, "expected a list, found " + Quoting.show(value));
    }
    return value == null ? List.of() : (List<?>) value;
  }

  private List<?> list(String name, long count) {
    List<?> list = list(name);
    if (list.size() != count) {
      throw mistake(name, "has " + list.size() + " entries, but must have " + count);
    }
    return list;
  }

  private String string(String name, Object value) {
    if (value instanceof String text) {
      return text;
    }
    throw mistake(name, "expected a text, found " + Quoting.show(value));
  }

  private byte[] bytes(String name) {
    String digits = string(name, require(name));
    try {
      return HexFormat.of().parseHex(digits.replace(" ", ""));
    } catch (IllegalArgumentException e) {
      throw mistake(name, "expected pairs of hex digits, found " + Quoting.show(digits));
    }
  }
}
