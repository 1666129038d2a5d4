package dev.bitcast.bits;

import java.nio.ByteOrder;

/** What the bit layer should do, a bit at a time, on a range of an array. */
final class Reference {
  private final byte[] bytes;
  private final long start;
  private final BitOrder order;

  Reference(byte[] bytes, long start, BitOrder order) {
    this.bytes = bytes;
    this.start = start;
    this.order = order;
  }

  byte[] bytes() {
    return bytes;
  }

  long get(long offset, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      if ((bytes[index(offset + i)] & mask(offset + i)) != 0) {
        value |= 1L << weight(i, width);
      }
    }
    return value;
  }

  void set(long offset, long value, int width) {
    for (int i = 0; i < width; i++) {
      int others = bytes[index(offset + i)] & ~mask(offset + i);
      boolean one = ((value >>> weight(i, width)) & 1) != 0;
      bytes[index(offset + i)] = (byte) (one ? others | mask(offset + i) : others);
    }
  }

  long get(long offset, int width, ByteOrder byteOrder) {
    long value = 0;
    for (int i = 0; i < width; i += 8) {
      value |= get(offset + i, 8) << (byteOrder == ByteOrder.LITTLE_ENDIAN ? i : width - 8 - i);
    }
    return value;
  }

  static long signed(long bits, int width) {
    // In two's complement the top bit weighs as much as ever, but is negative.
    long top = width == 0 ? 0 : bits & (1L << (width - 1));
    return (bits ^ top) - top;
  }

  static long signMagnitude(long bits, int width) {
    return signed(bits, width) < 0 ? -(bits ^ (1L << (width - 1))) : bits;
  }

  private int index(long offset) {
    return (int) ((start + offset) >> 3);
  }

  private int mask(long offset) {
    int bit = (int) ((start + offset) & 7);
    return order == BitOrder.MSB_FIRST ? 0x80 >> bit : 1 << bit;
  }

  private int weight(int bit, int width) {
    return order == BitOrder.MSB_FIRST ? width - 1 - bit : bit;
  }
}
