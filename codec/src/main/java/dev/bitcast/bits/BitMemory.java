package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A range of bits in a buffer, moved a word at a time. It touches no byte outside the range.
 * Callers check offsets, widths and values.
 */
final class BitMemory {
  /** The bits that one load yields at any alignment. */
  static final int WINDOW = Long.SIZE - 7;

  /** Unlike {@link ByteBuffer#getLong}, this is inlined whatever the compiler has seen. */
  static final VarHandle DIRECT_WORDS =
      MethodHandles.byteBufferViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final int CHUNK = Long.SIZE - Byte.SIZE;

  final long length;
  final boolean lsbFirst;
  private final ByteBuf buffer;
  private final long start;

  /** The index of the last eight bytes of the range, or -1 if it has fewer. */
  private final int lastWord;

  private BitMemory(ByteBuf buffer, long start, long length, boolean lsbFirst) {
    this.buffer = buffer;
    this.start = start;
    this.length = length;
    this.lsbFirst = lsbFirst;
    int last = bytesFor(start + length) - Long.BYTES;
    this.lastWord = last >= start >>> 3 ? last : -1;
  }

  static BitMemory of(ByteBuf buffer, long start, long length, BitOrder order) {
    boolean lsbFirst = order.equals(BitOrder.LSB_FIRST);
    return new BitMemory(bigEndian(buffer), start, length, lsbFirst);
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
    return new BitMemory(buffer, start + offset, bits, lsbFirst);
  }

  /** Returns the buffer's array, or null if it has none or the range is shorter than a word. */
  byte @Nullable [] array() {
    ByteBufUtil.ensureAccessible(buffer);
    return lastWord >= 0 && buffer.hasArray() ? buffer.array() : null;
  }

  long startInArray() {
    return start + 8L * buffer.arrayOffset();
  }

  /** Like {@link #array}, for a direct buffer, at whose position the range starts. */
  @Nullable ByteBuffer direct() {
    if (lastWord < 0 || buffer.nioBufferCount() != 1 || !buffer.isDirect()) {
      return null;
    }
    int first = (int) (start >>> 3);
    ByteBuffer nio = buffer.nioBuffer(first, lastWord + Long.BYTES - first);
    return nio.isDirect() && nio.order() == ByteOrder.BIG_ENDIAN ? nio : null;
  }

  /** The position is not always 0: Netty does not slice a read-only buffer that it wraps. */
  long startIn(ByteBuffer direct) {
    return 8L * direct.position() + (start & 7);
  }

  long get(long offset, int width) {
    long bit = start + offset;
    int index = Math.min((int) (bit >>> 3), lastWord);
    int shift = (int) bit - (index << 3);
    if (index < 0 || width == 0 || shift + width > Long.SIZE) {
      return getInParts(offset, width);
    }
    long word = buffer.getLong(index);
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
    buffer.setLong(index, (buffer.getLong(index) & ~field) | value);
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
