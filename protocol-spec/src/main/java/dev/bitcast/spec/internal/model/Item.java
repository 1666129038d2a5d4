package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** One entry of a layout, in the order of the wire. */
public record Item(String name, String doc, ItemCondition when, Shape shape, Yaml at) {
  public sealed interface Shape {}

  /**
   * A single number or flag.
   *
   * @param byDefault the raw value for a builder that is given none
   * @param implied what the value should be; users then see it only where it is something else
   */
  public record Single(DataField field, Optional<Long> byDefault, Optional<Implied> implied)
      implements Shape {}

  public record Repeated(DataField field, Count count) implements Shape {}

  public record Text(DataField field, Count count) implements Shape {}

  /** A bit for each id from 1 or, with two {@code axes}, for each pair of ids in those masks. */
  public record Mask(DataField field, List<String> axes) implements Shape {}

  /** Rows, as many as the count says or one for each set bit of the mask. */
  public record Group(
      StructLayout row, Optional<Count> count, Optional<String> mask, boolean inColumns)
      implements Shape {}

  public record Count(Expression value, String text) {}

  /** A raw constant if {@code function} is empty, or else that function of a later member. */
  public record Implied(long constant, String function, String argument) {
    public static final String PRESENT = "present";
    public static final String CHARACTERS = "characters";
  }

  public Optional<DataField> field() {
    if (shape instanceof Single single) {
      return Optional.of(single.field);
    }
    if (shape instanceof Repeated repeated) {
      return Optional.of(repeated.field);
    }
    if (shape instanceof Text text) {
      return Optional.of(text.field);
    }
    return shape instanceof Mask mask ? Optional.of(mask.field) : Optional.empty();
  }

  public Optional<Count> count() {
    if (shape instanceof Repeated repeated) {
      return Optional.of(repeated.count);
    }
    if (shape instanceof Text text) {
      return Optional.of(text.count);
    }
    return shape instanceof Group group ? group.count : Optional.empty();
  }

  public Optional<Implied> implied() {
    return shape instanceof Single single ? single.implied : Optional.empty();
  }

  /** Returns the variant's properties and the fields that reading this item takes. */
  public Stream<Expression> needs() {
    Stream<Expression> counted = count().stream().flatMap(count -> count.value.leaves());
    Stream<Expression> nested =
        shape instanceof Group group ? group.row.outerNeeds() : Stream.empty();
    return Stream.of(when.leaves(), counted, nested)
        .flatMap(leaves -> leaves)
        .filter(leaf -> !(leaf instanceof Expression.Constant));
  }

  /** Returns the bits that this takes when it is sent, unless they vary. */
  public OptionalInt fixedWidth() {
    int width =
        shape instanceof Single || shape instanceof Mask ? field().orElseThrow().width() : 0;
    return width > 0 ? OptionalInt.of(width) : OptionalInt.empty();
  }
}
