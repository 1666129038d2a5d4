package dev.bitcast.client.internal.net;

/** What carries a stream, as far as its handling differs. */
public enum Medium {
  CASTER,
  SOCKET,
  DATAGRAMS,
  SERIAL,
  /** Files that the link opens itself, and again after a failure. */
  FILES,
  /** A stream that the caller has opened, so that a failure is final. */
  STREAM;

  /** Tells whether the peer is reached over a network. */
  public boolean isRemote() {
    return this == CASTER || this == SOCKET || this == DATAGRAMS;
  }

  /** Tells whether it can only be written. */
  public boolean isWriteOnly() {
    return this == FILES || this == STREAM;
  }
}
