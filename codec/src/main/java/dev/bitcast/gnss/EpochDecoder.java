package dev.bitcast.gnss;

import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.StationMessage;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gathers {@link Msm} and {@link LegacyObservations} into an {@link Epoch} for each station and
 * time. Everything else passes through at once, and so does an observation with an impossible time.
 * Each channel needs its own, which only its event loop calls.
 *
 * <p>An epoch is passed on at its end-of-epoch flag, or else at a new time, after a timeout, or at
 * the end of the input. What arrives for its time after that makes a second epoch. If a station
 * sends groups of messages that each have a flag, this happens once, and from then on the decoder
 * waits for the last group; {@link Builder#linger} avoids it.
 */
public final class EpochDecoder extends ChannelInboundHandlerAdapter {
  private final Timeline timeline;
  private final boolean isLive;
  private final long timeoutNanos;
  private final long lingerNanos;
  private final GlonassChannels channels = new GlonassChannels(false);
  private final MsmReader msmReader = new MsmReader();
  private final RecentStations<Station> stations =
      new RecentStations<>(id -> new Station(id, channels, this::deliver));
  private Consumer<Epoch> next = epoch -> {};
  private @Nullable Future<?> timer;
  private long timerDeadline;

  private EpochDecoder(Builder settings) {
    timeline = new Timeline(settings.clock, settings.start, settings.leapSeconds);
    isLive = settings.clock != null;
    timeoutNanos = settings.timeout.toNanos();
    lingerNanos = settings.linger.toNanos();
    channels.putAll(settings.channels);
  }

  /** Starts a decoder for a live stream, whose times are resolved against a clock. */
  public static Builder live(Clock clock) {
    return new Builder(Objects.requireNonNull(clock, "clock"), 0, Duration.ofSeconds(1));
  }

  /**
   * Starts a decoder for a recording of any length. It has no timeout unless one is set.
   *
   * @param nearStart within three days of the first epoch, or within 12 hours if the recording has
   *     only 1009 to 1012; from there the reference follows the stream
   */
  public static Builder recorded(GpsTime nearStart) {
    return new Builder(null, nearStart.millis(), Duration.ZERO);
  }

  @Override
  public void handlerAdded(ChannelHandlerContext ctx) {
    next = ctx::fireChannelRead;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (message instanceof Msm msm) {
      read(ctx, msm);
    } else if (message instanceof LegacyObservations legacy) {
      read(ctx, legacy);
    } else {
      channels.learn(message);
      ctx.fireChannelRead(message);
    }
  }

  // A message without signals counts only for its flag, as its time may be anything.
  private void read(ChannelHandlerContext ctx, Msm message) {
    Station station = stations.get(message.stationId());
    if (!message.signals().isEmpty()) {
      if (moveTo(station, timeline.resolve(message), message.constellation())) {
        channels.learn(message);
        msmReader.read(message, station.epoch);
      } else {
        ctx.fireChannelRead(message);
      }
    }
    finish(ctx, station, message, message.multipleMessage());
  }

  private void read(ChannelHandlerContext ctx, LegacyObservations message) {
    Station station = stations.get(message.stationId());
    if (!message.satellites().isEmpty()) {
      if (moveTo(station, timeline.resolve(message), message.constellation())) {
        channels.learn(message);
        station.legacy().read(message, station.epoch, channels);
      } else {
        ctx.fireChannelRead(message);
      }
    }
    finish(ctx, station, message, message.multipleMessage());
  }

  private boolean moveTo(Station station, long time, Constellation system) {
    if (time == Timeline.INVALID) {
      return false;
    }
    if (stations.size() > 1) {
      stations.all().forEach(each -> each.closeIfBehind(station, time));
    }
    station.moveTo(time, system == Constellation.GLONASS, !isLive && timeline.jumped());
    return true;
  }

  private void finish(
      ChannelHandlerContext ctx, Station station, StationMessage message, boolean moreFollow) {
    boolean isComplete = !moreFollow && station.end(message.type()) && !station.isDayInDoubt();
    long wait = isComplete ? lingerNanos : timeoutNanos;
    // The handler that took the previous epoch may have removed this one.
    if ((isComplete && wait == 0) || ctx.isRemoved()) {
      station.close();
    } else if (wait == 0) {
      station.deadline = Station.NO_DEADLINE;
    } else if (!station.epoch.isEmpty()) {
      station.deadline = ctx.executor().ticker().nanoTime() + wait;
      wakeAt(ctx, station.deadline);
    }
    stations.trim(Station::close);
  }

  /** One timer serves all stations, and is left to run out, which is cheaper than moving it. */
  private void wakeAt(ChannelHandlerContext ctx, long deadline) {
    if (timer == null || deadline - timerDeadline < 0) {
      stopTimer();
      timerDeadline = deadline;
      long delay = deadline - ctx.executor().ticker().nanoTime();
      timer = ctx.executor().schedule(() -> closeOverdue(ctx), delay, TimeUnit.NANOSECONDS);
    }
  }

  private void closeOverdue(ChannelHandlerContext ctx) {
    timer = null;
    long now = ctx.executor().ticker().nanoTime();
    boolean hasClosed = false;
    for (Station station : stations.all()) {
      if (station.epoch.isEmpty() || station.deadline == Station.NO_DEADLINE) {
        continue;
      }
      if (now - station.deadline >= 0) {
        station.close();
        hasClosed = true;
      } else {
        wakeAt(ctx, station.deadline);
      }
    }
    if (hasClosed) {
      ctx.fireChannelReadComplete();
    }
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
    stopTimer();
    if (stations.all().stream().anyMatch(station -> !station.epoch.isEmpty())) {
      stations.all().forEach(Station::close);
      ctx.fireChannelReadComplete();
    }
  }

  private void stopTimer() {
    if (timer != null) {
      timer.cancel(false);
      timer = null;
    }
  }

  private void deliver(Epoch epoch) {
    next.accept(epoch);
  }

  /** The settings of a decoder, for one thread. Each {@link #build} gives a new decoder. */
  public static final class Builder {
    private static final Duration LONGEST_WAIT = Duration.ofDays(1);

    final GlonassChannels channels = new GlonassChannels(false);
    private final @Nullable Clock clock;
    private final long start;
    private LeapSeconds leapSeconds = LeapSeconds.builtIn();
    private Duration timeout;
    private Duration linger = Duration.ZERO;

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
     * Sets how long after its last message an epoch without an end is passed on, by the event
     * loop's ticker: up to a day, or zero for never. It is one second for a live stream.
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
