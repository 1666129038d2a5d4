package dev.bitcast.server.session;

import java.util.Locale;

/** Why a request was turned down, and how each kind of peer is told. */
public enum Refusal {
  BAD_REQUEST("400 Bad Request", "Bad Request"),
  TOO_LARGE("431 Request Header Fields Too Large", "Bad Request"),
  UNKNOWN_METHOD("501 Not Implemented", "Bad Request"),
  NO_LOGIN("401 Unauthorized", "Bad Password"),
  BAD_LOGIN("401 Unauthorized", "Bad Password"),
  THROTTLED("429 Too Many Requests", "Too Many Failed Logins"),
  FORBIDDEN("403 Forbidden", "Mount Point Taken or Invalid"),
  NO_MOUNTPOINT("404 Not Found", "Mount Point Taken or Invalid"),
  MOUNTPOINT_IN_USE("409 Conflict", "Mount Point Taken or Invalid"),
  ACCOUNT_LIMIT("429 Too Many Requests", "Too many sources"),
  CASTER_FULL("503 Service Unavailable", "Too many sources");

  final String status;
  final String sourceError;

  Refusal(String status, String sourceError) {
    this.status = status;
    this.sourceError = sourceError;
  }

  /** Returns the name in metrics, logs and replies, so a constant must keep its name. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
