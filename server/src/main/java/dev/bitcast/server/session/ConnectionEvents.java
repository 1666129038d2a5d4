package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;

/** Hears what sources and rovers do, on their event loops, and so must not block. */
public interface ConnectionEvents {
  ConnectionEvents NONE = new ConnectionEvents() {};

  default void connected(Connection connection) {}

  default void located(Connection connection, Gga gga) {}

  default void used(Connection connection) {}

  default void ended(Connection connection, String reason) {}

  default void refused(Connection connection, Refusal reason) {}
}
