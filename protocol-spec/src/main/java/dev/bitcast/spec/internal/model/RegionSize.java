package dev.bitcast.spec.internal.model;

import java.util.Optional;

/**
 * How many bytes a region has.
 *
 * @param subject what a message blames for a size that does not fit
 */
public record RegionSize(Kind kind, Expression bytes, String subject, String text) {
  public enum Kind {
    /** The expression says, and builders fill the region up. */
    GIVEN,
    /** The expression is linear in one field, which builders work out. */
    MEASURED,
    /** All that is left, less the expression. */
    REST,
    /** Up to a multiple of the expression. It has no start. */
    ALIGN,
    /** The expression says, and there are no fields. It has no start. */
    RESERVED
  }

  /** The value {@code step * field + base}, where the step is 0 without a field. */
  public record Line(Optional<String> field, long step, long base) {}

  public RegionSize measured() {
    return new RegionSize(Kind.MEASURED, bytes, subject, text);
  }

  /** Returns the size as a line, if it is one. */
  public Optional<Line> line() {
    return lineOf(bytes);
  }

  private static Optional<Line> lineOf(Expression expression) {
    if (expression instanceof Expression.OfField field) {
      return Optional.of(new Line(Optional.of(field.name()), 1, 0));
    }
    if (expression instanceof Expression.Binary binary) {
      return lineOf(binary.left())
          .flatMap(a -> lineOf(binary.right()).flatMap(b -> join(a, binary.operator(), b)));
    }
    return expression.constant().stream()
        .mapToObj(value -> new Line(Optional.empty(), 0, value))
        .findFirst();
  }

  private static Optional<Line> join(Line a, String operator, Line b) {
    if (a.field.isPresent() && b.field.isPresent()) {
      return Optional.empty();
    }
    Optional<String> field = a.field.or(b::field);
    return switch (operator) {
      case "+" -> Optional.of(new Line(field, a.step + b.step, a.base + b.base));
      case "-" -> Optional.of(new Line(field, a.step - b.step, a.base - b.base));
      case "*" -> Optional.of(new Line(field, a.step * b.base + b.step * a.base, a.base * b.base));
      default -> Optional.empty();
    };
  }
}
