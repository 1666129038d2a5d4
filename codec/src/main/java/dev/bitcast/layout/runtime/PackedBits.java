package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A message's own copy of its bits. A word of padding follows them, so that any field of up to 57
 * bits is one load. It does not change once a message has it, so any thread may read it.
 */
public final class PackedBits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The bits that one load yields at any alignment. */
  static final int WINDOW = Long.SIZE - 7;

  /** Fewer bits are copied faster without a flush. */
  private static final int LEAST_BULK = 512;

  private final byte[] bytes;
  private final boolean lsbFirst;

  private PackedBits(byte[] padded, boolean lsbFirst) {
    this.bytes = padded;
    this.lsbFirst = lsbFirst;
  }

  static PackedBits copyOf(ByteBuf bytes, int index, int size, BitOrder order) {
    byte[] padded = new byte[size + Long.BYTES];
    bytes.getBytes(index, padded, 0, size);
    return new PackedBits(padded, order == BitOrder.LSB_FIRST);
  }

  /** Returns zeros for {@link #append}. */
  static PackedBits withRoomFor(long bits) {
    return new PackedBits(new byte[(int) (bits / Byte.SIZE) + 2 + Long.BYTES], false);
  }

  /** Returns these bits, or a longer copy. */
  PackedBits grownTo(long bits) {
    return bits + Byte.SIZE <= length()
        ? this
        : new PackedBits(Arrays.copyOf(bytes, (int) (bits / 4) + 2 + Long.BYTES), lsbFirst);
  }

  PackedBits inOrder(BitOrder order) {
    return new PackedBits(bytes, order == BitOrder.LSB_FIRST);
  }

  BitOrder order() {
    return lsbFirst ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST;
  }

  /** Returns the number of bits. A word of zeros follows them. */
  public long length() {
    return (long) Byte.SIZE * (bytes.length - Long.BYTES);
  }

  BitView view() {
    return BitView.of(Unpooled.wrappedBuffer(bytes), order()).slice(0, length());
  }

  /** Returns a word that starts with the 57 bits from a place on, in bits that are MSB first. */
  public long word(int bit) {
    return (long) WORDS.get(bytes, bit >>> 3) << (bit & 7);
  }

  /** Returns a word that has a field of 1 to 57 bits at its high end. */
  private long leading(long bit, int width) {
    long word = (long) WORDS.get(bytes, (int) (bit >>> 3));
    int shift = (int) bit & 7;
    return lsbFirst ? Long.reverseBytes(word) << -(shift + width) : word << shift;
  }

  /** Returns an unsigned field of 1 to 64 bits. */
  long get(long bit, int width) {
    if (width <= WINDOW) {
      return leading(bit, width) >>> -width;
    }
    int rest = width - Integer.SIZE;
    long first = leading(bit, Integer.SIZE) >>> Integer.SIZE;
    long second = leading(bit + Integer.SIZE, rest) >>> -rest;
    return lsbFirst ? first | (second << Integer.SIZE) : (first << rest) | second;
  }

  /** Returns a raw value. */
  long get(long bit, Field field) {
    int width = field.width();
    long word = width <= WINDOW ? leading(bit, width) : get(bit, width) << -width;
    return field.coding() == Field.Coding.SIGNED ? word >> -width : word >>> -width;
  }

  /** Stores values of up to 32 bits, high bit first, where only zeros follow. */
  void append(long bit, int[] values, int width) {
    int index = (int) (bit >>> 3);
    int held = (int) bit & 7;
    long pending = (bytes[index] & 0xFFL) >>> (Byte.SIZE - held);
    long mask = -1L >>> -width;
    for (int value : values) {
      pending = (pending << width) | (value & mask);
      held += width;
      WORDS.set(bytes, index, pending << -held);
      index += held >>> 3;
      held &= 7;
    }
  }

  /** Takes a writer and the buffer that it appends to. */
  void copyTo(BitWriter out, ByteBuf buffer, long from, long to) {
    if (to - from < LEAST_BULK || ((out.position() ^ from) & 7) != 0) {
      copyTo(out, from, to);
      return;
    }
    int first = (int) ((from + 7) >>> 3);
    int end = (int) (to >>> 3);
    copyTo(out, from, (long) Byte.SIZE * first);
    out.flush();
    buffer.writeBytes(bytes, first, end - first);
    copyTo(out, (long) Byte.SIZE * end, to);
  }

  private void copyTo(BitWriter out, long from, long to) {
    for (long bit = from; bit < to; bit += WINDOW) {
      int width = (int) Math.min(WINDOW, to - bit);
      out.writeBits(leading(bit, width) >>> -width, width);
    }
  }
}
