package dev.bitcast.spec.internal.parser;

import dev.bitcast.spec.internal.model.Expression;
import dev.bitcast.spec.internal.model.Framing.HeaderField;
import dev.bitcast.spec.internal.model.Framing.Order;
import dev.bitcast.spec.internal.model.Identifiers;
import dev.bitcast.spec.internal.model.Property;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** Parses the {@code header} of a framing, and the expressions over its fields. */
final class FrameHeaderParser implements ExpressionParser.Scope {
  static final int MAX_BIT = 1 << 16;

  /** A field is read anew for each mention, and for each false sync word. */
  private static final int MAX_READS = 1000;

  private static final int MAX_VALUES = 2000;
  private static final String OTHER = "other";

  private final boolean isLsbFirst;
  private final List<HeaderField> fields = new ArrayList<>();
  private final Map<String, Integer> readsByName = new LinkedHashMap<>();
  private final Map<String, Yaml> places = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();
  private int reads;

  FrameHeaderParser(Optional<Yaml> header, boolean isLsbFirst) {
    this.isLsbFirst = isLsbFirst;
    header.map(Yaml::entries).orElse(List.of()).forEach(this::add);
  }

  /** Returns the fields, once all expressions are parsed. */
  List<HeaderField> fields() {
    places.forEach(
        (name, at) -> {
          if (!used.contains(name)) {
            throw at.mistake("no size, seed or condition uses " + name + "; remove it");
          }
        });
    return List.copyOf(fields);
  }

  Expression number(Yaml node) {
    return ExpressionParser.parse(node, this, Expression.INTEGER);
  }

  Expression condition(Yaml node) {
    return ExpressionParser.parse(node, this, Expression.BOOLEAN);
  }

  /** Returns the order that {@code byteOrder} gives a field, which is then made of whole bytes. */
  Order order(Yaml.Keys keys, boolean isWholeBytes) {
    boolean isLittle =
        keys.find("byteOrder")
            .map(order -> order.oneOf("byte order", List.of("big-endian", "little-endian")))
            .map("little-endian"::equals)
            .orElse(isLsbFirst);
    if (isLittle != isLsbFirst && !isWholeBytes) {
      throw keys.owner().mistake("only whole bytes have a byte order; remove byteOrder");
    }
    return isLittle ? Order.LSB_FIRST : Order.MSB_FIRST;
  }

  boolean has(String name) {
    return readsByName.containsKey(name);
  }

  static boolean isLiteral(Yaml node) {
    return node.text().matches("[-+]?\\d\\w*");
  }

  private void add(Yaml.Entry entry) {
    String name = Identifiers.member(entry.key());
    Yaml.Keys keys = entry.value().keys(List.of("bit", "width", "byteOrder", "when", "values"));
    reads = 1;
    Yaml bit = keys.get("bit", "8");
    boolean isOnByte = !isLiteral(bit) || bit.integer(0, MAX_BIT) % Byte.SIZE == 0;
    int width = keys.get("width", "8").integer(1, 31);
    fields.add(
        new HeaderField(
            name,
            number(bit),
            width,
            order(keys, isOnByte && width % Byte.SIZE == 0),
            keys.find("when").map(this::condition),
            keys.find("values").map(values -> values(values, width)).orElse(new TreeMap<>()),
            keys.find("values")
                .flatMap(values -> values.child(OTHER))
                .map(FrameHeaderParser::valueOf)));
    if (reads > MAX_READS) {
      throw entry
          .key()
          .mistake(name + " takes more than " + MAX_READS + " reads; name fewer fields in it");
    }
    readsByName.put(name, reads);
    places.put(name, entry.key());
  }

  private static SortedMap<Long, Long> values(Yaml node, int width) {
    SortedMap<Long, Long> values = new TreeMap<>();
    if (node.isMapping()) {
      for (Yaml.Entry entry : node.entries()) {
        if (!entry.key().text().equals(OTHER)
            && values.put(entry.key().bits(width), valueOf(entry.value())) != null) {
          throw entry.key().mistake(entry.key().integer() + " is given twice; remove one");
        }
      }
    } else {
      node.list().forEach(value -> values.put((long) values.size(), valueOf(value)));
    }
    long most = Math.min(MAX_VALUES, 1L << width);
    if (values.isEmpty() || values.size() > most) {
      throw node.mistake("there are " + values.size() + " values; write 1 to " + most);
    }
    return values;
  }

  private static long valueOf(Yaml node) {
    return node.integer(-Integer.MAX_VALUE, Integer.MAX_VALUE);
  }

  @Override
  public Expression resolve(String name, Yaml at) {
    Integer cost = readsByName.get(name);
    if (cost == null) {
      throw readsByName.isEmpty()
          ? at.mistake("unknown header field " + Yaml.quote(name) + "; define it under 'header'")
          : at.unknown("header field", name, readsByName.keySet());
    }
    reads += cost;
    used.add(name);
    return new Expression.OfField(HeaderField.reference(name), false, true, 0, Optional.empty());
  }

  @Override
  public Expression constant(Property property, String name, Yaml at) {
    throw new AssertionError("a header has no properties");
  }
}
