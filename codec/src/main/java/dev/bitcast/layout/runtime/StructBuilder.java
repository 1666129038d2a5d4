package dev.bitcast.layout.runtime;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A generated builder. It only collects values: which fields they belong to depends on them all.
 */
public abstract class StructBuilder {
  final Map<String, @Nullable Object> values = new LinkedHashMap<>();

  /** Starts without values, for one thread. */
  protected StructBuilder() {}

  /** Sets a value, and forgets the old one's raw form and the fields that it implied. */
  protected final void put(String name, Object value, String... implied) {
    values.put(name, plain(Objects.requireNonNull(value, name)));
    values.remove(name + Field.RAW);
    List.of(implied).forEach(values::remove);
  }

  /** Lets the caller fill a row, and appends it to a list. */
  protected final <B extends StructBuilder> void add(String list, B row, Consumer<B> filler) {
    filler.accept(row);
    // Every list in here was made by this class or by ValueTree, for this builder alone.
    @SuppressWarnings("unchecked")
    List<Object> rows = (List<Object>) values.computeIfAbsent(list, unused -> new ArrayList<>());
    rows.add(((StructBuilder) row).values);
  }

  /** Returns the values so far. */
  protected final Values given() {
    return new Values(values);
  }

  private static @Nullable Object plain(Object value) {
    if (value instanceof List<?> list) {
      List<@Nullable Object> copy = new ArrayList<>();
      list.forEach(element -> copy.add(plain(element)));
      return copy;
    }
    if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? optional.getAsDouble() : null;
    }
    if (value instanceof OptionalInt optional) {
      return optional.isPresent() ? optional.getAsInt() : null;
    }
    if (value instanceof OptionalLong optional) {
      return optional.isPresent() ? optional.getAsLong() : null;
    }
    if (value instanceof Optional<?> optional) {
      return optional.map(StructBuilder::plain).orElse(null);
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value instanceof Struct row ? row.toValues() : value;
  }
}
