package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a byte stream into {@link Frame}s, without copying. The next handler releases them.
 *
 * <p>After a false sync word the search resumes one byte on, and at the end of input it goes
 * through whatever is left. Noise never throws: it is counted, and reported by {@link SkippedBytes}
 * events in order with the frames. Any input takes time linear in its size.
 *
 * <p>Each channel needs its own decoder. Read the counters on its event loop.
 */
public class FrameDecoder extends ByteToMessageDecoder {
  private static final int LONGEST_GAP = 4096;

  private final FrameFormat format;

  /** The stream offset of the reader index. */
  private long offset;

  /** The offset up to which a CRC has been computed in vain. */
  private long failedUntil;

  private @Nullable RunningCrc runningCrc;
  private long frames;
  private long skippedBytes;
  private long badCrcs;
  private int gapLength;
  private int gapBadCrcs;

  /** Creates a decoder for one channel. */
  public FrameDecoder(FrameFormat format) {
    this.format = Objects.requireNonNull(format, "format");
  }

  /** Returns the number of frames found. */
  public final long frames() {
    return frames;
  }

  /** Returns the number of bytes that belonged to no frame, reported yet or not. */
  public final long skippedBytes() {
    return skippedBytes;
  }

  /** Returns the number of frames whose CRC was wrong, as far as {@link #looksLikeFrame} tells. */
  public final long badCrcs() {
    return badCrcs;
  }

  /**
   * Returns the holder for a frame that passed its checks. It must not throw.
   *
   * @param content a retained slice, which the holder takes over
   */
  protected Frame newFrame(ByteBuf content, long offset) {
    return new Frame(format, content, offset);
  }

  /**
   * Tells a damaged frame, which counts as a bad CRC, from a sync word in noise; by default all
   * count. It must not throw, and leaves {@code in} as it is.
   *
   * @param index where the {@code size} bytes start that have failed their CRC
   */
  protected boolean looksLikeFrame(ByteBuf in, int index, int size) {
    return true;
  }

  @Override
  protected final void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    // One frame for each call: Netty then empties out before the next, so no event overtakes it.
    int size = skipToFrame(in, false);
    SkippedBytes gap = size > 0 || gapLength == LONGEST_GAP ? takeGap() : null;
    if (size > 0) {
      out.add(takeFrame(in, size));
    }
    if (gap != null) {
      ctx.fireUserEventTriggered(gap);
    }
  }

  @Override
  protected final void decodeLast(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    // Netty calls this once, so frames and events are put in order here. The input is used up
    // first, as a handler that they reach may remove this one.
    List<Object> found = new ArrayList<>(out);
    out.clear();
    do {
      int size = skipToFrame(in, true);
      SkippedBytes gap = takeGap();
      if (gap != null) {
        found.add(gap);
      }
      if (size > 0) {
        found.add(takeFrame(in, size));
      }
    } while (in.isReadable());
    boolean read = false;
    for (Object item : found) {
      if (item instanceof SkippedBytes) {
        ctx.fireUserEventTriggered(item);
      } else {
        ctx.fireChannelRead(item);
        read = true;
      }
    }
    if (read) {
      ctx.fireChannelReadComplete();
    }
  }

  /** Returns the size of the frame that it stops at, or 0 if input runs out or the gap is full. */
  @SuppressWarnings("deprecation") // Wrapping a little-endian ByteBuffer gives a swapped buffer.
  private int skipToFrame(ByteBuf input, boolean last) {
    ByteBuf in = input.order(ByteOrder.BIG_ENDIAN);
    int index = in.readerIndex();
    int end = in.writerIndex();
    int found = 0;
    for (; index < end && gapLength < LONGEST_GAP; index++) {
      int size = end - index < format.prefixSize ? format.prefixSize : format.frameSize(in, index);
      if (size > end - index) {
        if (!last) {
          break;
        }
      } else if (size > 0) {
        if (crcMatches(in, index, size)) {
          found = size;
          break;
        }
        if (looksLikeFrame(in, index, size)) {
          badCrcs++;
          gapBadCrcs++;
        }
      }
      offset++;
      skippedBytes++;
      gapLength++;
    }
    in.readerIndex(index);
    return found;
  }

  private boolean crcMatches(ByteBuf in, int index, int size) {
    Crc crc = format.crc;
    if (crc == null) {
      return true;
    }
    int from = format.crcFrom;
    int length = size - from - format.crcSize;
    long actual;
    if (offset >= failedUntil) {
      actual = crc.compute(in, index + from, length);
    } else {
      if (runningCrc == null) {
        runningCrc = new RunningCrc(crc);
      }
      actual = runningCrc.compute(in, index + from, length, offset + from);
    }
    if (actual == format.sentCrc(in, index + size)) {
      return true;
    }
    failedUntil = Math.max(failedUntil, offset + size);
    return false;
  }

  private Frame takeFrame(ByteBuf in, int size) {
    Frame frame = newFrame(in.readRetainedSlice(size), offset);
    offset += size;
    frames++;
    return frame;
  }

  private @Nullable SkippedBytes takeGap() {
    if (gapLength == 0) {
      return null;
    }
    SkippedBytes gap = new SkippedBytes(offset - gapLength, gapLength, gapBadCrcs);
    gapLength = 0;
    gapBadCrcs = 0;
    return gap;
  }
}
