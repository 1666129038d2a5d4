package dev.bitcast.bits;

import java.util.Objects;
import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;

/**
 * An array of integers of one width, in the memory of a {@link BitView}, whose rules for ownership,
 * threads and errors it follows. A bulk store that throws stores nothing.
 *
 * <pre>{@code
 * PackedIntegers samples = PackedIntegers.signed(BitView.of(new byte[150]), 12); // 100 values
 * samples.slice(10, 20).fill(-1);
 * long sum = samples.stream().sum();
 * }</pre>
 */
public final class PackedIntegers {
  private final BitView view;
  private final int width;
  private final boolean signed;

  private PackedIntegers(BitView view, int width, boolean signed) {
    if (width < 1 || width > Long.SIZE) {
      throw new IllegalArgumentException("width " + width + " is outside the limits 1 to 64");
    }
    this.view = view.slice(0, view.length() / width * width);
    this.width = width;
    this.signed = signed;
  }

  /** Returns as many unsigned values of 1 to 64 bits as the view holds whole. */
  public static PackedIntegers unsigned(BitView view, int width) {
    return new PackedIntegers(view, width, false);
  }

  /** Returns as many two's complement values of 1 to 64 bits as the view holds whole. */
  public static PackedIntegers signed(BitView view, int width) {
    return new PackedIntegers(view, width, true);
  }

  /** Returns the number of values. */
  public long size() {
    return view.length() / width;
  }

  /** Returns the bits of the values. */
  public BitView view() {
    return view;
  }

  /** Returns {@code count} values from {@code index}, sharing their memory. */
  public PackedIntegers slice(long index, long count) {
    Objects.checkFromIndexSize(index, count, size());
    return new PackedIntegers(view.slice(index * width, count * width), width, signed);
  }

  /** Returns a value. An unsigned one of 64 bits fills the {@code long}, sign bit included. */
  public long get(long index) {
    return signed ? view.getSignedBits(offset(index), width) : view.getBits(offset(index), width);
  }

  /** Stores a value that fits. */
  public void set(long index, long value) {
    long offset = offset(index);
    view.setBits(offset, toBits(offset, value), width);
  }

  /** Stores the nearest value that fits. For an unsigned array, a negative one becomes 0. */
  public void setSaturated(long index, long value) {
    long min = signed ? Fields.minSigned(width) : 0;
    long max = signed ? ~min : Fields.mask(Math.min(width, Long.SIZE - 1));
    set(index, Math.max(min, Math.min(max, value)));
  }

  /** Stores one value everywhere. */
  public void fill(long value) {
    long bits = toBits(0, value);
    for (long offset = 0; offset < view.length(); offset += width) {
      view.memory.set(offset, bits, width);
    }
  }

  /** Returns the values, each read when the stream reaches it. */
  public LongStream stream() {
    return LongStream.range(0, size()).map(this::get);
  }

  /** Fills an array with the values from {@code index}. */
  public void get(long index, long[] into) {
    BitReader in = slice(index, into.length).view.reader();
    if (signed) {
      in.readSignedBits(into, width);
    } else {
      in.readBits(into, width);
    }
  }

  /** Fills an array with the values from {@code index}. Every possible value must fit an int. */
  public void get(long index, int[] into) {
    BitReader in = slice(index, into.length).view.reader();
    if (signed) {
      in.readSignedBits(into, width);
    } else {
      in.readBits(into, width);
    }
  }

  /** Fills an array with the values from {@code index}. Every possible value must fit a short. */
  public void get(long index, short[] into) {
    checkNarrow(index, into.length, Short.SIZE);
    for (int i = 0; i < into.length; i++) {
      into[i] = (short) get(index + i);
    }
  }

  /** Fills an array with the values from {@code index}. Every possible value must fit a byte. */
  public void get(long index, byte[] into) {
    checkNarrow(index, into.length, Byte.SIZE);
    for (int i = 0; i < into.length; i++) {
      into[i] = (byte) get(index + i);
    }
  }

  /** Stores values from {@code index} on. */
  public void set(long index, long[] values) {
    store(index, values.length, i -> values[i]);
  }

  /** Stores values from {@code index} on. */
  public void set(long index, int[] values) {
    store(index, values.length, i -> values[i]);
  }

  /** Stores values from {@code index} on. */
  public void set(long index, short[] values) {
    store(index, values.length, i -> values[i]);
  }

  /** Stores values from {@code index} on. */
  public void set(long index, byte[] values) {
    byte[] apart = values.clone(); // The array may be the one under the view.
    store(index, apart.length, i -> apart[i]);
  }

  void store(long index, int count, IntToLongFunction values) {
    Objects.checkFromIndexSize(index, count, size());
    for (int i = 0; i < count; i++) {
      toBits((index + i) * width, values.applyAsLong(i));
    }
    for (int i = 0; i < count; i++) {
      view.memory.set((index + i) * width, values.applyAsLong(i) & Fields.mask(width), width);
    }
  }

  private void checkNarrow(long index, int count, int typeWidth) {
    Objects.checkFromIndexSize(index, count, size());
    Fields.checkWidth(index * width, width, signed ? typeWidth : typeWidth - 1);
  }

  /** The view checks the result, which must not have wrapped around into its bounds. */
  private long offset(long index) {
    return Objects.checkIndex(index, 8L * Integer.MAX_VALUE) * width;
  }

  private long toBits(long offset, long value) {
    return signed
        ? Fields.fromSigned(offset, value, width)
        : Fields.fromUnsigned(offset, value, width);
  }
}
