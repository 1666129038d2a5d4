package dev.bitcast.client.internal.feed;

import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.util.concurrent.Future;
import java.time.Clock;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Fills a feed of epochs, and decodes only while it has a consumer. Event loop only. */
public final class EpochGatherer {
  /** Observations that never make an epoch must not add up without end. */
  private static final int MAX_EPOCH_BYTES = 64 << 10;

  /** How often an epoch without an end is looked at, for as long as it may be open. */
  private static final Duration TICK = Duration.ofMillis(50);

  private static final Duration LONGEST_OPEN = Duration.ofSeconds(2);

  private final Takers<Epoch> feed;
  private final LinkLoop loop;
  private final Clock clock;
  private @Nullable EpochAssembler assembler;
  private @Nullable Future<?> timer;
  private long lastObservation;
  private int gatheredBytes;

  public EpochGatherer(Takers<Epoch> feed, LinkLoop loop, Clock clock) {
    this.feed = feed;
    this.loop = loop;
    this.clock = clock;
  }

  public void accept(RtcmFrame frame) {
    if (!feed.isWanted()) {
      return;
    }
    if (assembler == null) {
      assembler = EpochDecoder.live(clock).assembler(loop::now, this::publish);
    }
    if (frame.isObservation()) {
      gatheredBytes = Math.min(gatheredBytes + frame.content().readableBytes(), MAX_EPOCH_BYTES);
      lastObservation = loop.now();
      timer = timer != null ? timer : loop.schedule(TICK, this::tick);
    }
    assembler.add(RtcmMessage.decode(frame.payload()));
  }

  /** Passes on what is open, and forgets the rest, as the next connection may be another base's. */
  public void finish() {
    if (assembler != null) {
      assembler.flush();
      assembler = null;
    }
  }

  private void tick() {
    timer = null;
    if (assembler != null) {
      assembler.passOnOverdue();
      if (loop.now() - lastObservation < LONGEST_OPEN.toNanos()) {
        timer = loop.schedule(TICK, this::tick);
      }
    }
  }

  private void publish(Epoch epoch) {
    int size = gatheredBytes;
    gatheredBytes = 0;
    feed.publish(() -> epoch, size, new DropGroup());
  }
}
