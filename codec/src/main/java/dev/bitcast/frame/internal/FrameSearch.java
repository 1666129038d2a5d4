package dev.bitcast.frame.internal;

import io.netty.buffer.ByteBuf;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Finds the frames of one stream in a buffer that its caller fills, and counts what lies between
 * them. What it finds does not depend on how the bytes arrive, unless {@link #lookAhead} is called.
 */
public abstract class FrameSearch {
  private static final int LONGEST_GAP = 4096;

  /** A frame that may start at one offset, of which nothing more is known before another. */
  private record Candidate(long start, long end) {}

  private final FrameMatcher matcher;
  private final PriorityQueue<Candidate> unfinished =
      new PriorityQueue<>(1, Comparator.comparingLong(Candidate::end));

  /** The stream offset of the reader index. */
  private long offset;

  private long lookedUntil;
  private long furthestFrameAhead = -1;
  private boolean waitsForEnclosing = true;
  private long frames;
  private long skippedBytes;
  private long badCrcs;
  private int gapLength;
  private int gapBadCrcs;

  protected FrameSearch(FrameMatcher matcher) {
    this.matcher = matcher;
  }

  /** Tells a damaged frame from a sync word in noise. */
  protected abstract boolean countsAsDamaged(ByteBuf in, int index, int size);

  /** Returns whether an unfinished frame may have whole frames in its payload. */
  protected abstract boolean mayEnclose(ByteBuf in, int index, int available);

  /** Is told of a gap by {@link #reportGap}. */
  protected abstract void skipped(long offset, int length, int badCrcs);

  public final long offset() {
    return offset;
  }

  public final long frames() {
    return frames;
  }

  public final long skippedBytes() {
    return skippedBytes;
  }

  public final long badCrcs() {
    return badCrcs;
  }

  /**
   * Moves the reader index over noise, and returns the size of the frame that it stops at. Returns
   * 0 if input runs out or the gap is full.
   */
  public final int find(ByteBuf input, boolean isLast) {
    ByteBuf in = bigEndian(input);
    int end = in.writerIndex();
    for (int index = in.readerIndex(); index < end && !isGapFull(); index = in.readerIndex()) {
      int size = matcher.claimedSize(in, index, offset, isLast);
      int available = end - index;
      if (size > available) {
        if (!isLast
            && (offset >= furthestFrameAhead
                || (waitsForEnclosing && mayEnclose(in, index, available)))) {
          break;
        }
      } else if (size > 0) {
        if (matcher.isIntact(in, index, size, offset)) {
          return size;
        }
        if (countsAsDamaged(in, index, size)) {
          badCrcs++;
          gapBadCrcs++;
        }
      }
      int next =
          matcher.nextStart(in, index + 1, index + Math.min(available, LONGEST_GAP - gapLength));
      in.readerIndex(next);
      offset += next - index;
      skippedBytes += next - index;
      gapLength += next - index;
    }
    return 0;
  }

  /** Counts the frame that was found, which the caller reads from the buffer; gives its offset. */
  public final long take(int size) {
    frames++;
    offset += size;
    return offset - size;
  }

  /** Makes {@link #lookAhead} give up on frames that may enclose others too. */
  public final void neverWaitForEnclosing() {
    waitsForEnclosing = false;
  }

  /** Returns whether the search stands still until the gap is reported. */
  public final boolean isGapFull() {
    return gapLength == LONGEST_GAP;
  }

  /** Reports the bytes skipped since the last report, if any. It must come before a take. */
  public final void reportGap() {
    if (gapLength > 0) {
      int length = gapLength;
      int bad = gapBadCrcs;
      gapLength = 0;
      gapBadCrcs = 0;
      skipped(offset - length, length, bad);
    }
  }

  /**
   * Looks for an intact frame behind the reader index, and returns whether there is one. {@link
   * #find} then gives up on unfinished frames before it, unless they may enclose it. However often
   * this is called, it checks each candidate once.
   */
  public final boolean lookAhead(ByteBuf input) {
    if (!matcher.hasStrongCheck() || !input.isReadable()) {
      return false;
    }
    ByteBuf in = bigEndian(input);
    long base = offset - in.readerIndex();
    int end = in.writerIndex();
    while (!unfinished.isEmpty() && unfinished.element().end() <= base + end) {
      long start = unfinished.remove().start();
      if (start > offset) {
        probe(in, (int) (start - base), start);
      }
    }
    int index = (int) (Math.max(lookedUntil, offset + 1) - base);
    for (; (index = matcher.nextStart(in, index, end)) < end; index++) {
      probe(in, index, base + index);
    }
    lookedUntil = base + end;
    return furthestFrameAhead > offset;
  }

  private void probe(ByteBuf in, int index, long start) {
    int size = matcher.claimedSize(in, index, start, false);
    if (size > in.writerIndex() - index) {
      unfinished.add(new Candidate(start, start + size));
    } else if (size > 0 && matcher.isIntact(in, index, size, start)) {
      furthestFrameAhead = Math.max(furthestFrameAhead, start);
    }
  }

  @SuppressWarnings("deprecation") // Wrapping a little-endian ByteBuffer gives a swapped buffer.
  public static ByteBuf bigEndian(ByteBuf in) {
    return in.order().equals(ByteOrder.BIG_ENDIAN) ? in : in.order(ByteOrder.BIG_ENDIAN);
  }
}
