package dev.bitcast.server.stream;

import java.util.Arrays;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A rover without a socket. Its consumer runs on the executor, and may block or throw. */
public final class ProgramSubscriber implements Consumer<Packet> {
  private final Executor threads;
  private final Uptime uptime;
  private final Consumer<byte[]> consumer;
  private final Backlog backlog = new Backlog(Packet.NOTHING, this::dropped);
  private byte[] replayed = Packet.NOTHING;
  private boolean started;
  private boolean delivering;
  private boolean closed;
  private long droppedBytes;
  private long failures;

  public ProgramSubscriber(Executor threads, Uptime uptime, Consumer<byte[]> consumer) {
    this.threads = threads;
    this.uptime = uptime;
    this.consumer = consumer;
  }

  /** Starts as a rover does: with the station's frames, and then at a frame's border. */
  @Override
  public synchronized void accept(Packet packet) {
    if (started) {
      queue(packet);
    } else if (packet.joinAt >= 0) {
      started = true;
      queue(packet.fromJoin());
    } else if (!Arrays.equals(replayed, packet.station)) {
      replayed = packet.station;
      queue(Packet.replay(replayed));
    }
  }

  public synchronized long droppedBytes() {
    return droppedBytes;
  }

  public synchronized void close() {
    closed = true;
  }

  private synchronized void dropped(long bytes) {
    droppedBytes += bytes;
  }

  private void queue(Packet packet) {
    if (closed || packet.bytes.length == 0) {
      return;
    }
    backlog.add(packet, uptime.millis());
    if (!delivering) {
      delivering = true;
      try {
        threads.execute(this::deliver);
      } catch (RejectedExecutionException stopped) {
        closed = true;
      }
    }
  }

  private void deliver() {
    for (Packet packet = next(); packet != null; packet = next()) {
      try {
        if (packet.bytes.length > 0) {
          consumer.accept(packet.bytes.clone());
        }
      } catch (RuntimeException | Error thrown) {
        if (Long.bitCount(++failures) == 1) {
          LoggerFactory.getLogger(ProgramSubscriber.class)
              .warn("A subscriber has thrown {} times", failures, thrown);
        }
      }
    }
  }

  private synchronized @Nullable Packet next() {
    Packet packet = closed ? null : backlog.poll(uptime.millis());
    delivering = packet != null;
    return packet;
  }
}
