package dev.bitcast.frame.internal;

import io.netty.buffer.ByteBuf;

/**
 * What a {@link FrameSearch} asks of a format, about one stream. The buffer is big-endian, and its
 * readable bytes are all that is undecided. An offset is the place in the stream of an index.
 */
public interface FrameMatcher {
  /** Returns the first index below {@code end} whose byte may start a frame, or {@code end}. */
  int nextStart(ByteBuf in, int index, int end);

  /**
   * Returns the size of what may be a frame, or 0 if it cannot be one. A size that passes the
   * writer index is the least that is needed to know more.
   *
   * @param isLast whether the input ends at the writer index
   */
  int claimedSize(ByteBuf in, int index, long offset, boolean isLast);

  /** Returns whether all checks hold for the complete candidate that was measured last. */
  boolean isIntact(ByteBuf in, int index, int size, long offset);

  /** Returns whether a frame that is intact is too unlikely to be chance to be doubted. */
  boolean hasStrongCheck();
}
