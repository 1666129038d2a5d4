package dev.bitcast.client;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.channel.AbstractEventLoop;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelPromise;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.IntSupplier;
import io.netty.util.concurrent.DefaultPromise;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.ScheduledFuture;
import java.nio.channels.spi.SelectorProvider;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Delayed;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * An NIO event loop that runs only while a test waits for it, and whose timers follow a time that
 * the test sets. So the two threads never run at once. It uses what Netty 4.1 and 4.2 both have.
 */
@SuppressWarnings("deprecation") // What replaces the group and its methods is not in Netty 4.1.
final class SteppedLoop extends AbstractEventLoop {
  private final Semaphore loopMayRun = new Semaphore(0);
  private final Semaphore testMayRun = new Semaphore(0);
  private final Queue<Timer> timers = new PriorityBlockingQueue<>();
  private final AtomicLong timersMade = new AtomicLong();
  private final EventLoopGroup group =
      new NioEventLoopGroup(
          1,
          new DefaultThreadFactory("stepped"),
          SelectorProvider.provider(),
          () -> this::awaitWork);
  private final SingleThreadEventLoop real = (SingleThreadEventLoop) group.next();
  private long now;
  private boolean running;

  SteppedLoop() {
    // A loop that shuts down cancels its timers.
    real.schedule(() -> {}, 1, TimeUnit.DAYS)
        .addListener(cancelled -> List.copyOf(timers).forEach(timer -> timer.cancel(false)));
    real.terminationFuture().addListener(ended -> testMayRun.release(Integer.MAX_VALUE / 2));
  }

  /** Handles all that is ready, and what follows from it. */
  void runUntilIdle() {
    loopMayRun.release();
    testMayRun.acquireUninterruptibly();
  }

  void advance(Duration time) {
    now += time.toNanos();
  }

  /** Netty asks this before each turn how many sockets are ready. */
  private int awaitWork(IntSupplier readySockets, boolean hasTasks) throws Exception {
    while (true) {
      if (!running) {
        loopMayRun.acquireUninterruptibly();
        running = true;
      }
      for (Timer next; (next = timers.peek()) != null && next.deadline <= now; ) {
        real.execute(timers.remove());
      }
      int ready = readySockets.get();
      if (ready > 0 || real.pendingTasks() > 0 || real.isShuttingDown()) {
        return ready;
      }
      running = false;
      testMayRun.release();
    }
  }

  @Override
  public ScheduledFuture<?> schedule(Runnable task, long delay, TimeUnit unit) {
    if (isShutdown()) {
      throw new RejectedExecutionException();
    }
    Timer timer = new Timer(task, now + unit.toNanos(delay));
    timers.add(timer);
    return timer;
  }

  @Override
  public EventLoopGroup parent() {
    return group;
  }

  @Override
  public void execute(Runnable task) {
    real.execute(task);
  }

  @Override
  public boolean inEventLoop(Thread thread) {
    return real.inEventLoop(thread);
  }

  @Override
  public ChannelFuture register(Channel channel) {
    return real.register(channel);
  }

  @Override
  public ChannelFuture register(ChannelPromise promise) {
    return real.register(promise);
  }

  @Override
  public ChannelFuture register(Channel channel, ChannelPromise promise) {
    return real.register(channel, promise);
  }

  @Override
  public Future<?> shutdownGracefully(long quietPeriod, long timeout, TimeUnit unit) {
    return real.shutdownGracefully(quietPeriod, timeout, unit);
  }

  @Override
  public void shutdown() {
    real.shutdown();
  }

  @Override
  public Future<?> terminationFuture() {
    return real.terminationFuture();
  }

  @Override
  public boolean isShuttingDown() {
    return real.isShuttingDown();
  }

  @Override
  public boolean isShutdown() {
    return real.isShutdown();
  }

  @Override
  public boolean isTerminated() {
    return real.isTerminated();
  }

  @Override
  public boolean awaitTermination(long timeout, TimeUnit unit) throws InterruptedException {
    return real.awaitTermination(timeout, unit);
  }

  private final class Timer extends DefaultPromise<Void>
      implements ScheduledFuture<Void>, Runnable {
    final long deadline;
    private final long number = timersMade.incrementAndGet();
    private final Runnable task;

    Timer(Runnable task, long deadline) {
      super(real);
      this.task = task;
      this.deadline = deadline;
    }

    @Override
    public void run() {
      if (setUncancellable()) {
        task.run();
        var unused = setSuccess(null);
      }
    }

    @Override
    public long getDelay(TimeUnit unit) {
      return unit.convert(deadline - now, NANOSECONDS);
    }

    @Override
    public int compareTo(Delayed other) {
      Timer timer = (Timer) other;
      return deadline != timer.deadline
          ? Long.compare(deadline, timer.deadline)
          : Long.compare(number, timer.number);
    }
  }
}
