package dev.bitcast.server.admin;

import dev.bitcast.server.stream.ArrivalClock;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.stream.StreamInspector;
import dev.bitcast.stream.StreamReport;
import io.netty.buffer.Unpooled;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The diagnosis of one stream. The stream's thread only adds packets to a list; they are decoded by
 * the one thread that asks for reports, when it asks.
 */
final class Watch {
  static final int MAX_WAITING_BYTES = 512 << 10;

  /** What a waiting packet costs beyond its bytes, so that tiny ones cannot pile up. */
  private static final int OVERHEAD = 96;

  private record Arrival(Packet packet, long millis) {}

  private record Batch(List<Arrival> arrivals, boolean isCut, long until) {}

  private final Clock clock;
  private final ArrivalClock arrivalClock = new ArrivalClock();
  private List<Arrival> waiting = new ArrayList<>();
  private int waitingBytes;
  private @Nullable StreamInspector inspector;
  private byte[] station = {};
  private boolean hasJoined;

  Watch(Clock clock) {
    this.clock = clock;
  }

  synchronized void receive(Packet packet) {
    if (waitingBytes < MAX_WAITING_BYTES) {
      waiting.add(new Arrival(packet, clock.millis()));
      waitingBytes += packet.bytes().length + OVERHEAD;
    }
  }

  /** Returns what the present source has sent, or null if there is none. */
  @Nullable StreamReport report(boolean hasSource) {
    Batch batch = take();
    for (Arrival arrival : batch.arrivals) {
      arrivalClock.set(arrival.millis);
      inspect(arrival.packet);
    }
    arrivalClock.set(batch.until);
    StreamReport report = hasSource ? inspector().report() : null;
    // What the watch has missed must not pass for a gap in the stream.
    if (batch.isCut || !hasSource) {
      startOver();
    }
    return report;
  }

  private synchronized Batch take() {
    boolean isCut = waitingBytes >= MAX_WAITING_BYTES;
    long until = isCut ? waiting.get(waiting.size() - 1).millis : clock.millis();
    Batch batch = new Batch(waiting, isCut, until);
    waiting = new ArrayList<>();
    waitingBytes = 0;
    return batch;
  }

  private void inspect(Packet packet) {
    if (packet.bytes().length == 0) {
      // The source has ended, and the next is not to blame for its faults.
      if (packet.station().length == 0) {
        startOver();
      }
    } else if (hasJoined) {
      inspector().add(Unpooled.wrappedBuffer(packet.bytes()));
    } else if (packet.joinAt() >= 0) {
      hasJoined = true;
      // As a rover would get them: the station's frames, then the stream from a frame's start.
      inspector().add(Unpooled.wrappedBuffer(station, packet.fromJoin().bytes()));
    }
    station = packet.station();
  }

  private StreamInspector inspector() {
    if (inspector == null) {
      inspector = StreamInspector.live(arrivalClock);
    }
    return inspector;
  }

  private void startOver() {
    inspector = null;
    hasJoined = false;
  }
}
