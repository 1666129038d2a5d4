package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.util.concurrent.FastThreadLocal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * A CRC of 1 to 64 bits. It is immutable and any thread may use it. Making one builds its tables,
 * so keep it in a constant.
 *
 * <pre>{@code
 * Crc modbus = Crc.of(16, 0x8005, 0xFFFF, true, true, 0);
 * long check = modbus.compute(data, data.readerIndex(), data.readableBytes());
 * }</pre>
 */
public final class Crc {
  static final int STRIDE = 16;
  private static final int CRC_24Q = 0x864CFB;
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  // Copying a few kB to an array costs less than a virtual call for each word of a buffer.
  private static final FastThreadLocal<byte[]> SCRATCH =
      new FastThreadLocal<>() {
        @Override
        protected byte[] initialValue() {
          return new byte[2048];
        }
      };

  /** CRC-24Q's table once more: in a constant, it is read without bounds checks. */
  private static final int[] CRC_24Q_TABLE = new Crc(24, CRC_24Q, 0, false, false, 0).strideTable;

  private final int width;
  private final boolean isCrc24q;
  private final boolean reflectIn;
  private final boolean reflectOut;
  private final long xorOut;

  /** With its highest term below x^width at bit 63. */
  private final long polynomial;

  // A state is the register arranged so that its low byte meets the next byte of input. One loop
  // then serves reflected and plain CRCs alike.
  final long initialState;
  private final long[] byteTable = new long[256];

  /** The state after a byte and 0 to 15 zeros. Wider CRCs do not fit it and go byte by byte. */
  private final int[] strideTable = new int[STRIDE * 256];

  private Crc(
      int width, long polynomial, long init, boolean reflectIn, boolean reflectOut, long xorOut) {
    this.width = width;
    this.isCrc24q = width == 24 && polynomial == CRC_24Q && !reflectIn;
    this.reflectIn = reflectIn;
    this.reflectOut = reflectOut;
    this.xorOut = xorOut;
    this.polynomial = polynomial << -width;
    this.initialState = flip(init << -width);
    for (int value = 0; value < 256; value++) {
      long register = flip(value);
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        register = timesX(register);
      }
      byteTable[value] = flip(register);
    }
    for (int i = 0; i < strideTable.length && width <= Integer.SIZE; i++) {
      strideTable[i] = (int) (i < 256 ? byteTable[i] : step(unsigned(strideTable[i - 256]), 0));
    }
  }

  /**
   * Returns the CRC with the parameters that catalogues list, in their order. CRC-16/MODBUS is
   * {@code Crc.of(16, 0x8005, 0xFFFF, true, true, 0)}.
   *
   * @param polynomial not reflected, and without its highest term
   * @param init the register's first value, not reflected
   * @throws IllegalArgumentException if a parameter does not fit the width
   */
  public static Crc of(
      int width, long polynomial, long init, boolean reflectIn, boolean reflectOut, long xorOut) {
    if (width < 1 || width > Long.SIZE) {
      throw new IllegalArgumentException("a CRC has 1 to 64 bits, not " + width);
    }
    checkFits("polynomial (without its highest term)", polynomial, width);
    checkFits("init", init, width);
    checkFits("xorOut", xorOut, width);
    if (polynomial == 0) {
      throw new IllegalArgumentException("the polynomial must not be 0");
    }
    return new Crc(width, polynomial, init, reflectIn, reflectOut, xorOut);
  }

  private static void checkFits(String name, long value, int width) {
    if (value >>> 1 >>> (width - 1) != 0) {
      throw new IllegalArgumentException(
          "%s is 0x%X, which does not fit %s bits".formatted(name, value, width));
    }
  }

  /** Returns the number of bits. */
  public int width() {
    return width;
  }

  /** Returns the CRC of {@code length} bytes from {@code index}, leaving the buffer as it is. */
  public long compute(ByteBuf buffer, int index, int length) {
    Objects.checkFromIndexSize(index, length, ByteBufUtil.ensureAccessible(buffer).capacity());
    return finish(update(initialState, buffer, index, length));
  }

  long update(long state, ByteBuf buffer, int index, int length) {
    if (buffer.hasArray()) {
      return update(state, buffer.array(), buffer.arrayOffset() + index, length);
    }
    byte[] scratch = SCRATCH.get();
    for (int done = 0; done < length; ) {
      int count = Math.min(scratch.length, length - done);
      buffer.getBytes(index + done, scratch, 0, count);
      state = update(state, scratch, 0, count);
      done += count;
    }
    return state;
  }

  /** Returns whether zeros in front change nothing, and bytes that end in their CRC give zero. */
  boolean leavesZero(boolean isLittleEndian) {
    return initialState == 0
        && xorOut == 0
        && width % Byte.SIZE == 0
        && width <= Integer.SIZE
        && (polynomial << (width - 1)) != 0
        && reflectIn == reflectOut
        && reflectIn == isLittleEndian;
  }

  /** Returns the state after whole strides. Only a CRC of up to 32 bits has them. */
  int strides(int state, byte[] bytes, int from, int to) {
    if (isCrc24q) {
      for (int index = from; index < to; index += STRIDE) {
        state = stride(CRC_24Q_TABLE, state, bytes, index);
      }
    } else {
      for (int index = from; index < to; index += STRIDE) {
        state = stride(strideTable, state, bytes, index);
      }
    }
    return state;
  }

  long step(long state, int input) {
    return byteTable[((int) state ^ input) & 0xFF] ^ (state >>> Byte.SIZE);
  }

  /** Returns the state that stands for 1, which each {@code step(state, 0)} multiplies by x^8. */
  long one() {
    return flip(1L << -width);
  }

  /** Returns the product of two states. */
  long multiply(long state, long power) {
    long factor = flip(state);
    long terms = flip(power);
    long product = 0;
    for (int bit = 0; bit < width; bit++) {
      product = timesX(product) ^ ((terms << bit >> 63) & factor);
    }
    return flip(product);
  }

  private long update(long state, byte[] bytes, int index, int length) {
    int end = index + length;
    if (width <= Integer.SIZE) {
      int whole = length & -STRIDE;
      int narrow = strides((int) state, bytes, index, index + whole);
      index += whole;
      for (; index <= end - Integer.BYTES; index += Integer.BYTES) {
        narrow = fold(strideTable, intAt(bytes, index) ^ narrow, 0);
      }
      state = unsigned(narrow);
    }
    for (; index < end; index++) {
      state = step(state, bytes[index]);
    }
    return state;
  }

  private static int stride(int[] table, int state, byte[] bytes, int index) {
    // The words that do not wait for the state come first.
    return fold(table, intAt(bytes, index + 12), 0)
        ^ fold(table, intAt(bytes, index + 8), 4)
        ^ fold(table, intAt(bytes, index + 4), 8)
        ^ fold(table, intAt(bytes, index) ^ state, 12);
  }

  private static int fold(int[] table, int word, int bytesAfter) {
    int row = bytesAfter * 256;
    return (table[row + 768 + (word & 0xFF)] ^ table[row + 512 + ((word >>> 8) & 0xFF)])
        ^ (table[row + 256 + ((word >>> 16) & 0xFF)] ^ table[row + (word >>> 24)]);
  }

  private static int intAt(byte[] bytes, int index) {
    return (int) INTS.get(bytes, index);
  }

  private static long unsigned(int value) {
    return Integer.toUnsignedLong(value);
  }

  private long timesX(long register) {
    return (register << 1) ^ ((register >> 63) & polynomial);
  }

  /** Converts, either way, between a state and a register with its highest term at bit 63. */
  private long flip(long value) {
    return reflectIn ? Long.reverse(value) : Long.reverseBytes(value);
  }

  long finish(long state) {
    long register = flip(state);
    return (reflectOut ? Long.reverse(register) : register >>> -width) ^ xorOut;
  }
}
