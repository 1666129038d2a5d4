package dev.bitcast.layout.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a value that a user gave into a field's raw value, or says why it cannot. */
final class Quantizer {
  private static final MathContext SHOWN_DIGITS = new MathContext(12);

  private Quantizer() {}

  /** Rounds to the nearest step; whole numbers and table entries have to be exact. */
  static long toRaw(Field field, @Nullable Object value) {
    if (field.coding() == Field.Coding.FLAG) {
      if (value instanceof Boolean flag) {
        return flag ? 1 : 0;
      }
      throw new IllegalArgumentException("expected true or false, found " + Quoting.show(value));
    }
    // JSON has no numbers for these.
    if (field.coding() == Field.Coding.FLOAT
        && value instanceof String text
        && text.matches("NaN|-?Infinity")) {
      return floatBits(field, Double.parseDouble(text));
    }
    if (!(value instanceof Number number)) {
      throw new IllegalArgumentException("expected a number, found " + Quoting.show(value));
    }
    if (field.coding() == Field.Coding.FLOAT) {
      long bits = floatBits(field, number.doubleValue());
      if (!field.isValid(bits) && !Double.isNaN(number.doubleValue())) {
        throw new IllegalArgumentException(
            number + " marks the field as absent; give no value instead");
      }
      return bits;
    }
    List<Double> table = field.scale().table();
    if (!table.isEmpty()) {
      int index = table.indexOf(number.doubleValue() + 0.0);
      if (index < 0) {
        throw new IllegalArgumentException(number + " is none of " + table + unit(field));
      }
      return index;
    }
    return field.scale().isDecimal() ? nearestStep(field, number) : exactInteger(field, number);
  }

  /** Does the same for a column, in which NaN is absent and a flag is 0 or 1. */
  static void toRaw(Field field, double[] values, int[] raws) {
    Field.Scale scale = field.scale();
    boolean isPlain =
        scale.table().isEmpty()
            && field.coding() != Field.Coding.FLOAT
            && field.coding() != Field.Coding.SIGN_MAGNITUDE;
    double least = isPlain ? (double) Math.max(least(field), field.validity().least()) : Double.NaN;
    double most = (double) Math.min(most(field), field.validity().most());
    double marker = field.validity().hasMarker() ? (double) field.validity().marker() : Double.NaN;
    double stepsPerUnit = scale.divisor() / scale.factor();
    double stepsAtZero = -scale.offset() / scale.factor();
    boolean rounds = scale.isDecimal();
    for (int i = 0; i < raws.length; i++) {
      double exact = values[i] * stepsPerUnit + stepsAtZero;
      double steps = Math.rint(exact);
      if (steps >= least && steps <= most && steps != marker && (rounds || steps == exact)) {
        raws[i] = (int) steps;
      } else {
        raws[i] =
            (int)
                (Double.isNaN(exact) && field.validity().hasMarker()
                    ? field.validity().marker()
                    : toRaw(field, values[i]));
      }
    }
  }

  private static long floatBits(Field field, double value) {
    if (field.width() == Double.SIZE) {
      return Double.doubleToRawLongBits(value);
    }
    if (Double.isFinite(value) && Float.isInfinite((float) value)) {
      throw new IllegalArgumentException(value + " is too large for a 32-bit float");
    }
    return Integer.toUnsignedLong(Float.floatToRawIntBits((float) value));
  }

  private static long nearestStep(Field field, Number number) {
    Field.Scale scale = field.scale();
    double value = number.doubleValue();
    double steps = Math.rint((value * scale.divisor() - scale.offset()) / scale.factor());
    if (Double.isNaN(steps)) {
      throw outOfRange(field, number);
    }
    long raw = checked(field, (long) steps, number);
    boolean isNegative = raw < 0 || Double.compare(value, -0.0) == 0;
    return field.coding() == Field.Coding.SIGN_MAGNITUDE && isNegative
        ? field.signBit() - raw
        : raw;
  }

  private static long exactInteger(Field field, Number number) {
    boolean takesAnyLong = field.coding() == Field.Coding.UNSIGNED && field.width() == Long.SIZE;
    long offset = (long) field.scale().offset();
    if (number instanceof Long || number instanceof Integer) {
      return takesAnyLong
          ? number.longValue()
          : checked(field, number.longValue() - offset, number);
    }
    if (!(Math.abs(number.doubleValue()) <= 0x1p64)) {
      throw outOfRange(field, number);
    }
    BigDecimal exact = new BigDecimal(number.toString());
    if (exact.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("expected a whole number, found " + number);
    }
    if ((number instanceof Double || number instanceof Float)
        && Math.ulp(number.doubleValue()) > 1) {
      throw new IllegalArgumentException(
          number + " is not exact; write it without a fraction or exponent");
    }
    BigInteger whole = exact.toBigInteger();
    if (whole.bitLength() >= (takesAnyLong && whole.signum() > 0 ? Long.SIZE + 1 : Long.SIZE)) {
      throw outOfRange(field, number);
    }
    return exactInteger(field, whole.longValue());
  }

  /** Returns whether the width can hold a raw value, be it valid or not. */
  static boolean fits(Field field, long raw) {
    return field.width() == Long.SIZE || (raw >= least(field) && raw <= most(field));
  }

  private static long checked(Field field, long raw, Number given) {
    if (raw < least(field) || raw > most(field) || !field.isValid(raw)) {
      throw outOfRange(field, given);
    }
    return raw;
  }

  private static long least(Field field) {
    return switch (field.coding()) {
      case SIGNED -> -most(field) - 1;
      case SIGN_MAGNITUDE -> -most(field);
      default -> 0;
    };
  }

  private static long most(Field field) {
    boolean hasSign =
        field.coding() == Field.Coding.SIGNED || field.coding() == Field.Coding.SIGN_MAGNITUDE;
    return hasSign || field.width() == Long.SIZE ? field.signBit() - 1 : 2 * field.signBit() - 1;
  }

  private static IllegalArgumentException outOfRange(Field field, Number given) {
    long least = Math.max(least(field), field.validity().least());
    long most = Math.min(most(field), field.validity().most());
    String range =
        show(field, field.isValid(least) ? least : least + 1)
            + " to "
            + show(field, field.isValid(most) ? most : most - 1);
    long marker = field.validity().marker();
    boolean isInside = field.validity().hasMarker() && marker > least && marker < most;
    return new IllegalArgumentException(
        given
            + " is outside the range "
            + range
            + unit(field)
            + (isInside ? " without " + show(field, marker) : ""));
  }

  private static String show(Field field, long raw) {
    Field.Scale scale = field.scale();
    if (!scale.isDecimal()) {
      return raw == Long.MAX_VALUE
              && field.coding() == Field.Coding.UNSIGNED
              && field.width() == Long.SIZE
          ? Long.toUnsignedString(-1)
          : Long.toString(field.integer(raw));
    }
    BigDecimal value =
        new BigDecimal(((double) raw * scale.factor() + scale.offset()) / scale.divisor())
            .round(SHOWN_DIGITS)
            .stripTrailingZeros();
    return value.scale() < 0 ? value.toPlainString() : value.toString();
  }

  private static String unit(Field field) {
    return field.unit().isEmpty() ? "" : " " + field.unit();
  }
}
