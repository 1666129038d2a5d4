package dev.bitcast.bits;

import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * An array of float32 or float64 values, in the memory of a {@link BitView}, whose rules for
 * ownership, threads and errors it follows. A bulk store that throws stores nothing.
 *
 * <p>A {@code double} stored as float32 is rounded to the nearest, and refused if it is finite and
 * too large. NaN payloads are kept, also between the two widths as far as they fit.
 */
public final class PackedFloats {
  private static final int EXTRA_FRACTION_BITS = 29;
  private static final long FLOAT_FRACTION = (1 << 23) - 1;
  private static final long FLOAT_EXPONENT = 0xFFL << 23;
  private static final long DOUBLE_EXPONENT = 0x7FFL << 52;

  private final PackedIntegers bits;
  private final int width;

  private PackedFloats(BitView view, int width) {
    this.bits = PackedIntegers.unsigned(view, width);
    this.width = width;
  }

  /** Returns as many float32 values as the view holds whole. */
  public static PackedFloats float32(BitView view) {
    return new PackedFloats(view, Float.SIZE);
  }

  /** Returns as many float64 values as the view holds whole. */
  public static PackedFloats float64(BitView view) {
    return new PackedFloats(view, Double.SIZE);
  }

  /** Returns the number of values. */
  public long size() {
    return bits.size();
  }

  /** Returns the bits of the values. */
  public BitView view() {
    return bits.view();
  }

  /** Returns {@code count} values from {@code index}, sharing their memory. */
  public PackedFloats slice(long index, long count) {
    return new PackedFloats(bits.slice(index, count).view(), width);
  }

  /** Returns a value. */
  public double get(long index) {
    return toDouble(bits.get(index));
  }

  /** Stores a value that fits. */
  public void set(long index, double value) {
    bits.set(index, toBits(index, value));
  }

  /** Stores a value, or for a finite one that is too large the nearest that is finite. */
  public void setSaturated(long index, double value) {
    set(index, overflows(value) ? Math.copySign(Float.MAX_VALUE, value) : value);
  }

  /** Stores one value everywhere. */
  public void fill(double value) {
    bits.fill(toBits(0, value));
  }

  /** Returns the values, each read when the stream reaches it. */
  public DoubleStream stream() {
    return bits.stream().mapToDouble(this::toDouble);
  }

  /** Fills an array with the values from {@code index}. */
  public void get(long index, double[] into) {
    Objects.checkFromIndexSize(index, into.length, size());
    for (int i = 0; i < into.length; i++) {
      into[i] = get(index + i);
    }
  }

  /** Fills an array with the values from {@code index}, which must be float32. */
  public void get(long index, float[] into) {
    BitReader in = bits.slice(index, into.length).view().reader();
    Fields.checkWidth(index * width, width, Float.SIZE);
    for (int i = 0; i < into.length; i++) {
      into[i] = in.readFloat();
    }
  }

  /** Stores values from {@code index} on. */
  public void set(long index, double[] values) {
    bits.store(index, values.length, i -> toBits(index + i, values[i]));
  }

  /** Stores values from {@code index} on. */
  public void set(long index, float[] values) {
    bits.store(
        index, values.length, i -> toBits(index + i, widen(Float.floatToRawIntBits(values[i]))));
  }

  private double toDouble(long stored) {
    return width == Double.SIZE ? Double.longBitsToDouble(stored) : widen((int) stored);
  }

  /** A cast would turn a signalling NaN into a quiet one. */
  private static double widen(int stored) {
    float value = Float.intBitsToFloat(stored);
    if (!Float.isNaN(value)) {
      return value;
    }
    long fraction = (stored & FLOAT_FRACTION) << EXTRA_FRACTION_BITS;
    return Double.longBitsToDouble((stored & Long.MIN_VALUE) | DOUBLE_EXPONENT | fraction);
  }

  private long toBits(long index, double value) {
    long raw = Double.doubleToRawLongBits(value);
    if (width == Double.SIZE) {
      return raw;
    }
    if (overflows(value)) {
      throw new IllegalArgumentException(
          "%s does not fit width 32 at offset %s: the limit is %s"
              .formatted(value, index * width, Float.MAX_VALUE));
    }
    long fraction = (raw >>> EXTRA_FRACTION_BITS) & FLOAT_FRACTION;
    if (Double.isNaN(value) && fraction != 0) {
      return (raw >>> 63 << 31) | FLOAT_EXPONENT | fraction;
    }
    return Integer.toUnsignedLong(Float.floatToRawIntBits((float) value));
  }

  private boolean overflows(double value) {
    return width == Float.SIZE && Double.isFinite(value) && Float.isInfinite((float) value);
  }
}
