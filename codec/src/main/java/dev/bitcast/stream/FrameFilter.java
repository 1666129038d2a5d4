package dev.bitcast.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.rtcm.RtcmFrame;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.util.concurrent.Future;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the {@link RtcmFrame}s that a predicate keeps, in order, and releases the others. Where
 * it drops the last observation of an epoch, the last one that remains gets the end-of-epoch flag
 * and a new CRC. Every other frame is passed on without a copy, and the next handler releases it.
 *
 * <p>An observation that announces more is held until the next one shows what it must say, for a
 * second at most. Each channel needs its own instance, which runs on its event loop.
 */
public final class FrameFilter extends ChannelInboundHandlerAdapter {
  private static final int MAX_WAIT_MILLIS = 1000;
  private static final int MAX_HELD_FRAMES = 256;

  private final Predicate<? super RtcmFrame> keep;

  /** The last observation that was kept, and the other frames that came after it. */
  private final Deque<RtcmFrame> held = new ArrayDeque<>();

  private final Map<Integer, OptionalInt> epochTimes = new HashMap<>();
  private boolean droppedSuccessor;
  private @Nullable Future<?> timeout;

  /** Filters by {@code keep}, which is lent each frame for the call. */
  public FrameFilter(Predicate<? super RtcmFrame> keep) {
    this.keep = Objects.requireNonNull(keep, "keep");
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (!(message instanceof RtcmFrame frame)) {
      ctx.fireChannelRead(message);
      return;
    }
    try {
      boolean kept = keep.test(frame);
      if (frame.epochTime().isPresent()) {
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
    OptionalInt time = frame.epochTime();
    if (!time.equals(epochTimes.getOrDefault(frame.type(), time))) {
      // The end of the last epoch was lost, or is never flagged.
      epochTimes.clear();
      passOnHeld(ctx);
    }
    epochTimes.put(frame.type(), time);
    droppedSuccessor = !kept && !held.isEmpty();
    if (kept) {
      passOnHeld(ctx);
      held.add(frame.retain());
    }
    if (frame.endsEpoch()) {
      epochTimes.clear();
      passOnHeld(ctx);
    } else if (kept) {
      timeout = ctx.executor().schedule(() -> flushHeld(ctx), MAX_WAIT_MILLIS, MILLISECONDS);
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
    if (timeout != null) {
      timeout.cancel(false);
      timeout = null;
    }
    if (droppedSuccessor) {
      droppedSuccessor = false;
      held.addFirst(endingItsEpoch(ctx, held.remove()));
    }
    while (!held.isEmpty()) {
      ctx.fireChannelRead(held.remove());
    }
  }

  private static RtcmFrame endingItsEpoch(ChannelHandlerContext ctx, RtcmFrame frame) {
    // The flag follows the epoch time, which is three bits shorter in legacy GLONASS messages.
    int flag = frame.type() >= 1009 && frame.type() <= 1012 ? 51 : 54;
    return Payloads.edited(ctx.alloc(), frame, bits -> bits.setBits(flag, 0, 1));
  }
}
