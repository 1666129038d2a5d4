package dev.bitcast.server.stream;

import java.util.function.LongSupplier;

/**
 * The caster's monotonic time. As everywhere, a supplier of time gives nanoseconds; this reads it
 * in the milliseconds in which the caster's limits are stated. Any thread may use it.
 */
public record Uptime(LongSupplier nanos) {
  /** Starts at zero. */
  public static Uptime fromNow(LongSupplier nanoTime) {
    long origin = nanoTime.getAsLong();
    return new Uptime(() -> nanoTime.getAsLong() - origin);
  }

  public long millis() {
    return nanos.getAsLong() / 1_000_000;
  }
}
