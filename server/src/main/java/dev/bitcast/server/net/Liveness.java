package dev.bitcast.server.net;

/**
 * Notices a peer whose link has died without a word, long before TCP gives up on it. It is used on
 * the socket's event loop.
 */
public interface Liveness {
  /** Tells whether the peer has left what was sent unacknowledged for some seconds. */
  boolean seemsDead(long nowMillis);

  /** Is told that somebody wants this peer's place, so that a closer look is worth its price. */
  default void contested(long nowMillis) {}

  /** Judges by the kernel's figures. One lost packet after a pause is not enough. */
  static boolean isUnanswered(long millisSinceAcknowledged, int retransmissions, int probes) {
    return millisSinceAcknowledged >= 5000 && (retransmissions >= 2 || probes >= 2);
  }
}
