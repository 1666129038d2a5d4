package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** One entry of a layout, in the order of the wire. */
public record Item(String name, String doc, ItemCondition when, Shape shape, Yaml at) {
  private static final int MAX_FIXED_BITS = 1 << 27;

  public sealed interface Shape {}

  /** A place in the layout, which takes no bits and holds no value. */
  public sealed interface Marker extends Shape {}

  /**
   * A single number or flag.
   *
   * @param byDefault the raw value for a builder that is given none
   * @param implied what the value should be; users then see it only where it is something else
   */
  public record Single(
      DataField field, Optional<Long> byDefault, Optional<Implied> implied, Role role)
      implements Shape {
    public static Single of(DataField field, Role role) {
      return new Single(field, Optional.empty(), Optional.empty(), role);
    }

    public Single with(Implied value) {
      return new Single(field, byDefault, Optional.of(value), role);
    }
  }

  public record Repeated(DataField field, Count count) implements Shape {}

  /** A text, or raw bytes. */
  public record Text(DataField field, Count count) implements Shape {}

  /** A bit for each id from 1 or, with two {@code axes}, for each pair of ids in those masks. */
  public record Mask(DataField field, List<String> axes) implements Shape {}

  /** Rows, as many as the count says or one for each set bit of the mask. */
  public record Group(
      StructLayout row, Optional<Count> count, Optional<String> mask, boolean inColumns)
      implements Shape {}

  /** The start of a region, which has the name of the leftover that ends it. */
  public record RegionStart(RegionSize size) implements Marker {}

  /** The bits that no field takes, at the end of a region or by themselves. */
  public record Leftover(RegionSize size, int fill) implements Shape {}

  /** A point of a checksum's range or, as {@code VERIFY}, where all of them have been passed. */
  public record CheckPoint(Item check, String point) implements Marker {
    public static final String VERIFY = "VERIFY";
  }

  /** What a single number is for. */
  public sealed interface Role {}

  public enum SimpleRole implements Role {
    /** It is sent, and stands for itself. */
    VALUE,
    /** It gives the size of a region, and builders work it out. */
    SIZE,
    /** It takes no bits, and tells whether bytes are left. */
    MORE
  }

  /** A number that must have one raw value, or the message is malformed. */
  public record Always(long raw) implements Role {}

  /** The bits of a later {@link Joined} number from {@code shift} up. */
  public record Piece(String of, int shift) implements Role {}

  /** A number that takes no bits, as its pieces came before. */
  public record Joined(List<Item> pieces) implements Role {}

  /** A checksum from the start of one entry to the start of another. */
  public record Check(CheckAlgorithm algorithm, Optional<Yaml> from, Optional<Yaml> to)
      implements Role {}

  /** How a list or text ends. */
  public enum Ending {
    COUNTED,
    /** With its region. */
    REST,
    /** At the code unit, or after the row, that the count's value describes. */
    UNTIL
  }

  public record Count(Ending ending, Expression value, String text) {
    public static final Count REST = new Count(Ending.REST, Expression.Constant.of(0), "rest");

    public OptionalLong constant() {
      return ending == Ending.COUNTED ? value.constant() : OptionalLong.empty();
    }
  }

  /** A raw constant if {@code function} is empty, or else that function of later members. */
  public record Implied(long constant, String function, List<String> arguments) {
    public static final String PRESENT = "present";
    public static final String CHARACTERS = "characters";

    /** Set if anything that depends on it is given. */
    public static final String ANY = "any";

    /** The constant in the last row, and its opposite before. */
    public static final String LAST = "last";

    public static Implied of(long constant) {
      return new Implied(constant, "", List.of());
    }
  }

  public Item with(Shape other) {
    return new Item(name, doc, when, other, at);
  }

  /** Returns the name under which its bits are listed, which for a piece says which they are. */
  public String label() {
    return shape instanceof Single single && single.role instanceof Piece piece
        ? piece.of + "[" + (piece.shift + single.field.width() - 1) + ".." + piece.shift + "]"
        : name;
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

  public Role role() {
    return shape instanceof Single single ? single.role : SimpleRole.VALUE;
  }

  /** Returns whether this is a single number that is just its bits, in the order of its message. */
  public boolean isPlainNumber() {
    return shape instanceof Single single
        && single.field.wire().isPlain()
        && (single.role == SimpleRole.VALUE || single.role instanceof Piece);
  }

  /** Returns whether this is a value that has no bits of its own. */
  public boolean takesNoBits() {
    return role() == SimpleRole.MORE || role() instanceof Joined;
  }

  /** Returns the variant's properties and the fields that reading this item takes. */
  public Stream<Expression> needs() {
    Stream<Expression> own =
        Stream.of(
                count().filter(count -> count.ending == Ending.COUNTED).map(Count::value),
                field().flatMap(field -> field.wire().width()).map(Count::value),
                shape instanceof RegionStart start
                    ? Optional.of(start.size.bytes())
                    : Optional.<Expression>empty())
            .flatMap(Optional::stream)
            .flatMap(Expression::leaves);
    Stream<Expression> nested =
        shape instanceof Group group ? group.row.outerNeeds() : Stream.empty();
    return Stream.of(when.leaves(), own, nested)
        .flatMap(leaves -> leaves)
        .filter(leaf -> !(leaf instanceof Expression.Constant));
  }

  /** Returns the bits that this takes when it is sent, unless they vary. */
  public OptionalInt fixedWidth() {
    if (shape instanceof Marker || takesNoBits()) {
      return OptionalInt.of(0);
    }
    if (shape instanceof Leftover leftover && leftover.size.kind() == RegionSize.Kind.RESERVED) {
      return OptionalInt.of(Byte.SIZE * (int) leftover.size.bytes().constant().orElseThrow());
    }
    if (shape instanceof Group group) {
      long rows = group.count.map(count -> count.constant().orElse(0)).orElse(0L);
      long bits = rows * group.row.fixedWidth().orElse(0);
      return bits > 0 && bits <= MAX_FIXED_BITS ? OptionalInt.of((int) bits) : OptionalInt.empty();
    }
    long width =
        field().filter(field -> field.wire().hasFixedWidth()).map(DataField::width).orElse(0);
    long bits = width * count().map(count -> count.constant().orElse(0)).orElse(1L);
    return bits > 0 ? OptionalInt.of((int) bits) : OptionalInt.empty();
  }
}
