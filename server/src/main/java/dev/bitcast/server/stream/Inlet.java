package dev.bitcast.server.stream;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.stream.Exchange.Publisher;
import io.netty.buffer.ByteBuf;
import io.netty.util.concurrent.EventExecutor;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** Publishes the bytes of one source, and what they say about it. It is used on one event loop. */
public final class Inlet {
  /** Leaves a busy loop some room under the promised 50 ms. */
  private static final long HOLD_MILLIS = 30;

  private static final int MAX_PACKET = 16 << 10;

  private final EventExecutor loop;
  private final Uptime uptime;
  private final Publisher publisher;
  private final StationFrames station = new StationFrames();
  private final StreamMeter meter;
  private final SourceInspector inspector;
  private final Inspectors inspectors;
  private final Packetizer packetizer;
  private Description description;
  private @Nullable Future<?> holdTimer;

  public Inlet(
      EventExecutor loop,
      Uptime uptime,
      Inspectors inspectors,
      Publisher publisher,
      StreamEntry declared) {
    this.loop = loop;
    this.uptime = uptime;
    this.publisher = publisher;
    this.inspectors = inspectors;
    StreamMeter measured = new StreamMeter(declared, station);
    meter = measured;
    packetizer =
        new Packetizer(
            station,
            (frame, header) -> measured.note(frame, header, uptime.millis()),
            this::publish);
    inspector = inspectors.start(this::inspected);
    description = new Description(meter.entry(), null, inspector.latest());
    publisher.describe(description);
  }

  /** Chooses whether what is no valid frame is dropped. */
  public void framesOnly(boolean framesOnly) {
    packetizer.framesOnly(framesOnly);
  }

  /** Copies the readable bytes; the buffer stays the caller's. */
  public void add(ByteBuf bytes) {
    inspector.add(bytes);
    packetizer.add(bytes);
    if (packetizer.held() >= MAX_PACKET) {
      flush();
    }
  }

  /** Publishes what has been added, at the end of a read. */
  public void flush() {
    packetizer.flush();
    if (packetizer.held() > 0 && holdTimer == null) {
      holdTimer = loop.schedule(this::flushHeld, HOLD_MILLIS, MILLISECONDS);
    }
  }

  /** Gives up the mountpoint. A frame that is half received is discarded. */
  public void close() {
    inspectors.stop(inspector);
    if (holdTimer != null) {
      holdTimer.cancel(false);
    }
    packetizer.end();
    publisher.close();
  }

  private void flushHeld() {
    holdTimer = null;
    packetizer.flushHeld();
  }

  private void publish(Packet packet) {
    meter.count(packet.bytes.length, uptime.millis());
    // First, so that whoever sees the bytes finds the description to match.
    if (meter.hasChanged()) {
      measured(meter.entry(), station.site());
    }
    publisher.publish(packet);
  }

  private synchronized void measured(StreamEntry entry, @Nullable Site site) {
    description = new Description(entry, site, description.inspection());
    publisher.describe(description);
  }

  /** The inspector calls it, on any thread. */
  private synchronized void inspected(Inspection inspection) {
    description = new Description(description.entry(), description.site(), inspection);
    publisher.describe(description);
  }
}
