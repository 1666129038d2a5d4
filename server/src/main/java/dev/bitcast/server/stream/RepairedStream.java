package dev.bitcast.server.stream;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmFrameScanner;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.stream.Repairer;
import dev.bitcast.stream.Repairs;
import io.netty.buffer.Unpooled;
import io.netty.util.concurrent.EventExecutor;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes one source's packets again, repaired. It joins them as a rover would: the station's
 * frames, then the stream from the start of an epoch. Any thread may call it, apart from {@link
 * #open}; the work is done on one event loop.
 */
public final class RepairedStream {
  private static final Logger LOG = LoggerFactory.getLogger(RepairedStream.class);

  /** Long enough for the messages that a base sends every 30 s. */
  private static final long WARNING_MILLIS = 35_000;

  private final EventExecutor loop;
  private final Uptime uptime;
  private final Repairs repairs;
  private final Backlog inbox;
  private byte[] replayed;
  private boolean hasJoined;
  private boolean drainScheduled;
  private volatile boolean framesOnly;

  // These belong to the event loop.
  private @Nullable Output output;
  private boolean closed;

  /** {@code station} holds the station's frames that the source has sent so far. */
  public RepairedStream(
      EventExecutor loop, Uptime uptime, Traffic traffic, Repairs repairs, byte[] station) {
    this.loop = loop;
    this.uptime = uptime;
    this.repairs = repairs;
    inbox = new Backlog(Packet.NOTHING, traffic.dropped()::add);
    replayed = station;
    inbox.add(Packet.replay(station), uptime.millis());
  }

  /** Takes the source's next packet. Until {@link #open} it waits, as for a slow rover. */
  public synchronized void offer(Packet packet) {
    if (hasJoined) {
      inbox.add(packet, uptime.millis());
    } else if (packet.startsEpoch && packet.joinAt >= 0) {
      hasJoined = true;
      inbox.add(packet.fromJoin(), uptime.millis());
    } else if (!Arrays.equals(replayed, packet.station)) {
      replayed = packet.station;
      inbox.add(Packet.replay(replayed), uptime.millis());
    }
    scheduleDrain();
  }

  /** Starts to publish, on the event loop. */
  public void open(String mountpoint, Inspectors inspectors, Publisher publisher) {
    if (closed) {
      publisher.close();
      return;
    }
    output =
        new Output(
            mountpoint,
            new Inlet(
                loop, uptime, inspectors, publisher, StreamEntry.builder(mountpoint).build()));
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
            if (output != null) {
              output.close();
              output = null;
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
    if (output == null) {
      return;
    }
    for (Packet packet; (packet = next()) != null; ) {
      output.add(packet.bytes);
    }
    output.flush();
  }

  private synchronized @Nullable Packet next() {
    drainScheduled = false;
    return inbox.poll(uptime.millis());
  }

  /** The way from the source's bytes through the repairs to the inlet. */
  private final class Output {
    private final Inlet inlet;
    private final boolean isCopy = repairs.isEmpty();
    private final RtcmFrameScanner scanner = new RtcmFrameScanner();
    private final Repairer repairer;
    private final String mountpoint;
    private final Set<String> logged = new HashSet<>();
    private long warnAt = uptime.millis() + WARNING_MILLIS;

    Output(String mountpoint, Inlet inlet) {
      this.mountpoint = mountpoint;
      this.inlet = inlet;
      repairer = repairs.repairer(frame -> inlet.add(frame.content()));
    }

    void add(byte[] bytes) {
      if (isCopy) {
        inlet.framesOnly(framesOnly);
        inlet.add(Unpooled.wrappedBuffer(bytes));
        return;
      }
      scanner.add(bytes, 0, bytes.length);
      repairFrames();
      // Packets end at frame borders, so what is left over starts with a false header.
      if (scanner.heldBytes() > 0) {
        scanner.lookPastFalseHeaders();
        repairFrames();
      }
    }

    private void repairFrames() {
      for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
        repairer.add(frame);
      }
    }

    void flush() {
      repairer.passOnOverdue();
      inlet.flush();
      if (uptime.millis() >= warnAt) {
        warnAt = uptime.millis() + WARNING_MILLIS;
        for (Repairer.Warning warning : repairer.warnings()) {
          if (logged.add(warning.text())) {
            LOG.warn("{}: {}", mountpoint, warning);
          }
        }
      }
    }

    void close() {
      try {
        scanner.finish();
        repairFrames();
        repairer.flush();
      } finally {
        inlet.close();
      }
    }
  }
}
