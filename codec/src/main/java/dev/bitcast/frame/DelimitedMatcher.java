package dev.bitcast.frame;

import static dev.bitcast.frame.FrameShape.matching;

import dev.bitcast.frame.FrameShape.Extent;
import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/**
 * Matches the frames of one stream, where they are stuffed or end at a delimiter. Such a frame
 * holds no sync word, so the search never goes back over bytes that it has unstuffed.
 */
final class DelimitedMatcher implements FrameMatcher {
  /** Their number has to fit the byte that a message gets. */
  private static final int MAX_LEAD_IN = 255;

  private enum Match {
    NO,
    UNDECIDED,
    YES
  }

  private final FrameShape shape;
  private final Stuffing stuffing;
  private final FrameHeader header = new FrameHeader();

  /** The candidate so far, unstuffed. It is on the heap and unpooled, so it needs no release. */
  private ByteBuf plain = Unpooled.EMPTY_BUFFER;

  // Offsets in the stream.
  private long candidate = -1;
  private long noFrameUntil;
  private long leadInUntil;
  private long discardUntil;

  // Of the candidate, in bytes as they were sent.
  private int leadIn;
  private int scanned;
  private int trailingLeadIn;

  /** The unstuffed size at which the header is asked again. */
  private int wanted;

  private boolean isBroken;

  DelimitedMatcher(FrameShape shape) {
    this.shape = shape;
    this.stuffing = shape.stuffing;
  }

  /** Returns the frame that was measured last, unstuffed. */
  ByteBuf plain() {
    return plain;
  }

  int leadIn() {
    return leadIn;
  }

  @Override
  public int nextStart(ByteBuf in, int index, int end) {
    while (index < end
        && !shape.sync.mayStartWith(in.getByte(index))
        && in.getUnsignedByte(index) != shape.leadIn) {
      index++;
    }
    return index;
  }

  @Override
  public int claimedSize(ByteBuf in, int index, long offset, boolean isLast) {
    if (offset < noFrameUntil) {
      return 0;
    }
    int more = in.writerIndex() - index + 1;
    if (offset < discardUntil) {
      return discard(in, index, offset, isLast) ? 0 : more;
    }
    if (offset != candidate) {
      Match start = begin(in, index, offset, isLast);
      if (start != Match.YES) {
        return start == Match.NO ? 0 : more;
      }
    }
    return shape.isOpenEnded() ? scanToDelimiter(in, index, isLast) : scanToSize(in, index, isLast);
  }

  @Override
  public boolean isIntact(ByteBuf in, int index, int size, long offset) {
    int whole = plain.writerIndex();
    boolean isIntact =
        !isBroken && shape.isIntact(plain, 0, whole, header.at(plain, 0, whole), check -> null);
    if (!isIntact) {
      giveUp(size);
    }
    return isIntact;
  }

  /** There is no need to look past a false header, as the next sync word ends it. */
  @Override
  public boolean hasStrongCheck() {
    return false;
  }

  /** Goes over the lead-in and the sync word. */
  private Match begin(ByteBuf in, int index, long offset, boolean isLast) {
    for (int count = (int) Math.max(0, leadInUntil - offset); count <= MAX_LEAD_IN; count++) {
      int at = index + count;
      if (at == in.writerIndex()) {
        return Match.UNDECIDED;
      }
      boolean isLeadIn = in.getUnsignedByte(at) == shape.leadIn;
      Match sync = shape.sync.isAbsent() ? isLeadIn ? Match.NO : Match.YES : syncAt(in, at, isLast);
      if (sync == Match.YES) {
        int syncSize = shape.sync.field.end();
        if (plain.capacity() == 0) {
          plain = Unpooled.buffer();
        }
        plain.clear().writeBytes(in, at, syncSize);
        candidate = offset;
        leadIn = count;
        scanned = count + syncSize;
        trailingLeadIn = 0;
        wanted = 0;
        isBroken = false;
      }
      if (sync != Match.NO || !isLeadIn) {
        return sync;
      }
      leadInUntil = offset + count + 1;
    }
    return Match.NO;
  }

  private int scanToSize(ByteBuf in, int index, boolean isLast) {
    int available = in.writerIndex() - index;
    while (true) {
      if (plain.writerIndex() >= wanted) {
        int size = shape.measure(plain, 0, header.at(plain, 0, plain.writerIndex()));
        if (size == 0) {
          return resumeAt(scanned);
        }
        wanted = header.isShort() ? size : size - shape.trailer.length;
        if (plain.writerIndex() >= wanted) {
          break;
        }
      }
      Match sync = syncAt(in, index + scanned, isLast);
      if (sync == Match.YES) {
        return resumeAt(scanned);
      }
      if (sync == Match.UNDECIDED || !takeByte(in, index)) {
        return isLast ? resumeAt(scanned) : available + 1;
      }
    }
    int size = scanned + shape.trailer.length;
    if (size <= available) {
      plain.writeBytes(in, index + scanned, shape.trailer.length);
    }
    return size;
  }

  private int scanToDelimiter(ByteBuf in, int index, boolean isLast) {
    int available = in.writerIndex() - index;
    // Inserted bytes are still among those taken, and so is the next frame's lead-in.
    int most = (stuffing.inserts() ? 2 : 1) * shape.maxSize() + MAX_LEAD_IN;
    boolean endsAtSync = shape.extent == Extent.UNTIL_SYNC;
    while (plain.writerIndex() <= most) {
      Match trailer = endsAtSync ? Match.NO : match(in, index + scanned, shape.trailer, isLast);
      if (trailer == Match.YES) {
        // Where both are one flag, two in a row end a frame and start the next.
        if (scanned == leadIn + shape.sync.field.end() && shape.endsAsItStarts) {
          return resumeAt(scanned);
        }
        return close(scanned + shape.trailer.length);
      }
      Match sync = trailer == Match.NO ? syncAt(in, index + scanned, isLast) : trailer;
      if (sync == Match.YES || (isLast && scanned == available)) {
        if (!endsAtSync) {
          return resumeAt(scanned - trailingLeadIn);
        }
        plain.writerIndex(plain.writerIndex() - trailingLeadIn);
        return close(scanned - trailingLeadIn);
      }
      if (sync == Match.UNDECIDED || !takeByte(in, index)) {
        return isLast ? resumeAt(available) : available + 1;
      }
    }
    if (shape.sync.isAbsent()) {
      discardUntil = Long.MAX_VALUE;
      noteEnd(candidate + available, isLast);
    }
    return resumeAt(scanned - trailingLeadIn);
  }

  /** Unstuffs one more byte, or returns false if it has not come. */
  private boolean takeByte(ByteBuf in, int index) {
    int at = index + scanned;
    if (at == in.writerIndex()) {
      return false;
    }
    int value = in.getUnsignedByte(at);
    if (stuffing.startsPair(value) && at + 1 == in.writerIndex()) {
      return false;
    }
    int unescaped = unescapedAt(in, at);
    boolean isPair = unescaped >= 0;
    boolean isLeadIn = !isPair && value == shape.leadIn;
    // A byte that lacks its escape is no fault if it turns out to lead the next frame in.
    isBroken |= !isLeadIn && trailingLeadIn > 0 && stuffing.isEscaped(shape.leadIn);
    isBroken |= !isLeadIn && !isPair && stuffing.isEscaped(value);
    trailingLeadIn = isLeadIn ? trailingLeadIn + 1 : 0;
    plain.writeByte(isPair ? unescaped : value);
    scanned += isPair ? 2 : 1;
    return true;
  }

  private int unescapedAt(ByteBuf in, int at) {
    int first = in.getUnsignedByte(at);
    return stuffing.startsPair(first) && at + 1 < in.writerIndex()
        ? stuffing.unescape(first, in.getUnsignedByte(at + 1))
        : -1;
  }

  /** Ends the candidate at a delimiter, and returns its size or 0. */
  private int close(int size) {
    isBroken |=
        shape.extent == Extent.UNTIL_TRAILER
            && trailingLeadIn > 0
            && stuffing.isEscaped(shape.leadIn);
    isBroken |= stuffing.inserts() && !stuffing.removeInserted(plain, shape.sync.field.end());
    plain.writeBytes(shape.trailer);
    int whole = plain.writerIndex();
    return shape.allows(whole, header.at(plain, 0, whole)) ? size : giveUp(size);
  }

  private int giveUp(int size) {
    // The trailer may also be the next frame's sync word.
    return resumeAt(shape.sync.isAbsent() ? size : size - shape.trailer.length);
  }

  private int resumeAt(int place) {
    noFrameUntil = candidate + place;
    return 0;
  }

  /**
   * Without a sync word, only a trailer shows where a frame that is too long ends. Returns false if
   * more bytes are needed to tell.
   */
  private boolean discard(ByteBuf in, int index, long offset, boolean isLast) {
    noteEnd(offset + in.writerIndex() - index, isLast);
    Match trailer = match(in, index, shape.trailer, isLast);
    if (trailer == Match.YES) {
      discardUntil = 0;
      noFrameUntil = offset + shape.trailer.length;
      return true;
    }
    if (trailer == Match.UNDECIDED
        || (index + 1 == in.writerIndex() && stuffing.startsPair(in.getUnsignedByte(index)))) {
      return false;
    }
    noFrameUntil = offset + (unescapedAt(in, index) >= 0 ? 2 : 1);
    return true;
  }

  /** The next datagram starts afresh. */
  private void noteEnd(long end, boolean isLast) {
    if (isLast) {
      discardUntil = end;
    }
  }

  private Match syncAt(ByteBuf in, int at, boolean isLast) {
    if (shape.sync.isAbsent()
        || at == in.writerIndex()
        || !shape.sync.mayStartWith(in.getByte(at))) {
      return Match.NO;
    }
    Match best = Match.NO;
    for (byte[] word : shape.sync.bytes) {
      Match match = match(in, at, word, isLast);
      best = match == Match.NO ? best : match;
    }
    return best;
  }

  private static Match match(ByteBuf in, int at, byte[] bytes, boolean isLast) {
    int count = matching(in, at, bytes);
    if (count == bytes.length) {
      return Match.YES;
    }
    return !isLast && at + count == in.writerIndex() ? Match.UNDECIDED : Match.NO;
  }
}
