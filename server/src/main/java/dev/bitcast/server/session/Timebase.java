package dev.bitcast.server.session;

import java.time.Clock;
import java.util.function.LongSupplier;

/** The clock for dates, and milliseconds for durations. */
public record Timebase(Clock wall, LongSupplier millis) {
  /** Durations here ignore the steps of a system clock that is being set. */
  public static Timebase system() {
    long origin = System.nanoTime();
    return new Timebase(Clock.systemUTC(), () -> (System.nanoTime() - origin) / 1_000_000);
  }

  public static Timebase of(Clock clock) {
    return new Timebase(clock, clock::millis);
  }
}
