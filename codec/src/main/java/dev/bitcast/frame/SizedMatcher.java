package dev.bitcast.frame;

import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Matches the frames of one stream, where the header says how many bytes each has. */
final class SizedMatcher implements FrameMatcher {
  private static final int MAX_COPIED = 2048;

  private final FrameShape shape;
  private final FrameHeader header = new FrameHeader();
  private final @Nullable RunningChecksum[] running;
  private final IntFunction<@Nullable RunningChecksum> runningByCheck = this::running;
  private final boolean hasStrongCheck;

  /** The CRC that ends each frame, if that is all there is to check and it leaves zero. */
  private final @Nullable Crc onlyCrc;

  /** A stride of zeros, and then a frame. */
  private byte[] copy = {};

  /** The offset up to which checksums have been computed. */
  private long checkedUntil;

  private long readerOffset;
  private boolean isOverlap;

  SizedMatcher(FrameShape shape) {
    this.shape = shape;
    this.running = new RunningChecksum[shape.checks.length];
    boolean endsInCheck =
        shape.checks.length == 1 && shape.trailer.length == 0 && !shape.readsHeader;
    this.onlyCrc = endsInCheck ? shape.checks[0].crcThatLeavesZero() : null;
    this.hasStrongCheck =
        Arrays.stream(shape.checks)
            .anyMatch(check -> !check.isConditional() && check.width >= Short.SIZE);
  }

  @Override
  public int nextStart(ByteBuf in, int index, int end) {
    while (index < end && !shape.sync.mayStartWith(in.getByte(index))) {
      index++;
    }
    return index;
  }

  @Override
  public int claimedSize(ByteBuf in, int index, long offset, boolean isLast) {
    int available = in.writerIndex() - index;
    if (onlyCrc != null && shape.isMeasuredByWord && available >= Long.BYTES) {
      return shape.measure(in.getLong(index));
    }
    if (available < shape.prefixSize && !shape.sync.mayStartWith(in.getByte(index))) {
      return 0;
    }
    return shape.measure(in, index, header.at(in, index, available));
  }

  @Override
  public boolean isIntact(ByteBuf in, int index, int size, long offset) {
    isOverlap = offset < checkedUntil;
    readerOffset = offset - (index - in.readerIndex());
    checkedUntil = Math.max(checkedUntil, offset + size);
    if (onlyCrc == null || isOverlap || size > MAX_COPIED) {
      return shape.isIntact(in, index, size, header, runningByCheck);
    }
    int from = shape.checks[0].fromByte;
    return leavesZero(onlyCrc, in, index + from, size - from);
  }

  /** Zeros in front make the length a multiple of the stride, which spares the slow last bytes. */
  private boolean leavesZero(Crc crc, ByteBuf in, int index, int length) {
    int end = Crc.STRIDE + length;
    if (end > copy.length) {
      copy = new byte[2 * Integer.highestOneBit(end)];
    }
    in.getBytes(index, copy, Crc.STRIDE, length);
    return crc.strides(0, copy, end % Crc.STRIDE, end) == 0;
  }

  @Override
  public boolean hasStrongCheck() {
    return hasStrongCheck;
  }

  private @Nullable RunningChecksum running(int check) {
    if (!isOverlap || !(shape.checks[check].checksum instanceof RollingChecksum rolling)) {
      return null;
    }
    RunningChecksum known = running[check];
    if (known == null) {
      known = new RunningChecksum(rolling);
      running[check] = known;
    }
    return known.at(readerOffset);
  }
}
