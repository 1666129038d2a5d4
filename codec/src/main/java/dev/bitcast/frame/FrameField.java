package dev.bitcast.frame;

import dev.bitcast.bits.BitOrder;
import io.netty.buffer.ByteBuf;
import java.util.stream.IntStream;

/** A field within eight bytes of a frame. Unlike a view, it costs no allocation for each frame. */
record FrameField(int offset, int width, BitOrder order) {
  static final FrameField NONE = new FrameField(0, 0, BitOrder.MSB_FIRST);

  /** Returns the number of bytes from the start of the frame to the end of this field. */
  int end() {
    return (offset + width + 7) >>> 3;
  }

  long max() {
    return width == 0 ? 0 : -1L >>> -width;
  }

  /** Takes a big-endian buffer. */
  long get(ByteBuf buffer, int frame) {
    int first = offset >>> 3;
    int bytes = end() - first;
    if (order == BitOrder.MSB_FIRST && bytes >= 1 && bytes <= 3) {
      // The usual sync word, length or CRC, with one call of the buffer.
      int index = frame + first;
      int word =
          bytes == 1
              ? buffer.getByte(index)
              : bytes == 2 ? buffer.getShort(index) : buffer.getMedium(index);
      return (word >> (-(offset + width) & 7)) & max();
    }
    long value = 0;
    for (int i = first; i < end(); i++) {
      value |= shift(buffer.getByte(frame + i) & 0xFF, weight(i));
    }
    return value & max();
  }

  /** Returns whether {@link #in} can read it. */
  boolean isInFirstWord() {
    return order == BitOrder.MSB_FIRST && width > 0 && offset + width <= Long.SIZE;
  }

  /** Takes the first eight bytes of a frame. */
  long in(long word) {
    return word << offset >>> -width;
  }

  void set(ByteBuf buffer, int frame, long value) {
    for (int i = offset >>> 3; i < end(); i++) {
      long others = buffer.getByte(frame + i) & ~maskIn(i);
      buffer.setByte(frame + i, (int) (others | shift(value, -weight(i))));
    }
  }

  /** Returns the bits that this field has of one byte of the frame. */
  int maskIn(int index) {
    return index < offset >>> 3 || index >= end() ? 0 : (int) shift(max(), -weight(index)) & 0xFF;
  }

  /** By their bytes, as two fields may count the bits of a byte from opposite ends. */
  boolean overlaps(FrameField other) {
    return IntStream.range(offset >>> 3, end()).anyMatch(i -> (maskIn(i) & other.maskIn(i)) != 0);
  }

  /** Returns the bit of the value that the lowest bit of a byte stands for. */
  private int weight(int index) {
    return order == BitOrder.LSB_FIRST ? 8 * index - offset : offset + width - 8 * (index + 1);
  }

  private static long shift(long value, int left) {
    return left >= 0 ? value << left : value >>> -left;
  }
}
