package dev.bitcast.stream;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.stream.internal.queue.ChannelHost;
import dev.bitcast.stream.internal.queue.EpochFilter;
import dev.bitcast.stream.internal.queue.FrameStep;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the {@link RtcmFrame}s that a predicate keeps, in order, and releases the others. Where
 * it drops the last observation of an epoch, the last one that remains gets the end-of-epoch flag
 * and a new CRC. Every other frame is passed on without a copy, and the next handler releases it.
 *
 * <pre>{@code
 * pipeline.addLast(new RtcmFrameDecoder(), new FrameFilter(frame -> frame.type() < 4000));
 * }</pre>
 *
 * <p>An observation that announces more is held until the next one shows what it must say, for a
 * second at most, or 50 ms where the last epochs ended without a flag. With {@code AUTO_READ} off,
 * that time runs only while a read is asked for. Each channel needs its own instance, which runs on
 * its event loop.
 */
public final class FrameFilter extends ChannelInboundHandlerAdapter {
  private final Function<FrameStep.Host, FrameStep> step;
  private @Nullable ChannelHost host;

  /** Filters by {@code keep}, which is lent each frame for the call. */
  public FrameFilter(Predicate<? super RtcmFrame> keep) {
    Objects.requireNonNull(keep, "keep");
    step = host -> new EpochFilter(keep, false, new EpochBorders(), host, host::passOn);
  }

  FrameFilter(Repairs repairs) {
    step = host -> repairs.chain(repairs.newLosses(), host);
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    host(ctx).read(message);
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    host(ctx).readComplete();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      host(ctx).end();
    }
    ctx.fireUserEventTriggered(event);
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    host(ctx).end();
    ctx.fireChannelInactive();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    if (host != null) {
      host.end();
    }
  }

  private ChannelHost host(ChannelHandlerContext ctx) {
    if (host == null) {
      host = new ChannelHost(ctx, step);
    }
    return host;
  }
}
