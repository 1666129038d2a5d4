package dev.bitcast.spec;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A name in a message or row. It has several items where the field behind it varies.
 *
 * @param counts the later item whose length this gives, so that users neither see nor set it
 */
record Member(List<Item> items, boolean isAlwaysSent, boolean isKey, Optional<Item> counts) {
  Item first() {
    return items.get(0);
  }

  Item last() {
    return items.get(items.size() - 1);
  }

  String name() {
    return first().name();
  }

  Item.Shape shape() {
    return first().shape();
  }

  Stream<DataField> fields() {
    return items.stream().flatMap(item -> item.field().stream());
  }

  DataField.Kind kind() {
    return first().field().orElseThrow().kind();
  }

  boolean isOptional() {
    return !isAlwaysSent || fields().anyMatch(DataField::canBeAbsent);
  }
}
