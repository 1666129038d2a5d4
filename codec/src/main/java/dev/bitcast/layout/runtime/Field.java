package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import dev.bitcast.layout.WireField;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How the raw integer of a field stands for a value. A raw value is sign-extended for {@code
 * SIGNED}, and otherwise the bits as they are. This is a record because the JIT compiler treats the
 * components of a constant record as constants. Any thread may use it.
 */
public record Field(
    String id, String name, Coding coding, int width, String unit, Scale scale, Validity validity) {
  /** The ending of the key that holds a raw value which the value alone would lose. */
  static final String RAW = "Raw";

  /** What the bits are. */
  public enum Coding {
    /** A number from 0. */
    UNSIGNED,
    /** Two's complement. */
    SIGNED,
    /** A sign bit above a magnitude. */
    SIGN_MAGNITUDE,
    /** A boolean. */
    FLAG,
    /** IEEE 754, of 32 or 64 bits. */
    FLOAT,
    /** A bit for each id. */
    MASK
  }

  /**
   * A value is {@code table[raw]}, or without a table {@code (raw * factor + offset) / divisor}.
   */
  public record Scale(
      boolean isDecimal, double factor, double offset, double divisor, List<Double> table) {}

  /** Raw values from least to most are valid, except for the marker. */
  public record Validity(long least, long most, boolean hasMarker, long marker) {}

  /** Returns a field without a scale or a unit, in which every raw value is valid. */
  public static Field of(String id, String name, Coding coding, int width) {
    boolean isDecimal = coding == Coding.FLOAT || coding == Coding.SIGN_MAGNITUDE;
    Validity all = new Validity(Long.MIN_VALUE, Long.MAX_VALUE, false, 0);
    return new Field(id, name, coding, width, "", new Scale(isDecimal, 1, 0, 1, List.of()), all);
  }

  /** Returns a copy whose value is {@code (raw * factor + offset) / divisor}. */
  public Field withScale(double factor, double offset, double divisor) {
    return with(unit, new Scale(true, factor, offset, divisor, List.of()), validity);
  }

  /** Returns a copy whose value is the whole number {@code raw + offset}. */
  public Field withOffset(long offset) {
    return with(unit, new Scale(false, 1, (double) offset, 1, List.of()), validity);
  }

  /** Returns a copy whose value is {@code table[raw]}. */
  public Field withValues(Double... table) {
    return with(unit, new Scale(true, 1, 0, 1, List.of(table)), validity);
  }

  /** Returns a copy with a unit. */
  public Field withUnit(String unit) {
    return with(unit, scale, validity);
  }

  /** Returns a copy in which raw values outside a range are absent. */
  public Field withValid(long least, long most) {
    return with(unit, scale, new Validity(least, most, validity.hasMarker, validity.marker));
  }

  /** Returns a copy in which one raw value marks the field as absent. */
  public Field withInvalid(long marker) {
    return with(unit, scale, new Validity(validity.least, validity.most, true, marker));
  }

  private Field with(String unit, Scale scale, Validity validity) {
    return new Field(id, name, coding, width, unit, scale, validity);
  }

  /** Returns whether a raw value stands for a value. */
  public boolean isValid(long raw) {
    return raw >= validity.least && raw <= validity.most && !isMarker(raw);
  }

  /** Returns the value of a field without a scale. */
  public long integer(long raw) {
    return raw + (long) scale.offset;
  }

  /** Returns the value in its unit. */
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

  /** Shows the value, and the raw value too where the value alone would lose it. */
  public void visit(long raw, ValueVisitor visitor) {
    visit(name, raw, visitor);
    boolean isNan = coding == Coding.FLOAT && Double.isNaN(decimal(raw));
    if (!isMarker(raw) && (isNan || !isValid(raw))) {
      visitor.integer(name + RAW, raw);
    }
  }

  /** Shows a list of values, and their raw values too where a NaN would lose its bits. */
  public void visit(long[] raws, ValueVisitor visitor) {
    visitor.startList(name);
    for (long raw : raws) {
      visit("", raw, visitor);
    }
    visitor.endList();
    if (coding == Coding.FLOAT && LongStream.of(raws).anyMatch(this::isUnusualNan)) {
      visitor.startList(name + RAW);
      LongStream.of(raws).forEach(raw -> visitor.integer("", raw));
      visitor.endList();
    }
  }

  private boolean isUnusualNan(long raw) {
    return Double.isNaN(decimal(raw)) && raw != Quantizer.toRaw(this, Double.NaN);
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

  /** Shows the name of a value, or the number if it has none. */
  public void visit(long raw, NamedValue named, ValueVisitor visitor) {
    if (named.value().isPresent()) {
      visitor.text(name, named.name());
    } else {
      visit(raw, visitor);
    }
  }

  /** Returns the raw value whose bits these are. */
  public long fromBits(long bits) {
    return coding == Coding.SIGNED ? bits << -width >> -width : bits << -width >>> -width;
  }

  WireField describe(long bit, long raw) {
    return describe(bit, width, raw);
  }

  WireField describe(long bit, int bits, long raw) {
    ValueTree value = new ValueTree();
    visit(name, raw, value);
    boolean isNegative = coding == Coding.SIGN_MAGNITUDE && (raw & signBit()) != 0;
    Number signed =
        coding == Coding.SIGNED
            ? (Number) raw
            : isNegative ? (Number) (signBit() - raw) : ValueTree.asUnsigned(raw);
    return new WireField(id, name, bit, bits, signed, value.root().get(name), unit);
  }

  long signBit() {
    return 1L << (width - 1);
  }

  private boolean isMarker(long raw) {
    return validity.hasMarker && raw == validity.marker;
  }
}
