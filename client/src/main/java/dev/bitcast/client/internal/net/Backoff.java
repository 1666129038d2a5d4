package dev.bitcast.client.internal.net;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;

/** The growing wait between tries at one endpoint. */
final class Backoff {
  /** Public casters ban those who retry faster than every 10 s, which is ten first delays. */
  private static final int POLITE = 10;

  private static final double JITTER = 1.25;

  private final double first;
  private final double max;
  private double last;

  Backoff(LinkTimes times) {
    first = (double) times.firstDelay().toNanos();
    max = (double) times.maxDelay().toNanos();
  }

  /** Tells whether data flowed for long enough to forget earlier failures. */
  boolean isHealthy(long flowNanos) {
    return flowNanos >= POLITE * first;
  }

  /** Returns the next wait; {@code flowNanos} is negative if the connection carried nothing. */
  Duration after(Kind kind, long flowNanos) {
    double wait = isHealthy(flowNanos) ? first : Math.max(first, 2 * last);
    if (kind.isRefusal()) {
      wait = Math.max(wait, POLITE * first);
    } else if (flowNanos >= 0) {
      // A link that works in fits is worth more than a long wait.
      wait = Math.min(wait, POLITE * first);
    }
    last = Math.min(wait, Math.max(first, max / JITTER));
    double spread = ThreadLocalRandom.current().nextDouble(1, JITTER);
    return Duration.ofNanos((long) Math.min(max, last * spread));
  }
}
