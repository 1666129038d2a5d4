package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import dev.bitcast.layout.WireField;
import java.util.List;

/**
 * How the raw integer of a field stands for a value. A raw value is sign-extended for {@code
 * SIGNED}, and otherwise the bits as they are. This is a record because the JIT compiler treats the
 * components of a constant record as constants.
 */
public record Field(
    String id, String name, Coding coding, int width, String unit, Scale scale, Validity validity) {
  /** The ending of the key that holds a raw value which the value alone would lose. */
  static final String RAW = "Raw";

  public enum Coding {
    UNSIGNED,
    SIGNED,
    SIGN_MAGNITUDE,
    FLAG,
    FLOAT,
    MASK
  }

  /**
   * A value is {@code table[raw]}, or without a table {@code (raw * factor + offset) / divisor}.
   */
  public record Scale(
      boolean isDecimal, double factor, double offset, double divisor, List<Double> table) {}

  /** Raw values from least to most are valid, except for the marker. */
  public record Validity(long least, long most, boolean hasMarker, long marker) {}

  public static Field of(String id, String name, Coding coding, int width) {
    boolean isDecimal = coding == Coding.FLOAT || coding == Coding.SIGN_MAGNITUDE;
    Validity all = new Validity(Long.MIN_VALUE, Long.MAX_VALUE, false, 0);
    return new Field(id, name, coding, width, "", new Scale(isDecimal, 1, 0, 1, List.of()), all);
  }

  public Field withScale(double factor, double offset, double divisor) {
    return with(unit, new Scale(true, factor, offset, divisor, List.of()), validity);
  }

  public Field withOffset(long offset) {
    return with(unit, new Scale(false, 1, (double) offset, 1, List.of()), validity);
  }

  public Field withValues(Double... table) {
    return with(unit, new Scale(true, 1, 0, 1, List.of(table)), validity);
  }

  public Field withUnit(String unit) {
    return with(unit, scale, validity);
  }

  public Field withValid(long least, long most) {
    return with(unit, scale, new Validity(least, most, validity.hasMarker, validity.marker));
  }

  public Field withInvalid(long marker) {
    return with(unit, scale, new Validity(validity.least, validity.most, true, marker));
  }

  private Field with(String unit, Scale scale, Validity validity) {
    return new Field(id, name, coding, width, unit, scale, validity);
  }

  public boolean isValid(long raw) {
    return raw >= validity.least && raw <= validity.most && !isMarker(raw);
  }

  public long integer(long raw) {
    return raw + (long) scale.offset;
  }

  public double decimal(long raw) {
    if (coding == Coding.FLOAT) {
      return width == Float.SIZE ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
    }
    if (coding == Coding.SIGN_MAGNITUDE) {
      double magnitude = (double) (raw & ~signBit()) * scale.factor / scale.divisor;
      return (raw & signBit()) == 0 ? magnitude : -magnitude;
    }
    return scale.table.isEmpty()
        ? ((double) raw * scale.factor + scale.offset) / scale.divisor
        : scale.table.get((int) raw);
  }

  public void visit(long raw, ValueVisitor visitor) {
    visit(name, raw, visitor);
    boolean isNan = coding == Coding.FLOAT && Double.isNaN(decimal(raw));
    if (isNan || !(isValid(raw) || isMarker(raw))) {
      visitor.integer(name + RAW, raw);
    }
  }

  public void visit(long[] raws, ValueVisitor visitor) {
    visitor.startList(name);
    for (long raw : raws) {
      visit("", raw, visitor);
    }
    visitor.endList();
  }

  private void visit(String key, long raw, ValueVisitor visitor) {
    if (!isValid(raw)) {
      visitor.absent(key);
    } else if (scale.isDecimal) {
      visitor.decimal(key, decimal(raw));
    } else if (coding == Coding.FLAG) {
      visitor.flag(key, raw != 0);
    } else if (raw < 0 && coding == Coding.UNSIGNED) {
      visitor.unsigned(key, raw);
    } else {
      visitor.integer(key, integer(raw));
    }
  }

  WireField describe(long bit, long raw) {
    ValueTree value = new ValueTree();
    visit(name, raw, value);
    boolean isNegative = coding == Coding.SIGN_MAGNITUDE && (raw & signBit()) != 0;
    Number signed =
        coding == Coding.SIGNED
            ? (Number) raw
            : isNegative ? (Number) (signBit() - raw) : ValueTree.asUnsigned(raw);
    return new WireField(id, name, bit, width, signed, value.root().get(name), unit);
  }

  long signBit() {
    return 1L << (width - 1);
  }

  private boolean isMarker(long raw) {
    return validity.hasMarker && raw == validity.marker;
  }
}
