package dev.bitcast.client.internal.net;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Waits for a limited time, also on a thread that is interrupted, which stays so. */
public final class BoundedWait {
  /** A call like {@link CountDownLatch#await(long, TimeUnit)}. */
  public interface Awaited {
    boolean await(long timeout, TimeUnit unit) throws InterruptedException;
  }

  private BoundedWait() {}

  public static void uninterruptibly(Duration limit, Awaited awaited) {
    long deadline = System.nanoTime() + limit.toNanos();
    boolean interrupted = false;
    while (true) {
      try {
        awaited.await(deadline - System.nanoTime(), NANOSECONDS);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
