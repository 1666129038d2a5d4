package dev.bitcast.generator;

import dev.bitcast.frame.Checksum;
import io.netty.buffer.ByteBuf;

/** A checksum of a user's own. */
public final class Backwards implements Checksum {
  @Override
  public long compute(ByteBuf buffer, int index, int length) {
    long value = 0;
    for (int i = index + length - 1; i >= index; i--) {
      value = 3 * value + buffer.getUnsignedByte(i);
    }
    return value & 0xFFFF;
  }
}
