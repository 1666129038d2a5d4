package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.Map;

/**
 * One form of a message, usually one message number.
 *
 * @param values by the name of a property: a Long, a Boolean or the name of an enum's constant
 * @param isChecked whether the layout has been checked against real data
 * @param isFallback whether it is taken when no variant with the same keys fills the payload
 */
public record Variant(
    Map<String, Object> values, String doc, boolean isChecked, boolean isFallback, Yaml at) {
  /** The value of a key in a variant that takes all values which no other has. */
  public static final long OTHER = -1;

  public Object valueOf(Property property) {
    return values.getOrDefault(property.name(), false);
  }

  /** Returns a value as a layout writes it. */
  public static String show(Object value) {
    return value.equals(OTHER) ? "other" : value.toString();
  }
}
