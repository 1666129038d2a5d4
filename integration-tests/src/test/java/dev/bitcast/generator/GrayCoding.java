package dev.bitcast.generator;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.FieldCoding;

/** A coding that layouts lack, as a user would write it. */
public final class GrayCoding implements FieldCoding {
  @Override
  public long read(BitReader in, int width) {
    long value = 0;
    for (long code = in.readBits(width); code != 0; code >>>= 1) {
      value ^= code;
    }
    return value;
  }

  @Override
  public void write(BitWriter out, long raw, int width) {
    out.writeBits(raw ^ (raw >>> 1), width);
  }
}
