package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.PastLeapSeconds;
import java.time.Instant;

/**
 * How far GPS time is ahead of UTC. A table is asked on the event loop, so it must not block. To
 * add a leap second that this release does not know:
 *
 * <pre>{@code utc -> utc.isBefore(change) ? LeapSeconds.builtIn().at(utc) : 19}</pre>
 */
@FunctionalInterface
public interface LeapSeconds {
  /** Returns GPS time minus UTC at an instant, in seconds. */
  int at(Instant utc);

  /** Returns the table of this release, which ends with 18 s from 2017. Any thread may use it. */
  static LeapSeconds builtIn() {
    return PastLeapSeconds::at;
  }
}
