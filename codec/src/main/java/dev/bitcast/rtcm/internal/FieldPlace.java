package dev.bitcast.rtcm.internal;

import dev.bitcast.bits.BitView;
import dev.bitcast.frame.Frame;
import io.netty.buffer.ByteBuf;

/**
 * Where a field lies, in bits from the start of a payload. Both are -1 for a field that a message
 * lacks or has at no fixed place, and the width is 0 where it varies.
 */
public record FieldPlace(int bit, int width) {
  /** What {@link #read(ByteBuf, int, int)} gives for a field that is not there. */
  public static final int ABSENT = -1;

  static final FieldPlace NONE = new FieldPlace(-1, -1);

  /** Returns whether messages of this number have the field. */
  public boolean exists() {
    return bit >= 0;
  }

  /** Returns the bit after the field. */
  public int end() {
    return bit + width;
  }

  /** Returns whether the field exists, and a payload of that many bytes is long enough for it. */
  public boolean isWithin(int payloadSize) {
    return exists() && end() <= Byte.SIZE * payloadSize;
  }

  /** Returns a field of up to 31 bits from the payload at an index, or {@link #ABSENT}. */
  public int read(ByteBuf bytes, int payloadIndex, int payloadSize) {
    if (!isWithin(payloadSize)) {
      return ABSENT;
    }
    long word = 0;
    for (int i = bit / Byte.SIZE; Byte.SIZE * i < end(); i++) {
      word = (word << Byte.SIZE) | bytes.getUnsignedByte(payloadIndex + i);
    }
    return (int) (word >>> (-end() & 7)) & ((1 << width) - 1);
  }

  /**
   * Returns an unsigned field of up to 64 bits, or {@code absent} if the frame does not hold it.
   */
  public long read(Frame frame, long absent) {
    return isWithin(frame.payloadSize()) ? BitView.of(frame.payload()).getBits(bit, width) : absent;
  }
}
