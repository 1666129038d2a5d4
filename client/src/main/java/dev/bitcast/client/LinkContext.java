package dev.bitcast.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads and open connections of one link. All its state changes on {@link #loop}. */
final class LinkContext {
  private static final Logger LOG = LoggerFactory.getLogger(Link.class);
  private static final Duration NEVER = Duration.ofDays(36_500);

  final Settings settings;
  final EventLoop loop;
  final Executor consumers;
  final Set<Connection> connections = new HashSet<>();
  private final @Nullable EventLoopGroup ownGroup;
  private final @Nullable ExecutorService ownConsumers;
  private @Nullable Future<?> lifeline;
  private volatile boolean closed;

  LinkContext(Settings settings) {
    this.settings = settings;
    EventLoopGroup shared = settings.group();
    EventLoopGroup group =
        shared != null
            ? shared
            : new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("bitcast-link"), NioIoHandler.newFactory());
    ownGroup = shared == null ? group : null;
    loop = group.next();
    Transport.of(loop);
    Executor given = settings.executor();
    ownConsumers =
        shared == null && given == null
            ? Executors.newCachedThreadPool(new DefaultThreadFactory("bitcast-consumer", true))
            : null;
    consumers = given != null ? given : ownConsumers != null ? ownConsumers : this::inline;
  }

  long now() {
    return loop.ticker().nanoTime();
  }

  /**
   * Runs {@code first} on the event loop, and {@code abandoned} if the loop shuts down before
   * {@link #close}. Netty then closes sockets, but no serial port, and drops timers in silence.
   */
  void start(Runnable first, Runnable abandoned) {
    Runnable watched =
        () -> {
          if (loop.isShuttingDown()) {
            abandoned.run();
            return;
          }
          // Unlike the termination future, a cancelled timer tells while the loop still works.
          lifeline =
              schedule(NEVER, () -> {})
                  .addListener(
                      cancelled -> {
                        if (!closed && !execute(abandoned)) {
                          abandoned.run();
                        }
                      });
          first.run();
        };
    if (!execute(watched) && !closed) {
      abandoned.run();
    }
  }

  /** Runs a task on the event loop unless the link is closed by then; false if the loop is gone. */
  boolean execute(Runnable task) {
    try {
      loop.execute(whileOpen(task));
      return true;
    } catch (RejectedExecutionException loopHasEnded) {
      return false;
    }
  }

  Future<?> schedule(Duration delay, Runnable task) {
    return loop.isShuttingDown()
        ? loop.newSucceededFuture(null)
        : loop.schedule(whileOpen(task), delay.toNanos(), NANOSECONDS);
  }

  /** Calls user code, whose failure must not stop the stream. */
  static void guard(Runnable userCode) {
    try {
      userCode.run();
    } catch (Throwable e) {
      LOG.warn("A consumer or listener has thrown; the link goes on", e);
    }
  }

  void close() {
    closed = true;
    if (lifeline != null) {
      lifeline.cancel(false);
    }
    List.copyOf(connections).forEach(Connection::close);
    if (ownConsumers != null) {
      ownConsumers.shutdown();
    }
    if (ownGroup != null) {
      var unused = ownGroup.shutdownGracefully(0, 1, SECONDS);
    }
  }

  /** Waits for the link's own event loop to end, if it has one and this is another thread. */
  void awaitOwnLoop() {
    if (ownGroup != null && !loop.inEventLoop()) {
      ownGroup.terminationFuture().awaitUninterruptibly(5, SECONDS);
    }
  }

  private Runnable whileOpen(Runnable task) {
    return () -> {
      if (!closed) {
        task.run();
      }
    };
  }

  private void inline(Runnable task) {
    if (loop.inEventLoop()) {
      task.run();
    } else {
      loop.execute(task);
    }
  }
}
