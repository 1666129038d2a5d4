package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;

/**
 * Gives the checksums of overlapping spans of a stream while looking at each byte once, so that a
 * run of false sync words does not cost a frame's worth of work for each.
 */
final class RunningChecksum {
  private final RollingChecksum checksum;

  /** A ring, by stream offset, of the states that lead up to {@code end}. */
  private long[] states = new long[1];

  /** Where n zeros lead from one, for each n below the size of the ring. */
  private long[] powers;

  private long end;
  private long readerOffset;

  RunningChecksum(RollingChecksum checksum) {
    this.checksum = checksum;
    this.powers = new long[] {checksum.one()};
  }

  /** Says where in the stream the buffer's reader index is. That must not decrease. */
  RunningChecksum at(long readerOffset) {
    this.readerOffset = readerOffset;
    return this;
  }

  /** Returns where readable bytes lead from a state. Spans may come in any order. */
  long update(long state, ByteBuf buffer, int index, int length) {
    int lead = index - buffer.readerIndex();
    long offset = readerOffset + lead;
    if (lead + length >= states.length) {
      grow(lead + length);
      end = 0;
    }
    // Any state will do to start from, as it cancels out.
    end = Math.max(end, readerOffset);
    long last = states[slot(end)];
    while (end < offset + length) {
      last = checksum.step(last, buffer.getByte(index + (int) (end - offset)));
      states[slot(++end)] = last;
    }
    return checksum.skip(
        state, states[slot(offset)], states[slot(offset + length)], powers[length]);
  }

  private int slot(long offset) {
    return (int) offset & (states.length - 1);
  }

  private void grow(int length) {
    int known = powers.length;
    states = new long[Integer.highestOneBit(length) * 2];
    powers = Arrays.copyOf(powers, states.length);
    for (int n = known; n < powers.length; n++) {
      powers[n] = checksum.step(powers[n - 1], 0);
    }
  }
}
