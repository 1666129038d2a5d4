package dev.bitcast.frame;

import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/** Holds the candidates of one stream to a format. */
final class FormatMatcher implements FrameMatcher {
  private final FrameFormat format;

  /** The offset up to which a CRC has been computed. */
  private long checkedUntil;

  private @Nullable RunningCrc runningCrc;

  FormatMatcher(FrameFormat format) {
    this.format = format;
  }

  @Override
  public int nextStart(ByteBuf in, int index, int end) {
    while (index < end && !format.mayStartWith(in.getByte(index))) {
      index++;
    }
    return index;
  }

  @Override
  public int claimedSize(ByteBuf in, int index, long offset, boolean isLast) {
    if (in.writerIndex() - index < format.prefixSize) {
      return format.mayStartWith(in.getByte(index)) ? format.prefixSize : 0;
    }
    return format.frameSize(in, index);
  }

  @Override
  public boolean isIntact(ByteBuf in, int index, int size, long offset) {
    Crc crc = format.crc;
    if (crc == null) {
      return true;
    }
    int from = format.crcFrom;
    int length = size - from - format.crcSize;
    long actual;
    if (offset >= checkedUntil) {
      actual = crc.compute(in, index + from, length);
    } else {
      if (runningCrc == null) {
        runningCrc = new RunningCrc(crc);
      }
      actual = runningCrc.compute(in, index + from, length, offset + from);
    }
    checkedUntil = Math.max(checkedUntil, offset + size);
    return actual == format.sentCrc(in, index + size);
  }

  @Override
  public boolean hasStrongCheck() {
    return format.crc != null && format.crc.width() >= Short.SIZE;
  }
}
