package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;
import org.jspecify.annotations.Nullable;

/** Turns the life of one source or rover into events, at a pace that no peer can raise. */
final class Reporter {
  private static final long USAGE_MILLIS = 10_000;

  private final ConnectionEvents events;
  private final Connection connection;
  private long usageAt;
  private boolean locatedSinceTick;
  private @Nullable Gga unreported;

  Reporter(ConnectionEvents events, Connection connection, long now) {
    this.events = events;
    this.connection = connection;
    usageAt = now;
    events.connected(connection);
  }

  /** Passes on the first position after a tick at once, and of the others the last. */
  void located(Gga gga) {
    unreported = gga;
    if (!locatedSinceTick) {
      reportPosition();
    }
  }

  void tick(long now) {
    reportPosition();
    if (now - usageAt >= USAGE_MILLIS) {
      usageAt = now;
      events.used(connection);
    }
  }

  void ended(String reason) {
    reportPosition();
    events.ended(connection, reason);
  }

  private void reportPosition() {
    locatedSinceTick = unreported != null;
    if (unreported != null) {
      events.located(connection, unreported);
    }
    unreported = null;
  }
}
