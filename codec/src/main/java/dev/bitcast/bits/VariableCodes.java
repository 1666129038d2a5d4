package dev.bitcast.bits;

/** Exp-Golomb codes and varints. A call that throws leaves its reader or writer where it was. */
final class VariableCodes {
  private static final int GROUP = 7;
  private static final int MORE = 1 << GROUP;

  private VariableCodes() {}

  static long readExpGolomb(BitReader in) {
    long start = in.position();
    try {
      int zeros = 0;
      while (!in.readBoolean()) {
        if (++zeros == Long.SIZE) {
          throw new IllegalArgumentException(
              "the Exp-Golomb code at offset " + start + " has more than 64 bits");
        }
      }
      return Fields.mask(zeros) + in.readBits(zeros);
    } catch (RuntimeException e) {
      in.seek(start);
      throw e;
    }
  }

  static void writeExpGolomb(BitWriter out, long value) {
    if (value == -1) {
      throw new IllegalArgumentException("2^64 - 1 has no Exp-Golomb code of 64 bits");
    }
    int zeros = Long.SIZE - 1 - Long.numberOfLeadingZeros(value + 1);
    out.require(2L * zeros + 1);
    out.writeBits(0, zeros).writeBoolean(true).writeBits(value - Fields.mask(zeros), zeros);
  }

  static long readVarint(BitReader in) {
    long start = in.position();
    try {
      long value = 0;
      for (int shift = 0; ; shift += GROUP) {
        long group = in.readBits(Byte.SIZE);
        if (shift == Long.SIZE - 1 && group > 1) {
          throw new IllegalArgumentException(
              "the varint at offset " + start + " has more than 64 bits");
        }
        value |= (group & (MORE - 1)) << shift;
        if (group < MORE) {
          return value;
        }
      }
    } catch (RuntimeException e) {
      in.seek(start);
      throw e;
    }
  }

  static void writeVarint(BitWriter out, long value) {
    int groups = (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + GROUP - 1) / GROUP;
    out.require((long) Byte.SIZE * groups);
    for (int i = 0; i < groups; i++) {
      out.writeBits(
          ((value >>> (GROUP * i)) & (MORE - 1)) | (i < groups - 1 ? MORE : 0), Byte.SIZE);
    }
  }

  /** Maps 0, -1, 1, -2 to 0, 1, 2, 3. */
  static long zigzag(long value) {
    return (value << 1) ^ (value >> (Long.SIZE - 1));
  }

  static long unzigzag(long code) {
    return (code >>> 1) ^ -(code & 1);
  }
}
