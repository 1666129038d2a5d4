package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A range of bits in a buffer, moved a word at a time. It touches no byte outside the range.
 * Callers check offsets, widths and values.
 */
final class BitMemory {
  /** The bits that one load yields at any alignment. */
  static final int WINDOW = Long.SIZE - 7;

  private static final int CHUNK = Long.SIZE - Byte.SIZE;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  final long length;
  final boolean lsbFirst;
  private final ByteBuf buffer;
  private final long start;

  /** The index of the last eight bytes of the range, or -1 if it has fewer. */
  private final int lastWord;

  // Set by pinned(). Both types have one implementation of a load, which ByteBuf has not.
  private final byte @Nullable [] array;
  private final @Nullable MappedByteBuffer direct;
  private final int pinOffset;

  private BitMemory(
      ByteBuf buffer,
      long start,
      long length,
      boolean lsbFirst,
      byte @Nullable [] array,
      @Nullable MappedByteBuffer direct,
      int pinOffset) {
    this.buffer = buffer;
    this.start = start;
    this.length = length;
    this.lsbFirst = lsbFirst;
    this.array = array;
    this.direct = direct;
    this.pinOffset = pinOffset;
    int last = bytesFor(start + length) - Long.BYTES;
    this.lastWord = last >= start >>> 3 ? last : -1;
  }

  static BitMemory of(ByteBuf buffer, long start, long length, BitOrder order) {
    boolean lsbFirst = order.equals(BitOrder.LSB_FIRST);
    return new BitMemory(bigEndian(buffer), start, length, lsbFirst, null, null, 0);
  }

  @SuppressWarnings("deprecation") // Swapped buffers are deprecated, but callers may have them.
  static ByteBuf bigEndian(ByteBuf buffer) {
    return buffer.order(ByteOrder.BIG_ENDIAN);
  }

  static int bytesFor(long bits) {
    return (int) ((bits + 7) >>> 3);
  }

  BitOrder order() {
    return lsbFirst ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST;
  }

  BitMemory slice(long offset, long bits) {
    return new BitMemory(buffer, start + offset, bits, lsbFirst, null, null, 0);
  }

  /** Returns the same range, loading from where the buffer's memory is now, without its checks. */
  BitMemory pinned() {
    ByteBufUtil.ensureAccessible(buffer);
    if (lastWord < 0) {
      return this;
    }
    if (buffer.hasArray()) {
      return new BitMemory(
          buffer, start, length, lsbFirst, buffer.array(), null, buffer.arrayOffset());
    }
    int first = (int) (start >>> 3);
    if (buffer.isDirect()
        && buffer.nioBufferCount() == 1
        && buffer.nioBuffer(first, lastWord + Long.BYTES - first) instanceof MappedByteBuffer nio
        && nio.order() == ByteOrder.BIG_ENDIAN) {
      return new BitMemory(buffer, start, length, lsbFirst, null, nio, -first);
    }
    return this;
  }

  long get(long offset, int width) {
    long bit = start + offset;
    int index = Math.min((int) (bit >>> 3), lastWord);
    int shift = (int) bit - (index << 3);
    if (index < 0 || width == 0 || shift + width > Long.SIZE) {
      return getInParts(offset, width);
    }
    long word = load(index);
    return (lsbFirst ? Long.reverseBytes(word) << -(shift + width) : word << shift) >>> -width;
  }

  void set(long offset, long bits, int width) {
    long bit = start + offset;
    int index = Math.min((int) (bit >>> 3), lastWord);
    int shift = (int) bit - (index << 3);
    if (index < 0 || width == 0 || shift + width > Long.SIZE) {
      setInParts(offset, bits, width);
      return;
    }
    long mask = -1L >>> -width;
    long field = lsbFirst ? Long.reverseBytes(mask << shift) : mask << -(shift + width);
    long value = lsbFirst ? Long.reverseBytes(bits << shift) : bits << -(shift + width);
    buffer.setLong(index, (load(index) & ~field) | value);
  }

  /** Returns {@link #WINDOW} bits, padded with zeros, from the word's end that is read first. */
  long window(long offset) {
    int width = (int) Math.min(WINDOW, length - offset);
    long bits = get(offset, width);
    return lsbFirst ? bits : bits << -width;
  }

  /** Fills an array with fields of 1 to {@link #WINDOW} bits. A mask of -1 keeps their signs. */
  void get(long offset, int[] into, int width, long mask) {
    long word = 0;
    int left = 0;
    for (int i = 0; i < into.length; i++) {
      if (left < width) {
        word = window(offset + (long) i * width);
        left = WINDOW;
      }
      into[i] = (int) (((lsbFirst ? word << -width : word) >> -width) & mask);
      word = lsbFirst ? word >>> width : word << width;
      left -= width;
    }
  }

  void get(long offset, long[] into, int width, long mask) {
    long word = 0;
    int left = 0;
    for (int i = 0; i < into.length; i++) {
      if (left < width) {
        word = window(offset + (long) i * width);
        left = WINDOW;
      }
      into[i] = ((lsbFirst ? word << -width : word) >> -width) & mask;
      word = lsbFirst ? word >>> width : word << width;
      left -= width;
    }
  }

  /** Copies all of a range of the same order that does not overlap this one. */
  void set(long offset, BitMemory source) {
    long done = 0;
    if (((start + offset) & 7) == 0 && (source.start & 7) == 0 && source.length >= Byte.SIZE) {
      int bytes = (int) (source.length >>> 3);
      int index = (int) ((start + offset) >>> 3);
      buffer.setBytes(index, source.buffer, (int) (source.start >>> 3), bytes);
      done = 8L * bytes;
    }
    for (; done < source.length; done += CHUNK) {
      int width = (int) Math.min(CHUNK, source.length - done);
      set(offset + done, source.get(done, width), width);
    }
  }

  private long load(int index) {
    if (array != null) {
      return (long) WORDS.get(array, pinOffset + index);
    }
    return direct != null ? direct.getLong(pinOffset + index) : buffer.getLong(index);
  }

  /** For a field that spans nine bytes, or a range too short for a word. */
  private long getInParts(long offset, int width) {
    long bits = 0;
    for (int done = 0; done < width; ) {
      long bit = start + offset + done;
      int part = partWidth(bit, width - done);
      long value =
          lastWord >= 0
              ? get(offset + done, part)
              : (buffer.getByte((int) (bit >>> 3)) >> shiftInByte(bit, part)) & Fields.mask(part);
      bits |= value << (lsbFirst ? done : width - done - part);
      done += part;
    }
    return bits;
  }

  private void setInParts(long offset, long bits, int width) {
    for (int done = 0; done < width; ) {
      long bit = start + offset + done;
      int part = partWidth(bit, width - done);
      long value = (bits >>> (lsbFirst ? done : width - done - part)) & Fields.mask(part);
      if (lastWord >= 0) {
        set(offset + done, value, part);
      } else {
        int index = (int) (bit >>> 3);
        int shift = shiftInByte(bit, part);
        long others = buffer.getByte(index) & ~(Fields.mask(part) << shift);
        buffer.setByte(index, (int) (others | (value << shift)));
      }
      done += part;
    }
  }

  private int partWidth(long bit, int left) {
    return Math.min(left, (lastWord >= 0 ? Long.SIZE : Byte.SIZE) - (int) (bit & 7));
  }

  private int shiftInByte(long bit, int width) {
    return lsbFirst ? (int) (bit & 7) : Byte.SIZE - (int) (bit & 7) - width;
  }
}
