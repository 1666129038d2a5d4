package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** The growing wait between tries at one endpoint. */
final class Backoff {
  /** Public casters ban those who retry faster than every 10 s, which is ten first delays. */
  private static final int POLITE = 10;

  private static final double JITTER = 1.25;
  private static final Set<Reason> REFUSALS =
      EnumSet.of(
          Reason.UNAUTHORIZED,
          Reason.UNKNOWN_MOUNTPOINT,
          Reason.MOUNTPOINT_TAKEN,
          Reason.REFUSED,
          Reason.PROXY_REFUSED,
          Reason.BAD_CERTIFICATE);

  private final double first;
  private final double max;
  private double last;

  Backoff(Settings settings) {
    first = (double) settings.firstDelay().toNanos();
    max = (double) settings.maxDelay().toNanos();
  }

  /** Tells whether data flowed for long enough to forget earlier failures. */
  boolean isHealthy(long flowNanos) {
    return flowNanos >= POLITE * first;
  }

  /** Returns the next wait; {@code flowNanos} is negative if the connection carried nothing. */
  Duration after(Reason reason, long flowNanos) {
    double wait = isHealthy(flowNanos) ? first : Math.max(first, 2 * last);
    if (REFUSALS.contains(reason)) {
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
