package dev.bitcast.gnss;

import dev.bitcast.frame.internal.InputTimer;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * An {@link EpochAssembler} in a pipeline: it turns {@link Msm} and {@link LegacyObservations} into
 * an {@link Epoch} for each station and time. Everything else passes through at once, and so does
 * an observation with an impossible time. Each channel needs its own, which only its event loop
 * calls.
 *
 * <pre>{@code
 * pipeline.addLast(
 *     new RtcmFrameDecoder(), new RtcmMessageDecoder(), EpochDecoder.live(clock).build(), handler);
 * }</pre>
 */
public final class EpochDecoder extends ChannelInboundHandlerAdapter {
  private final EpochAssembler assembler;
  private Consumer<Object> next = message -> {};
  private @Nullable InputTimer timer;
  private boolean hasRead;
  private boolean hasPassedOn;

  private EpochDecoder(Builder settings) {
    assembler = settings.assembler(() -> timer == null ? 0 : timer.nanoTime(), this::passOn);
  }

  /** Starts a decoder for a live stream, whose times are resolved against a clock. */
  public static Builder live(Clock clock) {
    return new Builder(Objects.requireNonNull(clock, "clock"), 0, Duration.ofSeconds(1));
  }

  /**
   * Starts a decoder for a recording of any length. It has no timeout unless one is set.
   *
   * @param nearStart within three days of the first epoch, or within 12 hours if the recording has
   *     only 1009 to 1012; from there the reference follows the stream, forward across an outage of
   *     up to six days
   */
  public static Builder recorded(GpsTime nearStart) {
    return new Builder(null, nearStart.millis(), Duration.ZERO);
  }

  /** Returns the counts of what was left out of the epochs so far. */
  public Omissions omissions() {
    return assembler.omissions();
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    next = ctx::fireChannelRead;
    timer = new InputTimer(ctx, () -> passOnOverdue(ctx));
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    hasRead = true;
    timer().channelRead();
    if (!(message instanceof RtcmMessage rtcm && assembler.add(rtcm))) {
      passOn(message);
    }
    // The handler that took an epoch may have removed this one.
    if (ctx.isRemoved()) {
      assembler.flush();
    } else {
      setTimer();
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext ctx) {
    boolean needsMore = hasRead && !hasPassedOn;
    hasRead = false;
    hasPassedOn = false;
    if (needsMore && !ctx.channel().config().isAutoRead()) {
      ctx.read();
    }
    ctx.fireChannelReadComplete();
    timer().channelReadComplete();
  }

  private InputTimer timer() {
    return Objects.requireNonNull(timer, "the decoder is in no pipeline");
  }

  private void setTimer() {
    long deadline = assembler.nextDeadline();
    if (deadline != EpochAssembler.NEVER) {
      timer().wakeBy(deadline);
    }
  }

  private void passOnOverdue(ChannelHandlerContext ctx) {
    outsideARead(ctx, assembler::passOnOverdue);
    setTimer();
  }

  @Override
  public void channelInactive(ChannelHandlerContext ctx) {
    closeAll(ctx);
    ctx.fireChannelInactive();
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      closeAll(ctx);
    }
    ctx.fireUserEventTriggered(event);
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    closeAll(ctx);
  }

  private void closeAll(ChannelHandlerContext ctx) {
    timer().stop();
    outsideARead(ctx, assembler::flush);
  }

  private void outsideARead(ChannelHandlerContext ctx, Runnable close) {
    hasPassedOn = false;
    close.run();
    if (hasPassedOn) {
      hasPassedOn = false;
      ctx.fireChannelReadComplete();
    }
  }

  private void passOn(Object message) {
    hasPassedOn = true;
    next.accept(message);
  }

  /** The settings of a decoder or an assembler, for one thread. Each that it makes is new. */
  public static final class Builder {
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    final GlonassChannels channels = new GlonassChannels(false);
    final @Nullable Clock clock;
    final long start;
    LeapSeconds leapSeconds = LeapSeconds.builtIn();
    Duration timeout;
    Duration linger = Duration.ZERO;
    @Nullable Omissions omissions;

    private Builder(@Nullable Clock clock, long start, Duration timeout) {
      this.clock = clock;
      this.start = start;
      this.timeout = timeout;
    }

    /** Replaces the table that puts GLONASS times on the GPS scale. */
    public Builder leapSeconds(LeapSeconds leapSeconds) {
      this.leapSeconds = Objects.requireNonNull(leapSeconds, "leapSeconds");
      return this;
    }

    /**
     * Sets how long after its last message an epoch without an end is passed on: up to a day, or
     * zero for never. It is one second for a live stream.
     */
    public Builder timeout(Duration timeout) {
      this.timeout = checked(timeout, "timeout");
      return this;
    }

    /**
     * Sets how long to wait after an end-of-epoch flag for more of the same time, up to a day. It
     * is zero unless set. A new time always ends the wait, so for a file any long time will do.
     */
    public Builder linger(Duration linger) {
      this.linger = checked(linger, "linger");
      return this;
    }

    /** Gives a GLONASS slot, from 1 to 64, a channel from -7 to 6 until the stream tells one. */
    public Builder frequencyChannel(int slot, int channel) {
      if (slot < 1 || slot > Signals.SATELLITE_IDS) {
        throw new IllegalArgumentException("slot must be from 1 to 64, not " + slot);
      }
      channels.put(slot, Signals.checkedChannel(channel));
      return this;
    }

    /** Counts what is left out in {@code counts}, which several decoders may share. */
    public Builder omissions(Omissions counts) {
      omissions = Objects.requireNonNull(counts, "counts");
      return this;
    }

    /** Returns an assembler that gives its epochs to {@code out}, on the thread that feeds it. */
    public EpochAssembler assembler(Consumer<? super Epoch> out) {
      return assembler(System::nanoTime, out);
    }

    /** Like {@link #assembler(Consumer)}, with the monotonic clock that its waits follow. */
    public EpochAssembler assembler(LongSupplier nanoTime, Consumer<? super Epoch> out) {
      return new EpochAssembler(
          this, Objects.requireNonNull(nanoTime, "nanoTime"), Objects.requireNonNull(out, "out"));
    }

    /** Returns a decoder for one channel. */
    public EpochDecoder build() {
      return new EpochDecoder(this);
    }

    private static Duration checked(Duration wait, String name) {
      if (wait.isNegative() || wait.compareTo(LONGEST_WAIT) > 0) {
        throw new IllegalArgumentException(name + " must be from zero to a day, not " + wait);
      }
      return wait;
    }
  }
}
