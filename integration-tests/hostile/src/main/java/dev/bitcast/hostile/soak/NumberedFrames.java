package dev.bitcast.hostile.soak;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.hostile.Frames;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.LongAdder;

/** Frames whose every byte follows from their station and number, four to an epoch. */
final class NumberedFrames {
  static final int PER_EPOCH = 4;

  private static final int NUMBER_AT = 8;
  private static final int SHORTEST = NUMBER_AT + Long.BYTES;

  private NumberedFrames() {}

  static byte[] frame(int station, long number) {
    SplittableRandom random = new SplittableRandom(number << 12 | station);
    byte[] payload = new byte[random.nextInt(SHORTEST, 1024)];
    random.nextBytes(payload);
    long place = number % PER_EPOCH;
    long time = number / PER_EPOCH * 100 % 604_800_000;
    long moreFollow = place < PER_EPOCH - 1 ? 1 : 0;
    // The header of an MSM7, by which epochs are told apart.
    long header = (1077 + 10 * place) << 52 | (long) station << 40 | time << 10 | moreFollow << 9;
    ByteBuffer.wrap(payload).putLong(header).putLong(number);
    return Frames.around(payload);
  }

  /** Checks all that one connection receives, in pieces of any size. */
  static final class Check {
    private final int station;
    private final boolean mayLose;
    private final LongAdder frames;
    private final ByteBuf pending = Unpooled.buffer();
    private long last = -1;

    Check(int station, boolean mayLose, LongAdder frames) {
      this.station = station;
      this.mayLose = mayLose;
      this.frames = frames;
    }

    void add(byte[] bytes) {
      pending.writeBytes(bytes);
      while (pending.readableBytes() >= 3 + SHORTEST) {
        long number = pending.getLong(pending.readerIndex() + 3 + NUMBER_AT);
        require(number >= 0, "a frame starts here");
        byte[] expected = frame(station, number);
        byte[] actual = new byte[Math.min(expected.length, pending.readableBytes())];
        pending.getBytes(pending.readerIndex(), actual);
        requireSame(Arrays.copyOf(expected, actual.length), actual, "a frame is corrupt");
        if (actual.length < expected.length) {
          break;
        }
        require(number > last, "frame " + number + " comes before frame " + last);
        require(
            last < 0 || number == last + 1 || (mayLose && number % PER_EPOCH == 0),
            "frame " + last + " is not followed by frame " + number);
        last = number;
        pending.skipBytes(expected.length);
        frames.increment();
      }
      pending.discardReadBytes();
    }
  }
}
