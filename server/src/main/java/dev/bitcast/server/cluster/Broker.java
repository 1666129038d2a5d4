package dev.bitcast.server.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.server.config.Cluster;
import io.nats.client.Connection;
import io.nats.client.Dispatcher;
import io.nats.client.MessageHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The connection to NATS. A broken or hanging one is thrown away with all that it has queued, and
 * what is published without one is dropped. Its monitor comes after the cluster's lock.
 */
final class Broker {
  private static final long CHECK_MILLIS = 500;
  private static final Duration PING_TIMEOUT = Duration.ofMillis(2500);
  private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(1);

  private record Link(Connection connection, Dispatcher dispatcher) {}

  private final ExecutorService executor =
      Executors.newCachedThreadPool(new DefaultThreadFactory("bitcast-nats", true));
  private final Semaphore losses = new Semaphore(0);
  private final Set<String> subjects = new HashSet<>();
  private final NatsDialer dialer;
  private final MessageHandler handler;
  private final Consumer<String> onComplaint;
  private volatile @Nullable Link link;
  private volatile String problem = "NATS has not answered yet";
  private boolean isClosed;

  /** The handler gets the messages of all subjects in the order of their arrival. */
  Broker(Supplier<Cluster> settings, MessageHandler handler, Consumer<String> onComplaint) {
    this.handler = handler;
    this.onComplaint = onComplaint;
    dialer = new NatsDialer(settings, executor, losses::release, onComplaint);
  }

  /** Returns why there is no connection, or null if there is one. */
  @Nullable String problem() {
    return link == null ? problem : null;
  }

  Connection connection() throws IOException {
    Link now = link;
    if (now == null) {
      throw new IOException(problem);
    }
    return now.connection;
  }

  /** Connects and subscribes. It blocks. */
  void connect() throws IOException, InterruptedException {
    Connection connection;
    try {
      connection = dialer.connect();
    } catch (IOException e) {
      problem = String.valueOf(e.getMessage());
      throw e;
    }
    try {
      Dispatcher dispatcher = connection.createDispatcher(handler);
      synchronized (this) {
        if (isClosed) {
          throw new IllegalStateException("the caster has closed meanwhile");
        }
        subjects.forEach(dispatcher::subscribe);
        link = new Link(connection, dispatcher);
      }
    } catch (IllegalStateException | RejectedExecutionException closed) {
      close(connection);
      throw new IOException("NATS closed the connection", closed);
    }
  }

  /** Blocks until the next check is due, and drops the connection unless it answers a ping. */
  void watch() throws InterruptedException {
    if (losses.tryAcquire(CHECK_MILLIS, MILLISECONDS)) {
      losses.drainPermits();
    }
    Link now = link;
    if (now == null) {
      return;
    }
    dialer.learnFrom(now.connection);
    if (!answers(now.connection)) {
      problem = "the connection to NATS is lost";
      link = null;
      // Elsewhere, as closing a hanging connection takes seconds.
      executor.execute(() -> close(now.connection));
    }
  }

  void publish(String subject, byte[] bytes) {
    use(now -> now.connection.publish(subject, bytes));
  }

  synchronized void subscribe(String subject) {
    subjects.add(subject);
    use(now -> now.dispatcher.subscribe(subject));
  }

  synchronized void unsubscribe(String subject) {
    subjects.remove(subject);
    use(now -> now.dispatcher.unsubscribe(subject));
  }

  /** Returns the reply, or fails within a second. */
  CompletableFuture<byte[]> request(String subject, byte[] bytes) {
    try {
      return connection()
          .requestWithTimeout(subject, bytes, REQUEST_TIMEOUT)
          .thenApply(reply -> reply.getData())
          // The client looks at its own timeouts only every five seconds.
          .orTimeout(REQUEST_TIMEOUT.toMillis(), MILLISECONDS);
    } catch (IOException | RuntimeException e) {
      // A request that races the close may find the client's executor gone.
      return CompletableFuture.failedFuture(e);
    }
  }

  /** Ends {@link #watch}, and {@link #connect} after the server that it is trying. */
  void stopConnecting() {
    dialer.stop();
    losses.release();
  }

  /** Sends what is queued, closes, and waits for the client's threads. */
  void close() throws InterruptedException {
    Link last;
    // In one step, or a slow connect could leave a link behind that nobody closes.
    synchronized (this) {
      isClosed = true;
      last = link;
      link = null;
    }
    if (last != null) {
      answers(last.connection);
      close(last.connection);
    }
    // Not interrupted at once: a connection that is being closed would keep some of its threads.
    executor.shutdown();
    if (!executor.awaitTermination(Supervisor.STOP_MILLIS, MILLISECONDS)) {
      executor.shutdownNow();
    }
  }

  private void use(Consumer<Link> action) {
    Link now = link;
    if (now == null) {
      return;
    }
    try {
      action.accept(now);
    } catch (IllegalArgumentException tooLarge) {
      onComplaint.accept("A message is larger than the max_payload of NATS");
    } catch (RuntimeException closed) {
      // Not only IllegalStateException: an unsubscribe that races the close trips over a null.
      losses.release();
    }
  }

  private static boolean answers(Connection connection) throws InterruptedException {
    try {
      if (connection.getStatus() != Connection.Status.CONNECTED) {
        return false;
      }
      connection.flush(PING_TIMEOUT);
      return true;
    } catch (TimeoutException | IllegalStateException e) {
      return false;
    }
  }

  private static void close(Connection connection) {
    try {
      connection.close();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
