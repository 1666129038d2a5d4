package dev.bitcast.frame;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.frame.internal.FrameSearch;
import dev.bitcast.frame.internal.InputTimer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.socket.DatagramPacket;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a byte stream into {@link Frame}s, without copying. The next handler releases them. {@link
 * FrameScanner} does the same without a channel.
 *
 * <pre>{@code
 * pipeline.addLast(new FrameDecoder(format), yourHandler);
 * }</pre>
 *
 * <p>After a false sync word the search resumes one byte on, and at the end of input it goes
 * through whatever is left. Noise never throws: it is counted, and reported by {@link SkippedBytes}
 * events in order with the frames. Any input takes time linear in its size.
 *
 * <p>A {@link DatagramPacket} is cut by itself, so no frame spans two, and its frames know their
 * {@linkplain Frame#sender sender}.
 *
 * <p>Each channel needs its own decoder. Read the counters on its event loop.
 */
public class FrameDecoder extends ByteToMessageDecoder {
  private final FrameFormat format;
  private final FrameSearch search;
  private @Nullable SkippedBytes gap;
  private long lookPastNanos = -1;
  private @Nullable InputTimer timer;
  private boolean awaitsFrameOfDatagram;
  private boolean gaveFrameOfDatagram;

  /** Creates a decoder for one channel. */
  public FrameDecoder(FrameFormat format) {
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
            gap = new SkippedBytes(offset, length, badCrcs);
          }
        };
  }

  /**
   * Makes this decoder give up on an unfinished frame if, when bytes have been held for {@code
   * wait}, an intact frame lies within it. By default a false header, or a frame that was cut off,
   * holds back the frames behind it until the size that it claims has arrived.
   *
   * <p>This is for live streams. It has no effect unless the format has 16 bits of checks or more.
   * If your frames can carry whole frames in their payload, say which in {@link #mayHoldFrames}.
   *
   * @return this decoder
   */
  public final FrameDecoder lookPastFalseHeadersAfter(Duration wait) {
    if (wait.isNegative()) {
      throw new IllegalArgumentException("the wait must not be negative: " + wait);
    }
    lookPastNanos = NANOSECONDS.convert(wait);
    return this;
  }

  /** Returns the number of frames found. */
  public final long frames() {
    return search.frames();
  }

  /** Returns the number of bytes that belonged to no frame, reported yet or not. */
  public final long skippedBytes() {
    return search.skippedBytes();
  }

  /** Returns the number of frames whose CRC was wrong, as far as {@link #looksLikeFrame} tells. */
  public final long badCrcs() {
    return search.badCrcs();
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

  /**
   * Returns whether an unfinished frame may carry whole frames in its payload, so that it must not
   * be looked past; by default none does. It must not throw, and leaves {@code in} as it is.
   *
   * @param index where the {@code available} bytes start that have come of it
   */
  protected boolean mayHoldFrames(ByteBuf in, int index, int available) {
    return false;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) throws Exception {
    if (message instanceof DatagramPacket datagram) {
      readDatagram(ctx, datagram);
    } else {
      if (lookPastNanos >= 0) {
        timer(ctx).channelRead();
      }
      super.channelRead(ctx, message);
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) throws Exception {
    // Netty asks for more only when it was a ByteBuf that gave nothing.
    boolean needsMore = awaitsFrameOfDatagram && !gaveFrameOfDatagram;
    boolean wasDatagram = awaitsFrameOfDatagram;
    awaitsFrameOfDatagram = false;
    gaveFrameOfDatagram = false;
    if (wasDatagram) {
      if (needsMore && !ctx.channel().config().isAutoRead()) {
        ctx.read();
      }
      ctx.fireChannelReadComplete();
    } else {
      super.channelReadComplete(ctx);
      scheduleLook();
    }
  }

  @Override
  protected void handlerRemoved0(ChannelHandlerContext ctx) throws Exception {
    if (timer != null) {
      timer.stop();
    }
  }

  @Override
  protected final void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    // One frame for each call: Netty then empties out before the next, so no event overtakes it.
    int size = search.find(in, false);
    SkippedBytes before = size > 0 || search.isGapFull() ? takeGap() : null;
    if (size > 0) {
      out.add(takeFrame(in, size));
    }
    if (before != null) {
      ctx.fireUserEventTriggered(before);
    }
  }

  @Override
  protected final void decodeLast(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    // Netty calls this once, so frames and events are put in order here.
    List<Object> found = new ArrayList<>(out);
    out.clear();
    findAll(in, found);
    if (fire(ctx, found)) {
      ctx.fireChannelReadComplete();
    }
  }

  private void readDatagram(ChannelHandlerContext ctx, DatagramPacket datagram) {
    List<Object> found = new ArrayList<>();
    try {
      findAll(datagram.content(), found);
      for (Object item : found) {
        if (item instanceof Frame frame) {
          frame.sender = datagram.sender();
        }
      }
    } finally {
      datagram.release();
    }
    awaitsFrameOfDatagram = true;
    gaveFrameOfDatagram |= fire(ctx, found);
  }

  /** Uses up the input before anything is passed on, as a later handler may remove this one. */
  private void findAll(ByteBuf in, List<Object> found) {
    do {
      int size = search.find(in, true);
      SkippedBytes before = takeGap();
      if (before != null) {
        found.add(before);
      }
      if (size > 0) {
        found.add(takeFrame(in, size));
      }
    } while (in.isReadable());
  }

  /** Returns whether there was a frame. */
  private static boolean fire(ChannelHandlerContext ctx, List<Object> found) {
    boolean read = false;
    for (Object item : found) {
      if (item instanceof SkippedBytes) {
        ctx.fireUserEventTriggered(item);
      } else {
        ctx.fireChannelRead(item);
        read = true;
      }
    }
    return read;
  }

  private InputTimer timer(ChannelHandlerContext ctx) {
    if (timer == null) {
      timer = new InputTimer(ctx, () -> lookPast(ctx));
    }
    return timer;
  }

  private void scheduleLook() {
    if (timer == null) {
      return;
    }
    if (internalBuffer().isReadable()) {
      timer.wakeBy(timer.nanoTime() + lookPastNanos);
    } else {
      timer.cancel();
    }
    timer.channelReadComplete();
  }

  private void lookPast(ChannelHandlerContext ctx) {
    try {
      if (!ctx.isRemoved() && search.lookAhead(internalBuffer())) {
        timer(ctx).channelRead();
        super.channelRead(ctx, Unpooled.EMPTY_BUFFER);
        super.channelReadComplete(ctx);
        timer(ctx).channelReadComplete();
      }
    } catch (Exception e) {
      ctx.fireExceptionCaught(e);
    }
  }

  private Frame takeFrame(ByteBuf in, int size) {
    return newFrame(in.readRetainedSlice(size), search.take(size));
  }

  private @Nullable SkippedBytes takeGap() {
    gap = null;
    search.reportGap();
    return gap;
  }
}
