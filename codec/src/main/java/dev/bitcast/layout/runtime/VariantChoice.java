package dev.bitcast.layout.runtime;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Narrows a message's variants down to the one that given values name, on one thread. */
public final class VariantChoice<V> {
  private final Values given;
  private List<V> left;

  /** Starts with all variants, the preferred ones first. */
  public VariantChoice(Values given, V[] all) {
    this.given = given;
    this.left = Arrays.asList(all);
  }

  /** Keeps the variants that have the given key, which may be left out if they all agree. */
  public VariantChoice<V> byKey(String name, ToIntFunction<V> key) {
    if (given.take(name) instanceof Integer wanted) {
      List<V> matching = new ArrayList<>(2);
      for (V variant : left) {
        if (key.applyAsInt(variant) == wanted) {
          matching.add(variant);
        }
      }
      if (!matching.isEmpty()) {
        left = matching;
        return this;
      }
    }
    if (!given.has(name) && left.stream().mapToInt(key).distinct().count() > 1) {
      throw given.mistake(name, "is missing; give one of " + choices(key::applyAsInt));
    }
    return byProperty(name, key::applyAsInt);
  }

  /**
   * Like {@link #byKey}, where -1 stands for any other value, and comes second to the value itself.
   */
  public VariantChoice<V> byOpenKey(String name, ToIntFunction<V> key) {
    if (!given.has(name) || left.stream().noneMatch(variant -> key.applyAsInt(variant) < 0)) {
      return byKey(name, key);
    }
    int wanted = given.key(name);
    left =
        Stream.concat(
                left.stream().filter(variant -> key.applyAsInt(variant) == wanted),
                left.stream().filter(variant -> key.applyAsInt(variant) < 0))
            .toList();
    return this;
  }

  /** Keeps the variants that agree with a property. A flag that is not given prefers false. */
  public VariantChoice<V> byProperty(String name, Function<V, Object> property) {
    Object value = given.take(name);
    if (value == null) {
      if (left.size() > 1) {
        Comparator<V> falseFirst = Comparator.comparing(each -> property.apply(each).equals(true));
        left = left.stream().sorted(falseFirst).toList();
      }
      return this;
    }
    Object wanted = value instanceof Number ? (Object) given.key(name) : nameOrSelf(value);
    List<V> matching =
        left.stream().filter(each -> nameOrSelf(property.apply(each)).equals(wanted)).toList();
    if (matching.isEmpty()) {
      throw given.mistake(
          name,
          Quoting.show(value) + " does not go with this message; expected " + choices(property));
    }
    left = matching;
    return this;
  }

  /** Returns the preferred one of those that are left. */
  public V first() {
    return left.get(0);
  }

  private static Object nameOrSelf(Object value) {
    return value instanceof Enum<?> constant ? constant.name() : value;
  }

  private String choices(Function<V, Object> property) {
    return left.stream()
        .map(property)
        .distinct()
        .map(value -> value.equals(-1) ? "any other" : value.toString())
        .collect(Collectors.joining(", "));
  }
}
