package dev.bitcast.server;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.ConnectionEvents;
import dev.bitcast.server.session.Refusal;
import dev.bitcast.server.stream.Uptime;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries events from the event loops to a program's listener, on a thread of its own. */
final class ListenerQueue implements ConnectionEvents, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Caster.class);

  /** Enough for every connection of a full caster to end at once. */
  static final int MAX_WAITING = 150_000;

  /** Beyond this, only connections and their ends are kept, which a bill rests on. */
  static final int MAX_WAITING_DETAILS = 20_000;

  private final CasterListener listener;
  private final Uptime uptime;
  private final AtomicLong lost = new AtomicLong();
  private final ThreadPoolExecutor thread =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          SECONDS,
          new LinkedBlockingQueue<>(MAX_WAITING),
          new DefaultThreadFactory("bitcast-listener", true),
          (event, full) -> lost.incrementAndGet());
  private long failures;

  ListenerQueue(CasterListener listener, Uptime uptime) {
    this.listener = listener;
    this.uptime = uptime;
  }

  @Override
  public void connected(Connection connection) {
    post(connection, listener::connected);
  }

  @Override
  public void located(Connection connection, Gga gga) {
    postDetail(connection, rover -> listener.position(rover, gga));
  }

  @Override
  public void used(Connection connection) {
    postDetail(connection, listener::usage);
  }

  @Override
  public void ended(Connection connection, String reason) {
    post(connection, info -> listener.disconnected(info, reason));
  }

  @Override
  public void refused(Connection connection, Refusal reason) {
    postDetail(connection, peer -> listener.refused(peer, reason.label()));
  }

  /** Gives the listener five seconds for what waits, even if the caller is interrupted. */
  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    thread.shutdown();
    try {
      thread.awaitTermination(5, SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    long unheard = thread.shutdownNow().size() + lost.getAndSet(0);
    if (unheard > 0) {
      LOG.warn("{} events were lost, as the listener could not keep up", unheard);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void postDetail(Connection connection, Consumer<ConnectionInfo> event) {
    if (thread.getQueue().size() < MAX_WAITING_DETAILS) {
      post(connection, event);
    } else {
      lost.incrementAndGet();
    }
  }

  private void post(Connection connection, Consumer<ConnectionInfo> event) {
    ConnectionInfo info = new ConnectionInfo(connection, uptime.millis());
    thread.execute(
        () -> {
          call(() -> event.accept(info));
          long count = lost.getAndSet(0);
          if (count > 0) {
            call(() -> listener.eventsLost(count));
          }
        });
  }

  private void call(Runnable event) {
    try {
      event.run();
    } catch (RuntimeException | Error thrown) {
      // Ever more rarely, as a listener that throws once may do so for every rover.
      if (Long.bitCount(++failures) == 1) {
        LOG.warn("The listener has thrown {} times", failures, thrown);
      }
    }
  }
}
