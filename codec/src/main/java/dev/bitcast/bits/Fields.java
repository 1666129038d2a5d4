package dev.bitcast.bits;

import java.nio.ByteOrder;
import java.util.Objects;

/** Converts between values and the bits of a field, and refuses what does not fit. */
final class Fields {
  private Fields() {}

  static void checkWidth(long offset, int width, int limit) {
    if (width < 0 || width > limit) {
      throw new IllegalArgumentException(
          "width " + width + " at offset " + offset + " is outside the limits 0 to " + limit);
    }
  }

  static void checkRange(long offset, long width, long limit) {
    if ((offset | width) < 0 || width > limit - offset) {
      throw outside(offset, width, limit);
    }
  }

  static IndexOutOfBoundsException outside(long offset, long width, long limit) {
    return new IndexOutOfBoundsException(
        "width " + width + " at offset " + offset + " is outside the limit of " + limit + " bits");
  }

  static long mask(int width) {
    return width == 0 ? 0 : -1L >>> -width;
  }

  static long toSigned(long bits, int width) {
    return bits << -width >> -width;
  }

  static long toSignMagnitude(long bits, int width) {
    long magnitude = bits & (mask(width) >>> 1);
    return magnitude == bits ? magnitude : -magnitude;
  }

  static long fromUnsigned(long offset, long value, int width) {
    checkWidth(offset, width, Long.SIZE);
    if (width < Long.SIZE && value >>> width != 0) {
      throw misfit(offset, value, width, 0, mask(width));
    }
    return value;
  }

  static long fromSigned(long offset, long value, int width) {
    checkWidth(offset, width, Long.SIZE);
    long bits = value & mask(width);
    if (toSigned(bits, width) != value) {
      throw misfit(offset, value, width, minSigned(width), mask(width) >>> 1);
    }
    return bits;
  }

  static long fromSignMagnitude(long offset, long value, int width) {
    checkWidth(offset, width, Long.SIZE);
    long max = mask(width) >>> 1;
    if (value < -max || value > max) {
      throw misfit(offset, value, width, -max, max);
    }
    return value < 0 ? -value | (max + 1) : value;
  }

  static long minSigned(int width) {
    return width == 0 ? 0 : -1L << (width - 1);
  }

  /** Converts, either way, between a field in its bit order's own byte order and in another. */
  static long reorder(long offset, long bits, int width, BitOrder order, ByteOrder bytes) {
    checkWholeBytes(offset, width);
    boolean little = Objects.requireNonNull(bytes) == ByteOrder.LITTLE_ENDIAN;
    return little == (order == BitOrder.LSB_FIRST) ? bits : Long.reverseBytes(bits) >>> -width;
  }

  private static void checkWholeBytes(long offset, int width) {
    if (width % Byte.SIZE != 0) {
      throw new IllegalArgumentException(
          "width " + width + " at offset " + offset + " has no byte order: not a multiple of 8");
    }
  }

  private static IllegalArgumentException misfit(
      long offset, long value, int width, long min, long max) {
    return new IllegalArgumentException(
        "%s does not fit width %s at offset %s: the limits are %s to %s"
            .formatted(value, width, offset, min, max));
  }
}
