package dev.bitcast.frame.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOutboundHandlerAdapter;
import java.util.concurrent.ScheduledFuture;
import org.jspecify.annotations.Nullable;

/**
 * Times a handler's wait for more input. Its clock stands still while AUTO_READ is off and no read
 * is asked for, as the input may then be lying in the socket. Only the event loop calls it.
 */
public final class InputTimer {
  private final ChannelHandlerContext ctx;
  private final Runnable onDue;
  private final ReadWatcher watcher = new ReadWatcher();
  private @Nullable ScheduledFuture<?> timer;
  private boolean isSet;
  private long deadline;
  private long delay;
  private boolean isWatching;
  private boolean isInRead;
  private boolean isReadAskedFor;

  /** Creates a timer for the handler of {@code ctx}, which passes its reads on to this. */
  public InputTimer(ChannelHandlerContext ctx, Runnable onDue) {
    this.ctx = ctx;
    this.onDue = onDue;
  }

  /**
   * Returns the time that deadlines go by. It moves only while one is set, since Netty 4.1 shows an
   * event loop's time in nothing but a timer's delay.
   */
  public long nanoTime() {
    return deadline - (timer == null ? delay : timer.getDelay(NANOSECONDS));
  }

  /** Asks for a call by a time. An earlier one is left to run out, which is cheaper than moving. */
  public void wakeBy(long nanos) {
    if (!isSet || nanos - deadline < 0) {
      pause();
      delay += nanos - deadline;
      deadline = nanos;
      isSet = true;
      resume();
    }
  }

  /** Must be called before a message is passed on. */
  public void channelRead() {
    if (!isInRead) {
      isInRead = true;
      isReadAskedFor = false;
      watchIfOnDemand();
    }
  }

  /** Must be called after the end of a read has been passed on. */
  public void channelReadComplete() {
    isInRead = false;
    if (!awaitsInput()) {
      pause();
    }
  }

  /** Takes back the call that was asked for. */
  public void cancel() {
    pause();
    isSet = false;
  }

  /** Ends the timer, when its handler is done. */
  public void stop() {
    cancel();
    if (isWatching && ctx.pipeline().context(watcher) != null) {
      ctx.pipeline().remove(watcher);
    }
  }

  private boolean awaitsInput() {
    return !watchIfOnDemand() || isReadAskedFor;
  }

  private boolean watchIfOnDemand() {
    boolean isOnDemand = !ctx.channel().config().isAutoRead();
    if (isOnDemand && !isWatching && !ctx.isRemoved()) {
      isWatching = true;
      ctx.pipeline().addBefore(ctx.name(), null, watcher);
    }
    return isOnDemand;
  }

  private void pause() {
    if (timer != null) {
      delay = timer.getDelay(NANOSECONDS);
      timer.cancel(false);
      timer = null;
    }
  }

  private void resume() {
    if (isSet && timer == null) {
      timer = ctx.executor().schedule(this::expire, delay, NANOSECONDS);
    }
  }

  private void expire() {
    timer = null;
    // Otherwise AUTO_READ was turned off in the meantime, and the wait starts again with a read.
    if (awaitsInput()) {
      delay = 0;
      isSet = false;
      onDue.run();
    }
  }

  /** An inbound handler does not see the reads that later ones ask for. */
  private final class ReadWatcher extends ChannelOutboundHandlerAdapter {
    @Override
    public void read(ChannelHandlerContext own) {
      if (ctx.executor().inEventLoop()) {
        noteRead();
      } else {
        ctx.executor().execute(this::noteRead);
      }
      own.read();
    }

    private void noteRead() {
      isReadAskedFor = !ctx.channel().config().isAutoRead();
      resume();
    }
  }
}
