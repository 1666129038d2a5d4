package dev.bitcast.client.internal.net;

import dev.bitcast.ntrip.Sourcetable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Why a connection ended. Users see it as a {@code LinkException}, whose package is above this. */
public final class LinkFailure extends IOException {
  private static final long serialVersionUID = 1;

  /** The reasons of {@code LinkException}, which describes them, under the same names. */
  public enum Kind {
    UNREACHABLE,
    CANNOT_LISTEN,
    PROXY_REFUSED,
    BAD_CERTIFICATE,
    UNAUTHORIZED,
    UNKNOWN_MOUNTPOINT,
    MOUNTPOINT_TAKEN,
    REFUSED,
    NO_POSITION,
    TIMEOUT,
    DISCONNECTED,
    BAD_REPLY,
    TOO_LARGE;

    boolean isRefusal() {
      return switch (this) {
        case UNAUTHORIZED, UNKNOWN_MOUNTPOINT, MOUNTPOINT_TAKEN, REFUSED -> true;
        case PROXY_REFUSED, BAD_CERTIFICATE -> true;
        default -> false;
      };
    }
  }

  private final Kind kind;
  private final transient @Nullable Sourcetable sourcetable;
  private final transient List<String> nearestNames;
  private final boolean suggestsMistake;

  public LinkFailure(Kind kind, String message) {
    this(kind, message, null, List.of());
  }

  LinkFailure(Kind kind, String message, @Nullable Sourcetable table, List<String> nearestNames) {
    this(
        kind,
        message,
        table,
        nearestNames,
        kind == Kind.UNAUTHORIZED || kind == Kind.BAD_CERTIFICATE || kind == Kind.CANNOT_LISTEN);
  }

  private LinkFailure(
      Kind kind,
      @Nullable String message,
      @Nullable Sourcetable sourcetable,
      List<String> nearestNames,
      boolean suggestsMistake) {
    super(message);
    this.kind = kind;
    this.sourcetable = sourcetable;
    this.nearestNames = nearestNames;
    this.suggestsMistake = suggestsMistake;
  }

  public Kind kind() {
    return kind;
  }

  public Optional<Sourcetable> sourcetable() {
    return Optional.ofNullable(sourcetable);
  }

  public List<String> nearestNames() {
    return nearestNames;
  }

  /** Tells whether the link's settings are likely at fault, so that trying again is in vain. */
  public boolean suggestsMistake() {
    return suggestsMistake;
  }

  public LinkFailure suggestingMistake(boolean suggests) {
    return new LinkFailure(kind, getMessage(), sourcetable, nearestNames, suggests);
  }

  public LinkFailure withAdvice(String advice) {
    return new LinkFailure(kind, getMessage() + advice, sourcetable, nearestNames, suggestsMistake);
  }
}
