package dev.bitcast.cli.shared;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Lets a command finish its work after Ctrl-C or SIGTERM. The process ends when this is closed. */
public final class Interruption implements AutoCloseable {
  private final CountDownLatch finished = new CountDownLatch(1);
  private final Thread hook;

  /** On a signal, runs {@code stop} on another thread and waits for so long at most. */
  public Interruption(Runnable stop, Duration longestWait) {
    hook = new Thread(() -> stopAndWait(stop, longestWait));
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void stopAndWait(Runnable stop, Duration longestWait) {
    stop.run();
    try {
      finished.await(longestWait.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    finished.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException exiting) {
      // The hook is running, and now ends.
    }
  }
}
