package dev.bitcast.frame;

import dev.bitcast.frame.internal.FrameSearch;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a byte stream into {@link Frame}s without a channel. It finds what a {@link FrameDecoder}
 * finds, however the bytes are divided, in time linear in their number. One thread uses it.
 *
 * <pre>{@code
 * FrameScanner scanner = new FrameScanner(format);
 * scanner.add(bytes, 0, bytes.length);
 * scanner.finish();
 * for (Frame frame; (frame = scanner.next()) != null; ) {
 *   System.out.println(frame.payloadSize() + " bytes at " + frame.offset());
 * }
 * }</pre>
 *
 * <p>Its frames are on the heap and unpooled. They may be kept, and need no release.
 */
public class FrameScanner {
  private static final int SMALLEST_BLOCK = 4096;

  private final FrameFormat format;
  private final FrameSearch search;
  private Consumer<? super SkippedBytes> gaps = gap -> {};

  /** Frames share its array, so it is only ever appended to, and replaced when full. */
  private ByteBuf block = Unpooled.EMPTY_BUFFER;

  private boolean isEnded;

  /** Creates a scanner for one stream. */
  public FrameScanner(FrameFormat format) {
    this.format = Objects.requireNonNull(format, "format");
    this.search =
        new FrameSearch(format.newMatcher()) {
          @Override
          protected boolean countsAsDamaged(ByteBuf in, int index, int size) {
            return looksLikeFrame(in, index, size);
          }

          @Override
          protected boolean mayEnclose(ByteBuf in, int index, int available) {
            return mayHoldFrames(in, index, available);
          }

          @Override
          protected void skipped(long offset, int length, int badCrcs) {
            gaps.accept(new SkippedBytes(offset, length, badCrcs));
          }
        };
  }

  /** Sets who is told of the bytes between frames, in order with the frames, by {@link #next}. */
  public final void onSkipped(Consumer<? super SkippedBytes> listener) {
    gaps = Objects.requireNonNull(listener, "listener");
  }

  /**
   * Copies the next bytes of the stream. They are held until {@link #next} has gone through them.
   *
   * @throws IllegalStateException after {@link #finish}
   */
  public final void add(byte[] bytes, int index, int length) {
    Objects.checkFromIndexSize(index, length, bytes.length);
    withRoomFor(length).writeBytes(bytes, index, length);
  }

  /** Like {@link #add(byte[], int, int)}, for a buffer's readable bytes. It is left as it is. */
  public final void add(ByteBuf bytes) {
    int length = bytes.readableBytes();
    withRoomFor(length).writeBytes(bytes, bytes.readerIndex(), length);
  }

  /** Says that no more bytes follow, so that {@link #next} goes through all that is left. */
  public final void finish() {
    isEnded = true;
  }

  /** Returns the next frame, or null if there is none in the bytes added so far. */
  public @Nullable Frame next() {
    int size = search.find(block, isEnded);
    while (search.isGapFull()) {
      search.reportGap();
      size = search.find(block, isEnded);
    }
    if (size > 0 || isEnded) {
      search.reportGap();
    }
    if (size == 0) {
      return null;
    }
    ByteBuf content = Unpooled.wrappedBuffer(block.array(), block.readerIndex(), size);
    block.skipBytes(size);
    return newFrame(content, search.take(size));
  }

  /**
   * Stops waiting for the rest of a frame if an intact frame has begun and ended within it, so that
   * {@link #next} goes on. Call it when a live stream has held bytes for a while, and never for a
   * file. See {@link FrameDecoder#lookPastFalseHeadersAfter}.
   */
  public final void lookPastFalseHeaders() {
    search.lookAhead(block);
  }

  /**
   * Makes {@link #lookPastFalseHeaders} disregard {@link #mayHoldFrames} from now on, for a stream
   * in which a delay is worse than a wrapping frame that is taken apart when its link stalls.
   */
  public final void neverWaitForWrappers() {
    search.neverWaitForEnclosing();
  }

  /**
   * Returns the {@linkplain Frame#offset offset} up to which bytes are known as frames or noise.
   */
  public final long offset() {
    return search.offset();
  }

  /** Returns the number of bytes that were added and are not yet known to be frames or noise. */
  public final int heldBytes() {
    return block.readableBytes();
  }

  /** Returns the number of frames found. */
  public final long frames() {
    return search.frames();
  }

  /** Returns the number of bytes that belonged to no frame, reported yet or not. */
  public final long skippedBytes() {
    return search.skippedBytes();
  }

  /** Returns the number of frames whose check failed, as far as {@link #looksLikeFrame} tells. */
  public final long badCrcs() {
    return search.badCrcs();
  }

  /** As {@link FrameDecoder#newFrame}. */
  protected Frame newFrame(ByteBuf content, long offset) {
    return new Frame(format, content, offset);
  }

  /** As {@link FrameDecoder#looksLikeFrame}. */
  protected boolean looksLikeFrame(ByteBuf in, int index, int size) {
    return true;
  }

  /** As {@link FrameDecoder#mayHoldFrames}. */
  protected boolean mayHoldFrames(ByteBuf in, int index, int available) {
    return false;
  }

  private ByteBuf withRoomFor(int length) {
    if (isEnded) {
      throw new IllegalStateException("the stream has ended; use a new scanner for another");
    }
    if (length > block.writableBytes()) {
      int size = Math.max(SMALLEST_BLOCK, Math.toIntExact(2L * heldBytes() + length));
      block = Unpooled.wrappedBuffer(new byte[size]).clear().writeBytes(block);
    }
    return block;
  }
}
