package dev.bitcast.client;

/** Where a {@link Link} stands. */
public enum LinkState {
  /** Not started, or an upload that waits for data before it connects. */
  IDLE,
  /** Looking up the host, connecting, or waiting for the reply. */
  CONNECTING,
  /** The port is open, and no peer is connected. */
  LISTENING,
  /** The peer has accepted the link. {@link LinkCounters} shows whether data flows. */
  CONNECTED,
  /** The link has failed and will try again. */
  WAITING,
  /** The link has ended for good. */
  CLOSED
}
