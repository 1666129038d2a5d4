package dev.bitcast.server.net;

/**
 * Notices a peer whose link has died without a word, long before TCP gives up on it. It is used on
 * the socket's event loop.
 */
public interface Liveness {
  /** Tells whether the peer has left what was sent unacknowledged for some seconds. */
  boolean seemsDead();

  /** Judges by the kernel's figures. One lost packet after a pause is not enough. */
  static boolean isUnanswered(long millisSinceAcknowledged, int retransmissions, int probes) {
    return millisSinceAcknowledged >= 5000 && isRetried(retransmissions, probes);
  }

  static boolean isRetried(int retransmissions, int probes) {
    return retransmissions >= 2 || probes >= 2;
  }
}
