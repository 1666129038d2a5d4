package dev.bitcast.spec.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A name in a message or row. It has several items where the field behind it varies.
 *
 * @param isOpenKey whether it is a key that a catch-all variant does not fix, so that it is stored
 * @param counts the later item whose length this gives, so that users neither see nor set it
 */
public record Member(
    List<Item> items,
    boolean isAlwaysSent,
    boolean isKey,
    boolean isOpenKey,
    Optional<Item> counts) {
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

  /** Returns whether this follows from the rest without exception, and so is never shown. */
  public boolean isWorkedOut() {
    Item.Role role = first().role();
    return counts.isPresent()
        || role == Item.SimpleRole.SIZE
        || role instanceof Item.Piece
        || role instanceof Item.Check
        || role instanceof Item.Always
        || first()
            .implied()
            .filter(implied -> implied.function().equals(Item.Implied.LAST))
            .isPresent();
  }

  public Optional<EnumType> enumType() {
    return first().field().flatMap(DataField::enumType);
  }
}
