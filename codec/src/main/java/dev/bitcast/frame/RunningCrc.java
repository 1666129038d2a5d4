package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/**
 * Gives the CRCs of overlapping spans of a stream while looking at each byte once, so that a run of
 * false sync words does not cost a frame's worth of CRC for each.
 */
final class RunningCrc {
  private final Crc crc;

  /** A ring, by stream offset, of the states that lead up to {@code end}. */
  private long[] states = new long[1];

  /** x^(8n) for each n below the size of the ring. */
  private long[] powers;

  private long end;

  RunningCrc(Crc crc) {
    this.crc = crc;
    this.powers = new long[] {crc.one()};
  }

  /**
   * Returns the CRC of a span at {@code offset} in the stream. Spans may come in any order, but the
   * offset of the buffer's reader index must not decrease.
   */
  long compute(ByteBuf buffer, int index, int length, long offset) {
    int lead = index - buffer.readerIndex();
    if (lead + length >= states.length) {
      grow(lead + length);
      end = 0;
    }
    // Any state will do to start from, as it cancels out.
    end = Math.max(end, offset - lead);
    long state = states[slot(end)];
    while (end < offset + length) {
      state = crc.step(state, buffer.getByte(index + (int) (end - offset)));
      states[slot(++end)] = state;
    }
    return crc.between(states[slot(offset)], states[slot(offset + length)], powers[length]);
  }

  private int slot(long offset) {
    return (int) offset & (states.length - 1);
  }

  private void grow(int length) {
    int known = powers.length;
    states = new long[Integer.highestOneBit(length) * 2];
    powers = Arrays.copyOf(powers, states.length);
    for (int n = known; n < powers.length; n++) {
      powers[n] = crc.step(powers[n - 1], 0);
    }
  }
}
