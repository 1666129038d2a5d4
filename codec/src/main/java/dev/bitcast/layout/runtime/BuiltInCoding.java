package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.FieldCoding;
import java.nio.ByteOrder;

/**
 * The codings that layouts can name. Swapped is the byte order that the bit order does not give.
 */
public enum BuiltInCoding implements FieldCoding {
  /** Plain bits, for a width that varies. */
  BITS,
  /** Two's complement, for a width that varies. */
  SIGNED_BITS,
  /** Plain bits in swapped bytes. */
  SWAPPED,
  /** Two's complement in swapped bytes. */
  SIGNED_SWAPPED,
  /** An unsigned Exp-Golomb code. */
  EXP_GOLOMB,
  /** A signed Exp-Golomb code. */
  SIGNED_EXP_GOLOMB,
  /** A varint in its shortest form. */
  VARINT,
  /** A zigzag varint in its shortest form. */
  SIGNED_VARINT,
  /** A decimal digit in each four bits. */
  BCD,
  /** Decimal digits in swapped bytes. */
  SWAPPED_BCD;

  private static final int DIGIT = 4;

  @Override
  public long read(BitReader in, int width) {
    return switch (this) {
      case BITS -> in.readBits(width);
      case SIGNED_BITS -> in.readSignedBits(width);
      case SWAPPED -> in.readBits(width, swapped(in.order()));
      case SIGNED_SWAPPED -> in.readSignedBits(width, swapped(in.order()));
      case EXP_GOLOMB -> in.readExpGolomb();
      case SIGNED_EXP_GOLOMB -> in.readSignedExpGolomb();
      case VARINT, SIGNED_VARINT -> readShortestVarint(in);
      case BCD -> fromDigits(in.readBits(width));
      case SWAPPED_BCD -> fromDigits(SWAPPED.read(in, width));
    };
  }

  @Override
  public void write(BitWriter out, long raw, int width) {
    switch (this) {
      case BITS -> out.writeBits(raw, width);
      case SIGNED_BITS -> out.writeSignedBits(raw, width);
      case SWAPPED -> out.writeBits(raw, width, swapped(out.order()));
      case SIGNED_SWAPPED -> out.writeSignedBits(raw, width, swapped(out.order()));
      case EXP_GOLOMB -> out.writeExpGolomb(raw);
      case SIGNED_EXP_GOLOMB -> out.writeSignedExpGolomb(raw);
      case VARINT -> out.writeVarint(raw);
      case SIGNED_VARINT -> out.writeSignedVarint(raw);
      case BCD -> out.writeBits(toDigits(raw), width);
      case SWAPPED_BCD -> SWAPPED.write(out, toDigits(raw), width);
    }
  }

  private static ByteOrder swapped(BitOrder order) {
    return order == BitOrder.MSB_FIRST ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  /** A longer form could not be written again as it came. */
  private long readShortestVarint(BitReader in) {
    long start = in.position();
    long value = this == VARINT ? in.readVarint() : in.readSignedVarint();
    if (in.position() - start > Byte.SIZE && in.seek(in.position() - Byte.SIZE).readByte() == 0) {
      throw new IllegalArgumentException("the varint is longer than its value needs");
    }
    return value;
  }

  private static long fromDigits(long digits) {
    long value = 0;
    for (int shift = Long.SIZE - DIGIT; shift >= 0; shift -= DIGIT) {
      long digit = (digits >>> shift) & 0xF;
      if (digit > 9) {
        throw new IllegalArgumentException(
            "0x" + Long.toHexString(digits) + " has a digit above 9");
      }
      value = 10 * value + digit;
    }
    return value;
  }

  private static long toDigits(long value) {
    return Long.parseUnsignedLong(Long.toString(value), 16);
  }
}
