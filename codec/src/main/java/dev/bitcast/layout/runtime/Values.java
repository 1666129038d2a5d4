package dev.bitcast.layout.runtime;

import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The values of the whole message, which hold the draft. */
  private final Values root;

  private @Nullable Draft draft;
  private boolean isLast;

  /** Reads from a map, which it does not change, on one thread. */
  public Values(Map<String, ?> given) {
    this(given, "", null);
  }

  private Values(Map<?, ?> given, String path, @Nullable Values root) {
    this.root = root == null ? this : root;
    this.given = given;
    this.path = path;
  }

  /** Returns whether a name has a value that is not null. */
  public boolean has(String name) {
    return given.get(name) != null;
  }

  /** Returns whether any of these names has a value that is not null or an empty list. */
  public boolean hasAny(String... names) {
    return Stream.of(names).anyMatch(name -> has(name) && !List.of().equals(given.get(name)));
  }

  /** Returns whether these are the values of a list's last row. */
  public boolean isLast() {
    return isLast;
  }

  /** Returns the present guess for the next size or checksum. */
  public long workedOut() {
    return Objects.requireNonNull(root.draft).nextGuess();
  }

  Values in(Draft draft) {
    this.draft = draft;
    asked.clear();
    return this;
  }

  /**
   * Returns the raw value of a field that is given by a name or a number, or else has a default.
   */
  public long named(Field field, NamedValue[] constants, long... byDefault) {
    Object value = given.get(field.name());
    if (!(value instanceof String || value instanceof NamedValue)) {
      return byDefault.length > 0 ? rawOr(field, byDefault[0]) : raw(field);
    }
    asked.add(field.name());
    String name = value instanceof NamedValue constant ? constant.name() : (String) value;
    List<NamedValue> known = Stream.of(constants).filter(each -> each.value().isPresent()).toList();
    for (NamedValue constant : known) {
      if (constant.name().equals(name)) {
        return quantize(field, field.name(), constant.value().getAsLong());
      }
    }
    throw mistake(
        field.name(), "expected a number or one of " + known + ", found " + Quoting.show(name));
  }

  /** Returns a field's raw value, or its invalid marker if it has one and no value is given. */
  public long raw(Field field) {
    Object value = take(field.name());
    Object exact = value == null || isNan(value) ? given.get(field.name() + Field.RAW) : null;
    if (exact != null) {
      return invalidRaw(field, exact);
    }
    if (value == null && field.validity().hasMarker()) {
      return field.validity().marker();
    }
    return quantize(field, field.name(), value != null ? value : require(field.name()));
  }

  private static boolean isNan(@Nullable Object value) {
    return "NaN".equals(value) || (value instanceof Double number && number.isNaN());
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
    list(field.name(), count);
    return rawList(field);
  }

  /** Returns the raw values of a list, however many. */
  public long[] rawList(Field field) {
    List<?> list = list(field.name());
    List<?> exact =
        given.get(field.name() + Field.RAW) instanceof List<?> raws && raws.size() == list.size()
            ? raws
            : List.of();
    return IntStream.range(0, list.size())
        .mapToLong(
            i ->
                isNan(list.get(i)) && !exact.isEmpty() && exact.get(i) != null
                    ? invalidRaw(field, exact.get(i))
                    : quantize(field, field.name() + "[" + i + "]", list.get(i)))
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
    return (int) GivenText.string(this, name).codePoints().count();
  }

  /** Returns a text's code units, padded with zeros to {@code count}. */
  public String text(TextField field, long count) {
    return GivenText.padded(this, field, count);
  }

  /** Returns the code units of a text, which must lack the one that ends it. */
  public String textUntil(TextField field, int end) {
    return GivenText.ended(this, field, end);
  }

  /**
   * Returns a text's code units. Exact ones count only while they spell it, so that an edit wins.
   */
  public String units(TextField field) {
    return GivenText.units(this, field);
  }

  /** Returns the rows of a group that must have {@code count} of them. */
  public List<Values> rows(String name, long count) {
    list(name, count);
    return rows(name);
  }

  /** Returns the rows of a group whose last row says that it is. */
  public List<Values> someRows(String name) {
    if (list(name).isEmpty()) {
      throw mistake(name, "needs at least one entry");
    }
    return rows(name);
  }

  /** Returns the rows of a group, however many. */
  public List<Values> rows(String name) {
    List<Values> rows = new ArrayList<>();
    for (Object element : list(name)) {
      String place = name + "[" + rows.size() + "]";
      if (!(element instanceof Map<?, ?> row)) {
        throw mistake(place, "expected an object, found " + Quoting.show(element));
      }
      rows.add(new Values(row, path + place + ".", root));
    }
    if (!rows.isEmpty()) {
      rows.get(rows.size() - 1).isLast = true;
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
    Tail tail = tail(Tail.FILL_BITS, Tail.TRAILING_BYTES);
    return tail.fillBits().contains("0") && !tail.fillBits().contains("1")
        ? new Tail("", tail.trailingBytes())
        : tail;
  }

  Tail tail(String bitsKey, String bytesKey) {
    return GivenText.tail(this, bitsKey, bytesKey);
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

  /** Returns a key that its variant fixes or, if that has -1, leaves open. */
  public long openKey(Field field, int fixed) {
    return fixed < 0 ? raw(field) : fixed;
  }

  /** Like {@link #key}, with -1 for a key that is not given. */
  public int keyIfAny(String name) {
    return has(name) ? key(name) : -1;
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
    M message =
        decoder.apply(
            Unpooled.wrappedBuffer(has(PAYLOAD) ? GivenText.bytes(this, PAYLOAD) : new byte[0]));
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

  Object require(String name) {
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
}
