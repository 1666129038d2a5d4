package dev.bitcast.internal;

import static java.util.concurrent.TimeUnit.DAYS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.util.concurrent.EventExecutor;
import io.netty.util.concurrent.ScheduledFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The nanoseconds that an event loop's timers follow, which a test may have frozen or advanced.
 * Netty 4.1 has no call for them, but in every version a timer tells how long it has left. They
 * count from the first reading. Any thread may read them.
 */
public final class LoopTime implements LongSupplier {
  private static final long CENTURY = DAYS.toNanos(36_500);

  private final EventExecutor loop;
  private volatile @Nullable LongSupplier source;

  /** Touches the loop only at the first reading, as that may start its thread. */
  public LoopTime(EventExecutor loop) {
    this.loop = loop;
  }

  @Override
  public long getAsLong() {
    LongSupplier known = source;
    return (known != null ? known : start()).getAsLong();
  }

  private synchronized LongSupplier start() {
    if (source == null) {
      try {
        ScheduledFuture<?> timer = loop.schedule(() -> {}, CENTURY, NANOSECONDS);
        timer.cancel(false);
        source = () -> CENTURY - timer.getDelay(NANOSECONDS);
      } catch (RejectedExecutionException loopHasEnded) {
        source = () -> 0;
      }
    }
    return source;
  }
}
