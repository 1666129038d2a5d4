package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The last bits of a writer, on their way to its buffer. Each field stores a whole word here, full
 * or not: asking whether it is full would be mispredicted at every fourth field, and costs more. It
 * is a superclass because following one more reference for each field is measurably slower.
 */
abstract class BitStage {
  static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  static final int SMALL = 256;

  /** For long strings, which pay for each drain. */
  private static final int LARGE = 8192;

  final boolean lsbFirst;
  private byte[] bytes;
  private int size;

  /** The bits appended last, which enter at the low end, or for LSB_FIRST at the high end. */
  private long accumulator;

  BitStage(boolean lsbFirst, int byteCount) {
    this.lsbFirst = lsbFirst;
    this.bytes = new byte[byteCount + Long.BYTES];
  }

  final BitOrder order() {
    return lsbFirst ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST;
  }

  final int staged() {
    return size;
  }

  int stageCapacity() {
    return Byte.SIZE * (bytes.length - Long.BYTES);
  }

  /** Takes 1 to {@link BitMemory#WINDOW} bits, for which there must be room. */
  void stage(long bits, int width) {
    int at = size;
    int unused = -((at & 7) + width);
    long word;
    if (lsbFirst) {
      accumulator = (accumulator >>> width) | (bits << -width);
      word = Long.reverseBytes(accumulator >>> unused);
    } else {
      accumulator = (accumulator << width) | bits;
      word = accumulator << unused;
    }
    size = at + width;
    WORDS.set(bytes, at >>> 3, word);
  }

  /** Moves the whole bytes to a buffer. */
  void drain(ByteBuf buffer) {
    if (size >= Byte.SIZE) {
      buffer.writeBytes(bytes, 0, size >>> 3);
      bytes[0] = bytes[size >>> 3];
      size &= 7;
    }
  }

  void dropStaged() {
    size = 0;
  }

  void patchStaged(long offset, long bits, int width) {
    BitMemory.of(Unpooled.wrappedBuffer(bytes), 0, size, order()).set(offset, bits, width);
    reloadAccumulator();
  }

  /** Appends all but the last bits of a long string, straight through to the buffer. */
  void passWords(BitReader source, ByteBuf buffer) {
    long words = source.remaining() / Long.SIZE - 1;
    if (words < 2) {
      return;
    }
    drain(buffer);
    if (size > 0) {
      stage(source.readBits(Byte.SIZE - size), Byte.SIZE - size);
      drain(buffer);
    }
    if (words > SMALL / Long.BYTES && bytes.length < LARGE) {
      bytes = new byte[LARGE + Long.BYTES];
    }
    while (words > 0) {
      int count = (int) Math.min(words, stageCapacity() / Long.SIZE);
      source.readWords(bytes, count);
      buffer.writeBytes(bytes, 0, count * Long.BYTES);
      words -= count;
    }
  }

  private void reloadAccumulator() {
    long last = bytes[size >>> 3] & 0xFF;
    accumulator = lsbFirst ? last << -(size & 7) : last >>> (Byte.SIZE - (size & 7));
  }
}
