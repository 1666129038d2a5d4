package dev.bitcast.frame;

import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Matches the frames of one stream, where the header says how many bytes each has. */
final class SizedMatcher implements FrameMatcher {
  private final FrameShape shape;
  private final FrameHeader header = new FrameHeader();
  private final @Nullable RunningChecksum[] running;
  private final IntFunction<@Nullable RunningChecksum> runningByCheck = this::running;
  private final boolean hasStrongCheck;

  /** The offset up to which checksums have been computed. */
  private long checkedUntil;

  private long readerOffset;
  private boolean isOverlap;

  SizedMatcher(FrameShape shape) {
    this.shape = shape;
    this.running = new RunningChecksum[shape.checks.length];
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
    return shape.isIntact(in, index, size, header, runningByCheck);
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
