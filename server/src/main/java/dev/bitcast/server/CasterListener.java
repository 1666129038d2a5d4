package dev.bitcast.server;

import dev.bitcast.ntrip.Gga;

/**
 * Hears what the sources and rovers of a caster do. Its methods are called one at a time and in
 * order, on a thread of their own. One that throws or blocks harms no connection.
 *
 * <pre>{@code
 * Caster.builder().listener(new CasterListener() {
 *   public void disconnected(ConnectionInfo connection, String reason) {
 *     billing.add(connection.user(), connection.duration(), connection.bytes());
 *   }
 * });
 * }</pre>
 */
public interface CasterListener {
  /** A source or a rover has been let in. */
  default void connected(ConnectionInfo connection) {}

  /** A rover has sent its position. Of several in quick succession, some are left out. */
  default void position(ConnectionInfo rover, Gga gga) {}

  /** Tells a connection's duration and bytes so far, about every ten seconds. */
  default void usage(ConnectionInfo connection) {}

  /** A connection that was let in has ended, with its final duration and bytes. */
  default void disconnected(ConnectionInfo connection, String reason) {}

  /** A peer was turned down, for a reason such as {@code bad_login}, as in the metrics. */
  default void refused(ConnectionInfo peer, String reason) {}

  /**
   * So many events were lost, as this listener could not keep up. Positions, usage and refusals are
   * given up long before a connection or its end is.
   */
  default void eventsLost(long count) {}
}
