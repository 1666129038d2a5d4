package dev.bitcast.server.session;

import static dev.bitcast.server.access.PeerText.quoted;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.server.net.Listener;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a line per connection, on a thread of its own, so that a full disk stalls no stream. */
public final class ConnectionLog implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.bitcast.server.connections");
  private static final int MAX_WAITING = 50_000;

  private final AtomicLong lost = new AtomicLong();
  private final ThreadPoolExecutor writer =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          SECONDS,
          new LinkedBlockingQueue<>(MAX_WAITING),
          new DefaultThreadFactory("bitcast-log", true),
          (line, full) -> lost.incrementAndGet());

  /** Leaves out a rover's position and base, which are personal data. */
  void ended(Connection.Facts facts, long now, String reason) {
    write(
        () ->
            LOG.info(
                "{} address={} tls={} user={} mountpoint={} agent={} seconds={} bytes={} end={}",
                facts.role().label(),
                Listener.text(facts.address()),
                facts.tls(),
                quoted(facts.user()),
                quoted(facts.mountpoint()),
                quoted(facts.agent()),
                (now - facts.since()) / 1000.0,
                facts.bytes(),
                quoted(reason)));
  }

  /** Logs a warning for an event loop. */
  public void warn(String line) {
    write(() -> LOG.warn("{}", line));
  }

  private void write(Runnable line) {
    writer.execute(
        () -> {
          line.run();
          long count = lost.getAndSet(0);
          if (count > 0) {
            LOG.warn("{} lines were lost, as the log could not keep up", count);
          }
        });
  }

  @Override
  public void close() {
    writer.shutdown();
    try {
      writer.awaitTermination(2, SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
