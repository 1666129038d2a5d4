package dev.bitcast.client;

import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.ntrip.Sourcetable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a link failed. The message is one line that says what to do, and holds no password. */
public final class LinkException extends IOException {
  private static final long serialVersionUID = 1;

  /** The kind of failure. Later releases may add kinds. */
  public enum Reason {
    /** The host is unknown or takes no connection, or the serial port does not open. */
    UNREACHABLE,
    /** The local port is taken or not allowed. */
    CANNOT_LISTEN,
    /** The proxy refused the connection or its credentials. */
    PROXY_REFUSED,
    /** One side does not accept the other's certificate. */
    BAD_CERTIFICATE,
    /** The user name or password is wrong, or the account may not use the mountpoint. */
    UNAUTHORIZED,
    /** The caster does not know the mountpoint, or its base is offline. */
    UNKNOWN_MOUNTPOINT,
    /** Another source is uploading to the mountpoint. */
    MOUNTPOINT_TAKEN,
    /** The caster refused for another reason, such as being full, or with a web page. */
    REFUSED,
    /** The caster sent nothing, and was not sent the position that it may be waiting for. */
    NO_POSITION,
    /** The peer did not answer, fell silent, or stopped reading. */
    TIMEOUT,
    /** The connection was closed or broke. */
    DISCONNECTED,
    /** The peer does not speak the protocol. */
    BAD_REPLY,
    /** Headers, a chunk or a sourcetable passed their limit. */
    TOO_LARGE
  }

  /** The kind of failure. */
  private final Reason reason;

  private final transient @Nullable Sourcetable sourcetable;

  /** Mountpoints that resemble an unknown one. */
  private final String[] nearestNames;

  /** Whether the link's settings are likely at fault. */
  private final boolean suggestsMistake;

  LinkException(LinkFailure failure) {
    super(failure.getMessage());
    reason = Reason.valueOf(failure.kind().name());
    sourcetable = failure.sourcetable().orElse(null);
    nearestNames = failure.nearestNames().toArray(String[]::new);
    suggestsMistake = failure.suggestsMistake();
  }

  /** Returns the kind of failure, for a program to act on. */
  public Reason reason() {
    return reason;
  }

  /**
   * Tells whether the link's settings are likely at fault, as with a refused login or certificate,
   * or a taken port. It is false once that place has accepted the link, whether or not data
   * followed, and while the other version of NTRIP may still accept the login. The link tries again
   * either way; an application may prefer to close it and ask its user.
   */
  public boolean suggestsMistake() {
    return suggestsMistake;
  }

  /** Returns the caster's table, if it gave one when the mountpoint was unknown. */
  public Optional<Sourcetable> sourcetable() {
    return Optional.ofNullable(sourcetable);
  }

  /** Returns up to three listed mountpoints that resemble the unknown one, the best first. */
  public List<String> nearestNames() {
    return List.of(nearestNames);
  }
}
