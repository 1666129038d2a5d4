package dev.bitcast.client.internal.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.internal.LoopTime;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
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
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads, timers and open connections of one link. All its state changes on its loop. */
public final class LinkLoop {
  /** Where a link speaks that has no listener. */
  public static final Logger LOG = LoggerFactory.getLogger("dev.bitcast.client.Link");

  private static final String THREAD_NAME = "bitcast-link";
  private static final Duration NEVER = Duration.ofDays(36_500);
  private static final Duration LONGEST_CLOSE = Duration.ofSeconds(5);

  public final LinkTimes times;
  public final EventLoop events;
  public final ChannelTypes channels;
  public final Executor consumers;
  public final OpenDevices devices = new OpenDevices();
  final Set<PeerConnection> connections = new HashSet<>();
  private final LongSupplier nanoTime;
  private final @Nullable EventLoopGroup ownGroup;
  private final @Nullable ExecutorService ownConsumers;
  private @Nullable Future<?> lifeline;
  private volatile boolean closed;

  public LinkLoop(LinkTimes times, @Nullable EventLoopGroup shared, @Nullable Executor given) {
    this.times = times;
    EventLoopGroup group = shared != null ? shared : newGroup();
    ownGroup = shared == null ? group : null;
    events = group.next();
    channels = ChannelTypes.of(events);
    nanoTime = shared == null ? System::nanoTime : new LoopTime(events);
    ownConsumers =
        shared == null && given == null
            ? Executors.newCachedThreadPool(new DefaultThreadFactory("bitcast-consumer", true))
            : null;
    consumers = given != null ? given : ownConsumers != null ? ownConsumers : this::inline;
  }

  @SuppressWarnings("deprecation") // What replaces it in Netty 4.2 is not in 4.1.
  private static EventLoopGroup newGroup() {
    return new io.netty.channel.nio.NioEventLoopGroup(1, new DefaultThreadFactory(THREAD_NAME));
  }

  /** Returns the nanoseconds that the link's timers follow. */
  public long now() {
    return nanoTime.getAsLong();
  }

  /**
   * Runs {@code first} on the event loop, and {@code abandoned} if the loop shuts down before
   * {@link #close}. Netty then closes sockets, but no serial port, and drops timers in silence.
   */
  public void start(Runnable first, Runnable abandoned) {
    Runnable watched =
        () -> {
          if (events.isShuttingDown()) {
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
  public boolean execute(Runnable task) {
    try {
      events.execute(whileOpen(task));
      return true;
    } catch (RejectedExecutionException loopHasEnded) {
      return false;
    }
  }

  public Future<?> schedule(Duration delay, Runnable task) {
    return events.isShuttingDown()
        ? events.newSucceededFuture(null)
        : events.schedule(whileOpen(task), delay.toNanos(), NANOSECONDS);
  }

  /** Calls user code, whose failure must not stop the stream. */
  public static void guard(Runnable userCode) {
    try {
      userCode.run();
    } catch (Throwable e) {
      LOG.warn("A consumer or listener has thrown; the link goes on", e);
    }
  }

  public void close() {
    closed = true;
    if (lifeline != null) {
      lifeline.cancel(false);
    }
    List.copyOf(connections).forEach(PeerConnection::close);
    if (ownConsumers != null) {
      ownConsumers.shutdown();
    }
    if (ownGroup != null) {
      var unused = ownGroup.shutdownGracefully(0, 1, SECONDS);
    }
  }

  /** Waits until the link's devices are free, and its own event loop has ended if it has one. */
  public void awaitClosed() {
    devices.closeAll();
    // Two links whose listeners close each other would otherwise wait for each other.
    if (ownGroup != null && !Thread.currentThread().getName().startsWith(THREAD_NAME)) {
      // Unlike the termination future, this may be awaited on Netty's global thread.
      BoundedWait.uninterruptibly(LONGEST_CLOSE, ownGroup::awaitTermination);
    }
  }

  /** Like {@link #execute}, but at once if this is the event loop. */
  public void runOnLoop(Runnable task) {
    if (events.inEventLoop()) {
      task.run();
    } else {
      execute(task);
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
    if (events.inEventLoop()) {
      task.run();
    } else {
      events.execute(task);
    }
  }
}
