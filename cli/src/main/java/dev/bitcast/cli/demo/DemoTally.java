package dev.bitcast.cli.demo;

import dev.bitcast.cli.shared.Failure;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** Compares the frames that the demo's rover gets with those that its base sent, in order. */
final class DemoTally {
  /** A recording without observations has no pace, and must not outrun the rover. */
  private static final int MAX_UNDER_WAY = 200;

  private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);

  private final Queue<byte[]> underWay = new ArrayDeque<>();
  private long sent;
  private long received;
  private long identical;

  synchronized void sending(byte[] frame) {
    if (!awaitAtMost(MAX_UNDER_WAY)) {
      throw new Failure("the rover has stopped receiving: " + this);
    }
    underWay.add(frame);
    sent++;
  }

  synchronized void receiving(byte[] frame) {
    received++;
    identical += Arrays.equals(frame, underWay.poll()) ? 1 : 0;
    notifyAll();
  }

  /** Waits for the frames that are under way. */
  synchronized void settle() {
    awaitAtMost(0);
  }

  synchronized boolean isPerfect() {
    return identical == sent && received == sent;
  }

  /** An interrupt asks for the totals, which need this wait, so it is only passed on. */
  private boolean awaitAtMost(int frames) {
    long deadline = System.nanoTime() + LONGEST_WAIT.toNanos();
    boolean isInterrupted = false;
    while (underWay.size() > frames && deadline - System.nanoTime() > 0) {
      try {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      } catch (InterruptedException e) {
        isInterrupted = true;
      }
    }
    if (isInterrupted) {
      Thread.currentThread().interrupt();
    }
    return underWay.size() <= frames;
  }

  @Override
  public synchronized String toString() {
    return sent + " frames sent, " + received + " received, " + identical + " identical";
  }
}
