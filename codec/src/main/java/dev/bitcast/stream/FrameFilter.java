package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the {@link RtcmFrame}s that a predicate keeps, in order, and releases the others. Where
 * it drops the last observation of an epoch, the last one that remains gets the end-of-epoch flag
 * and a new CRC. Every other frame is passed on without a copy, and the next handler releases it.
 *
 * <p>An observation that announces more is held until the next one shows what it must say, for a
 * second at most, or 50 ms where the last epochs ended without a flag. Each channel needs its own
 * instance, which runs on its event loop.
 */
public final class FrameFilter extends ChannelInboundHandlerAdapter {
  private static final int MAX_WAIT_MILLIS = 1000;
  private static final int USUAL_END_WAIT_MILLIS = 50;
  private static final int MAX_HELD_FRAMES = 256;

  private final Predicate<? super RtcmFrame> keep;
  private final boolean addsMissingFlags;

  /** The last observation that was kept, and the other frames that came after it. */
  private final Deque<RtcmFrame> held = new ArrayDeque<>();

  private final EpochBorders borders = new EpochBorders();
  private final UsualEnd usualEnd = new UsualEnd();

  /** Whether the held observation gets the flag if no other of its epoch is kept. */
  private boolean mayEndEpoch;

  private @Nullable Future<?> timeout;

  /** Filters by {@code keep}, which is lent each frame for the call. */
  public FrameFilter(Predicate<? super RtcmFrame> keep) {
    this(keep, false);
  }

  FrameFilter(Predicate<? super RtcmFrame> keep, boolean addsMissingFlags) {
    this.keep = Objects.requireNonNull(keep, "keep");
    this.addsMissingFlags = addsMissingFlags;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof RtcmFrame frame)) {
      ctx.fireChannelRead(message);
      return;
    }
    try {
      boolean kept = keep.test(frame);
      if (frame.rawEpochTime().isPresent()) {
        readObservation(ctx, frame, kept);
      } else if (kept) {
        held.add(frame.retain());
        if (held.size() == 1 || held.size() == MAX_HELD_FRAMES) {
          passOnHeld(ctx);
        }
      }
    } finally {
      frame.release();
    }
  }

  private void readObservation(ChannelHandlerContext ctx, RtcmFrame frame, boolean kept) {
    boolean followsUnended = borders.startsAnother(frame);
    boolean isUsuallyLast = usualEnd.isReachedBy(frame, followsUnended);
    if (followsUnended) {
      passOnHeld(ctx);
    }
    mayEndEpoch = !kept && !held.isEmpty();
    if (kept) {
      passOnHeld(ctx);
      held.add(frame.retain());
      mayEndEpoch = addsMissingFlags && !frame.endsEpoch();
    }
    if (frame.endsEpoch()) {
      passOnHeld(ctx);
    } else if (isUsuallyLast && !held.isEmpty()) {
      waitAtMost(ctx, USUAL_END_WAIT_MILLIS);
    } else if (kept) {
      waitAtMost(ctx, MAX_WAIT_MILLIS);
    }
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    flushHeld(ctx);
    ctx.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    flushHeld(ctx);
  }

  private void flushHeld(ChannelHandlerContext ctx) {
    if (!held.isEmpty()) {
      passOnHeld(ctx);
      ctx.fireChannelReadComplete();
    }
  }

  private void passOnHeld(ChannelHandlerContext ctx) {
    stopWaiting();
    if (mayEndEpoch) {
      mayEndEpoch = false;
      held.addFirst(endingItsEpoch(ctx, held.remove()));
    }
    while (!held.isEmpty()) {
      ctx.fireChannelRead(held.remove());
    }
  }

  private void waitAtMost(ChannelHandlerContext ctx, int millis) {
    stopWaiting();
    timeout = ctx.executor().schedule(() -> flushHeld(ctx), millis, MILLISECONDS);
  }

  private void stopWaiting() {
    if (timeout != null) {
      timeout.cancel(false);
      timeout = null;
    }
  }

  private static RtcmFrame endingItsEpoch(ChannelHandlerContext ctx, RtcmFrame frame) {
    // The flag follows the epoch time, which is three bits shorter in legacy GLONASS messages.
    int flag = frame.type() >= 1009 && frame.type() <= 1012 ? 51 : 54;
    return Payloads.edited(ctx.alloc(), frame, bits -> bits.setBits(flag, 0, 1));
  }
}
