package dev.bitcast.stream.internal.queue;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.frame.internal.InputTimer;
import dev.bitcast.internal.LoopTime;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.channel.ChannelHandlerContext;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs a step for a handler, on its event loop. With {@code AUTO_READ} off it asks for more when a
 * read has given nothing, and time in which nobody reads does not count as silence of the sender.
 */
public final class ChannelHost implements FrameStep.Host {
  private final ChannelHandlerContext ctx;
  private final FrameStep step;
  private final InputTimer timer;
  private boolean hasRead;
  private boolean hasPassedOn;
  private @Nullable Runnable alarm;

  public ChannelHost(ChannelHandlerContext ctx, Function<FrameStep.Host, FrameStep> steps) {
    this.ctx = ctx;
    timer = new InputTimer(ctx, this::ring);
    step = steps.apply(this);
  }

  public void read(Object message) {
    hasRead = true;
    timer.channelRead();
    if (message instanceof RtcmFrame frame) {
      step.accept(frame);
    } else {
      hasPassedOn = true;
      ctx.fireChannelRead(message);
    }
    // The handler that took a frame may have removed this one.
    if (ctx.isRemoved()) {
      end();
    }
  }

  public void readComplete() {
    boolean needsMore = hasRead && !hasPassedOn && !ctx.channel().config().isAutoRead();
    hasRead = false;
    hasPassedOn = false;
    if (needsMore) {
      ctx.read();
    }
    ctx.fireChannelReadComplete();
    timer.channelReadComplete();
  }

  /** Passes on what is held, as the input has ended or the handler is removed. */
  public void end() {
    timer.stop();
    outsideARead(step::flush);
  }

  @Override
  public void passOn(RtcmFrame frame) {
    hasPassedOn = true;
    ctx.fireChannelRead(frame);
  }

  @Override
  public LongSupplier nanoTime() {
    return new LoopTime(ctx.executor());
  }

  @Override
  public void setAlarm(int millis, Runnable action) {
    alarm = action;
    timer.cancel();
    timer.wakeBy(timer.nanoTime() + MILLISECONDS.toNanos(millis));
  }

  @Override
  public void cancelAlarm() {
    alarm = null;
    timer.cancel();
  }

  private void ring() {
    if (alarm != null) {
      outsideARead(alarm);
    }
  }

  private void outsideARead(Runnable action) {
    boolean hadPassedOn = hasPassedOn;
    hasPassedOn = false;
    action.run();
    if (hasPassedOn) {
      ctx.fireChannelReadComplete();
    }
    hasPassedOn = hadPassedOn;
  }
}
