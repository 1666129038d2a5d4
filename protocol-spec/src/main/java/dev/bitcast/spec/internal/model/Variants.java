package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Range;
import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * The variants of one message, and the properties that tell them apart.
 *
 * @param flags the protocol's properties that are false unless a variant gives them
 */
public record Variants(List<Variant> all, List<Property> properties, List<String> flags) {
  private static final Set<String> REMARKS = Set.of("doc", "checked", "fallback");
  private static final int MAX_VARIANTS = 500;

  /** Any name that is not a declared property is taken for a key; the layout has to confirm it. */
  public static Variants parse(Yaml.Keys message, Map<String, Property> declared) {
    List<Variant> all = new ArrayList<>();
    Map<String, Property> used = new LinkedHashMap<>();
    for (Yaml node : message.list("variants")) {
      Map<String, Yaml> given = new LinkedHashMap<>();
      if (node.isText()) {
        given.put(Property.TYPE, node);
        used.put(Property.TYPE, Property.key(Property.TYPE));
      } else {
        for (Yaml.Entry entry : node.entries()) {
          String name = entry.key().text();
          given.put(name, entry.value());
          // A key or property may be called table too, but its value is no mapping.
          if (!REMARKS.contains(name) && (!name.equals("table") || entry.value().isText())) {
            used.put(
                name, declared.getOrDefault(name, Property.key(Identifiers.member(entry.key()))));
          }
        }
      }
      all.addAll(expand(new Yaml.Keys(node, given), used.values()));
      if (all.size() > MAX_VARIANTS) {
        throw node.mistake("more than " + MAX_VARIANTS + " variants; split the message");
      }
    }
    if (all.isEmpty()) {
      all.add(new Variant(Map.of(), "", false, false, message.owner()));
    }
    for (Variant variant : all) {
      for (Property property : used.values()) {
        if (!property.isFlag() && !variant.values().containsKey(property.name())) {
          throw variant
              .at()
              .mistake("other variants give " + property.name() + "; add it here too");
        }
      }
    }
    List<String> flags =
        declared.values().stream().filter(Property::isFlag).map(Property::name).toList();
    return new Variants(all, List.copyOf(used.values()), flags);
  }

  /** Ranges run side by side: {@code {type: 11..13, level: 1..3}} is three variants. */
  private static List<Variant> expand(Yaml.Keys given, Collection<Property> properties) {
    Map<String, Object> fixed = new HashMap<>();
    Map<String, Long> starts = new HashMap<>();
    long steps = 0;
    for (Property property : properties) {
      Yaml value = given.values().get(property.name());
      if (value == null) {
        continue;
      }
      if (property.isFlag()) {
        fixed.put(property.name(), value.flag());
      } else if (property.enumClass().isPresent()) {
        fixed.put(property.name(), value.matching("[A-Z][A-Z0-9_]*", "a constant like GPS"));
      } else {
        Range range = numbers(property, value);
        long length = range.most() - range.least();
        if (length > 0 && steps > 0 && length != steps) {
          throw value.mistake("the ranges differ in length; make them equal");
        }
        steps = Math.max(steps, length);
        fixed.put(property.name(), range.least());
        if (length > 0) {
          starts.put(property.name(), range.least());
        }
      }
    }
    return LongStream.rangeClosed(0, Math.min(steps, MAX_VARIANTS))
        .mapToObj(
            step -> {
              Map<String, Object> values = new HashMap<>(fixed);
              starts.forEach((name, start) -> values.put(name, start + step));
              return new Variant(
                  values,
                  given.text("doc"),
                  given.flag("checked"),
                  given.flag("fallback"),
                  given.owner());
            })
        .toList();
  }

  private static Range numbers(Property property, Yaml value) {
    if (property.isKey() && value.text().equals("other")) {
      return new Range(Variant.OTHER, Variant.OTHER);
    }
    if (value.text().contains("|")) {
      throw value.mistake(
          "a variant takes one number or a range like 1..7; list a variant for each of these");
    }
    if (property.isKey() && !value.text().matches("-?\\d.*")) {
      throw value.mistake(
          property.name()
              + " needs a number; write one or 'other', or declare it under 'properties'");
    }
    Range range = value.range();
    if (range.least() < 0 || range.most() > Integer.MAX_VALUE) {
      throw value.mistake("out of range; write numbers from 0 to " + Integer.MAX_VALUE);
    }
    return range;
  }

  public Optional<Property> find(String name) {
    return properties.stream().filter(property -> property.name().equals(name)).findFirst();
  }

  /** Returns whether this is a key that some variant leaves open. */
  public boolean isOpenKey(String name) {
    return all.stream()
        .anyMatch(variant -> Long.valueOf(Variant.OTHER).equals(variant.values().get(name)));
  }

  public List<Property> keys() {
    return properties.stream().filter(Property::isKey).toList();
  }

  /** Returns the variants that have the same keys as this one, itself included. */
  public List<Variant> rivalsOf(Variant variant) {
    return all.stream()
        .filter(
            other ->
                keys().stream().allMatch(key -> other.valueOf(key).equals(variant.valueOf(key))))
        .toList();
  }

  /** Returns whether a builder needs this property to name a variant. */
  public boolean selects(Property property) {
    return property.isKey()
        || all.stream()
            .anyMatch(
                variant ->
                    rivalsOf(variant).stream()
                        .anyMatch(
                            rival -> !rival.valueOf(property).equals(variant.valueOf(property))));
  }
}
