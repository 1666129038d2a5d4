package dev.bitcast.server.stream;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.stream.Repairs;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.util.concurrent.EventExecutor;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Publishes one source's packets again, repaired. It joins them as a rover would: the station's
 * frames, then the stream from the start of an epoch. Any thread may call it, apart from {@link
 * #open}; the work is done on one event loop.
 */
public final class RepairedStream {
  private final EventExecutor loop;
  private final LongSupplier clock;
  private final Repairs repairs;
  private final Backlog inbox;
  private byte[] replayed;
  private boolean hasJoined;
  private boolean drainScheduled;
  private volatile boolean framesOnly;

  // These belong to the event loop.
  private @Nullable Workshop workshop;
  private boolean closed;

  /** {@code station} holds the station's frames that the source has sent so far. */
  public RepairedStream(
      EventExecutor loop, LongSupplier clock, Traffic traffic, Repairs repairs, byte[] station) {
    this.loop = loop;
    this.clock = clock;
    this.repairs = repairs;
    inbox = new Backlog(Packet.NOTHING, traffic.dropped()::add);
    replayed = station;
    inbox.add(Packet.replay(station), clock.getAsLong());
  }

  /** Takes the source's next packet. Until {@link #open} it waits, as for a slow rover. */
  public synchronized void offer(Packet packet) {
    if (hasJoined) {
      inbox.add(packet, clock.getAsLong());
    } else if (packet.startsEpoch && packet.joinAt >= 0) {
      hasJoined = true;
      inbox.add(packet.fromJoin(), clock.getAsLong());
    } else if (!Arrays.equals(replayed, packet.station)) {
      replayed = packet.station;
      inbox.add(Packet.replay(replayed), clock.getAsLong());
    }
    scheduleDrain();
  }

  /** Starts to publish, on the event loop. */
  public void open(String mountpoint, Publisher publisher) {
    if (closed) {
      publisher.close();
      return;
    }
    workshop =
        new Workshop(new Inlet(loop, clock, publisher, StreamEntry.builder(mountpoint).build()));
    drain();
  }

  /** Lets go of what the repairs have held for too long, and applies the mountpoint's setting. */
  public synchronized void tick(boolean framesOnly) {
    this.framesOnly = framesOnly;
    scheduleDrain();
  }

  /** Publishes what has been offered, and gives up the mountpoint. */
  public void close() {
    loop.execute(
        () -> {
          closed = true;
          try {
            drain();
          } finally {
            if (workshop != null) {
              workshop.close();
              workshop = null;
            }
          }
        });
  }

  private void scheduleDrain() {
    if (!drainScheduled) {
      drainScheduled = true;
      loop.execute(this::drain);
    }
  }

  private void drain() {
    if (workshop == null) {
      return;
    }
    for (Packet packet; (packet = next()) != null; ) {
      workshop.add(packet.bytes);
    }
    workshop.flush();
  }

  private synchronized @Nullable Packet next() {
    drainScheduled = false;
    return inbox.poll(clock.getAsLong());
  }

  /** The way from the source's bytes through the repairs to the inlet. */
  private final class Workshop extends SimpleChannelInboundHandler<RtcmFrame> {
    private final Inlet inlet;
    private final boolean isCopy = repairs.isEmpty();
    private final EmbeddedChannel channel = new EmbeddedChannel();
    // A frame decoder would let a false preamble hold up the frames behind it.
    private final Packetizer framer =
        new Packetizer(
            new StationFrames(), frame -> channel.writeInbound(frame.copy()), packet -> {});

    Workshop(Inlet inlet) {
      this.inlet = inlet;
      framer.framesOnly(true);
      repairs.addTo(channel.pipeline()).addLast(this);
    }

    void add(byte[] bytes) {
      if (isCopy) {
        inlet.framesOnly(framesOnly);
        inlet.add(Unpooled.wrappedBuffer(bytes));
      } else {
        framer.add(Unpooled.wrappedBuffer(bytes));
        framer.flushHeld();
      }
    }

    void flush() {
      channel.runPendingTasks();
      inlet.flush();
    }

    void close() {
      try {
        channel.finishAndReleaseAll();
      } finally {
        inlet.close();
      }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext ctx, RtcmFrame frame) {
      inlet.add(frame.content());
    }
  }
}
