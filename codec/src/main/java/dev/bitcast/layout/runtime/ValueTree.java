package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Collects visited values as maps and lists, which is the form that {@link Values} reads. */
class ValueTree implements ValueVisitor {
  private final Map<String, @Nullable Object> root = new LinkedHashMap<>();
  private final Deque<BiConsumer<String, @Nullable Object>> open = new ArrayDeque<>();

  ValueTree() {
    open.push(root::put);
  }

  static Number asUnsigned(long bits) {
    return bits >= 0 ? (Number) bits : new BigInteger(Long.toUnsignedString(bits));
  }

  Map<String, @Nullable Object> root() {
    return root;
  }

  @Override
  public void integer(String name, long value) {
    put(name, value);
  }

  @Override
  public void unsigned(String name, long bits) {
    put(name, asUnsigned(bits));
  }

  @Override
  public void decimal(String name, double value) {
    put(name, value);
  }

  @Override
  public void flag(String name, boolean value) {
    put(name, value);
  }

  @Override
  public void text(String name, String value) {
    put(name, value);
  }

  @Override
  public void absent(String name) {
    put(name, null);
  }

  @Override
  public void startList(String name) {
    List<@Nullable Object> list = new ArrayList<>();
    put(name, list);
    open.push((unused, element) -> list.add(element));
  }

  @Override
  public void endList() {
    open.pop();
  }

  @Override
  public void startRow() {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    put("", row);
    open.push(row::put);
  }

  @Override
  public void endRow() {
    open.pop();
  }

  private void put(String name, @Nullable Object value) {
    open.element().accept(name, value);
  }
}
