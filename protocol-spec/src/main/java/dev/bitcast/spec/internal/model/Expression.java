package dev.bitcast.spec.internal.model;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** A condition or a count, over the variant and over fields that came earlier. */
public sealed interface Expression {
  String INTEGER = "number";
  String BOOLEAN = "condition";

  /** Returns {@link #INTEGER}, {@link #BOOLEAN}, or the name of a property that is an enum. */
  String type();

  /** A Long, a Boolean, or the name of a constant of {@code enumClass}. */
  record Constant(Object value, String type, Optional<String> enumClass) implements Expression {
    public static Constant of(long value) {
      return new Constant(value, INTEGER, Optional.empty());
    }
  }

  /** What the variant fixes: a key like the message number, or a property. */
  record OfVariant(Property property) implements Expression {
    @Override
    public String type() {
      return property.type();
    }
  }

  record OfField(
      String name, boolean isFlag, boolean isLong, long offset, Optional<EnumType> enumType)
      implements Expression {
    @Override
    public String type() {
      return isFlag ? BOOLEAN : INTEGER;
    }
  }

  record Not(Expression operand) implements Expression {
    @Override
    public String type() {
      return BOOLEAN;
    }
  }

  /** Operators are spelt as in Java. */
  record Binary(Expression left, String operator, Expression right) implements Expression {
    @Override
    public String type() {
      return operator.matches("[-+*/]") ? INTEGER : BOOLEAN;
    }
  }

  default Stream<Expression> leaves() {
    if (this instanceof Binary binary) {
      return Stream.concat(binary.left.leaves(), binary.right.leaves());
    }
    return this instanceof Not not ? not.operand.leaves() : Stream.of(this);
  }

  /** Returns the number that this is, if it is written as one. */
  default OptionalLong constant() {
    return this instanceof Constant constant && constant.value instanceof Long number
        ? OptionalLong.of(number)
        : OptionalLong.empty();
  }

  /** Returns the value in a variant, unless it depends on a field. */
  default Optional<Object> valueIn(Variant variant) {
    if (this instanceof Constant constant) {
      return Optional.of(constant.value);
    }
    if (this instanceof OfVariant fixed) {
      return Optional.of(variant.valueOf(fixed.property));
    }
    if (this instanceof Not not) {
      return not.operand.valueIn(variant).map(Boolean.FALSE::equals);
    }
    if (!(this instanceof Binary binary)) {
      return Optional.empty();
    }
    Optional<Object> left = binary.left.valueIn(variant);
    Optional<Object> right = binary.right.valueIn(variant);
    if (binary.operator.equals("&&") || binary.operator.equals("||")) {
      Optional<Object> decisive = Optional.of(binary.operator.equals("||"));
      return left.equals(decisive) || right.equals(decisive)
          ? decisive
          : left.flatMap(unused -> right);
    }
    return left.flatMap(a -> right.map(b -> apply(a, binary.operator, b)));
  }

  private static Object apply(Object left, String operator, Object right) {
    if (operator.equals("==") || operator.equals("!=")) {
      return left.equals(right) == operator.equals("==");
    }
    long a = (Long) left;
    long b = (Long) right;
    return switch (operator) {
      case "+" -> a + b;
      case "-" -> a - b;
      case "*" -> a * b;
      case "/" -> a / b;
      case "<" -> a < b;
      case "<=" -> a <= b;
      case ">" -> a > b;
      default -> a >= b;
    };
  }
}
