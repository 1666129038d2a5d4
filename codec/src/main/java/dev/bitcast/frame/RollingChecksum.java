package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import java.util.Objects;

/** A checksum that is linear in its state, so that a span once seen need not be read again. */
abstract class RollingChecksum implements Checksum {
  long initial() {
    return 0;
  }

  /** Takes the low byte of {@code input}. */
  abstract long step(long state, int input);

  /**
   * Returns where a span leads from {@code state}, given that it leads from {@code before} to
   * {@code after}.
   *
   * @param power where as many zeros lead from {@link #one}
   */
  abstract long skip(long state, long before, long after, long power);

  long one() {
    return 1;
  }

  long finish(long state) {
    return state;
  }

  long update(long state, ByteBuf buffer, int index, int length) {
    for (int i = index; i < index + length; i++) {
      state = step(state, buffer.getByte(i));
    }
    return state;
  }

  @Override
  public final long compute(ByteBuf buffer, int index, int length) {
    Objects.checkFromIndexSize(index, length, buffer.capacity());
    return finish(update(initial(), buffer, index, length));
  }

  static final class Cyclic extends RollingChecksum {
    final Crc crc;

    Cyclic(Crc crc) {
      this.crc = Objects.requireNonNull(crc, "crc");
    }

    @Override
    long initial() {
      return crc.initialState;
    }

    @Override
    long step(long state, int input) {
      return crc.step(state, input);
    }

    @Override
    long skip(long state, long before, long after, long power) {
      return after ^ crc.multiply(before ^ state, power);
    }

    @Override
    long one() {
      return crc.one();
    }

    @Override
    long finish(long state) {
      return crc.finish(state);
    }

    @Override
    long update(long state, ByteBuf buffer, int index, int length) {
      return crc.update(state, buffer, index, length);
    }
  }

  static final class Fletcher extends RollingChecksum {
    private final int modulus;

    Fletcher(int modulus) {
      this.modulus = modulus;
    }

    @Override
    long step(long state, int input) {
      long sum = (state & 0xFF) + (input & 0xFF);
      return reduced(sum, (state >> 8) + sum);
    }

    @Override
    long skip(long state, long before, long after, long power) {
      long lead = (state & 0xFF) - (before & 0xFF);
      return reduced(
          (after & 0xFF) + lead, (after >> 8) + (state >> 8) - (before >> 8) + lead * (power >> 8));
    }

    @Override
    long update(long state, ByteBuf buffer, int index, int length) {
      long sum = state & 0xFF;
      long sums = state >> 8;
      for (int i = 0; i < length; i++) {
        sum += buffer.getUnsignedByte(index + i);
        sums += sum;
        if ((i & 0xFFFF) == 0xFFFF) {
          sum %= modulus;
          sums %= modulus;
        }
      }
      return reduced(sum, sums);
    }

    private long reduced(long sum, long sums) {
      return (long) Math.floorMod(sums, modulus) << 8 | Math.floorMod(sum, modulus);
    }
  }

  static final class Sum extends RollingChecksum {
    private final long mask;
    private final int sign;
    private final int addend;

    Sum(int width, int sign, int addend) {
      this.mask = -1L >>> -Rules.range("a sum's width", width, 1, Long.SIZE);
      this.sign = sign;
      this.addend = addend;
    }

    @Override
    long step(long state, int input) {
      return state + (input & 0xFF);
    }

    @Override
    long skip(long state, long before, long after, long power) {
      return state + after - before;
    }

    @Override
    long finish(long state) {
      return (sign * state + addend) & mask;
    }
  }

  static final class Xor extends RollingChecksum {
    @Override
    long step(long state, int input) {
      return state ^ (input & 0xFF);
    }

    @Override
    long skip(long state, long before, long after, long power) {
      return state ^ after ^ before;
    }
  }
}
