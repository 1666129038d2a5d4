package dev.bitcast.spec.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A name in a message or row. It has several items where the field behind it varies.
 *
 * @param counts the later item whose length this gives, so that users neither see nor set it
 */
public record Member(List<Item> items, boolean isAlwaysSent, boolean isKey, Optional<Item> counts) {
  public Item first() {
    return items.get(0);
  }

  public Item last() {
    return items.get(items.size() - 1);
  }

  public String name() {
    return first().name();
  }

  public Item.Shape shape() {
    return first().shape();
  }

  public Stream<DataField> fields() {
    return items.stream().flatMap(item -> item.field().stream());
  }

  public DataField.Kind kind() {
    return first().field().orElseThrow().kind();
  }

  public boolean isOptional() {
    return !isAlwaysSent || fields().anyMatch(DataField::canBeAbsent);
  }
}
