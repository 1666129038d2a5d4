package dev.bitcast.server.session;

import dev.bitcast.server.config.Account;
import java.time.Clock;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Why a request was turned down, and how each kind of peer is told. */
public enum Refusal {
  BAD_REQUEST("400 Bad Request", "Bad Request", "The request is not NTRIP or HTTP."),
  TOO_LARGE("431 Request Header Fields Too Large", "Bad Request", "The request is too long."),
  UNKNOWN_METHOD("501 Not Implemented", "Bad Request", "The method is not GET, POST or SOURCE."),
  /** No reply can be sent. */
  TLS_FAILED("400 Bad Request", "Bad Request", "The TLS handshake failed."),
  NO_LOGIN("401 Unauthorized", "Bad Password", "The request has no user name and password."),
  BAD_LOGIN("401 Unauthorized", "Bad Password", "The user name or the password is wrong."),
  THROTTLED(
      "429 Too Many Requests",
      "Too Many Failed Logins",
      "Too many logins have failed from this address."),
  NOT_CHECKED(
      "503 Service Unavailable", "Login Not Checked", "The login could not be checked in time."),
  ACCOUNT_DISABLED("403 Forbidden", "Account Disabled", "The account is disabled."),
  ACCOUNT_EXPIRED("403 Forbidden", "Account Expired", "The account has expired."),
  FORBIDDEN(
      "403 Forbidden", "Mount Point Taken or Invalid", "The account may not use this mountpoint."),
  NO_BASE_ALLOWED(
      "403 Forbidden",
      "Mount Point Taken or Invalid",
      "The account may read this nearest-base mountpoint, but none of its bases."),
  NO_MOUNTPOINT(
      "404 Not Found",
      "Mount Point Taken or Invalid",
      "There is no such mountpoint, or it has no source."),
  MOUNTPOINT_IN_USE(
      "409 Conflict",
      "Mount Point Taken or Invalid",
      "Another source is sending to this mountpoint."),
  ACCOUNT_LIMIT("429 Too Many Requests", "Too many sources", "The account has no connection left."),
  CASTER_FULL("503 Service Unavailable", "Too many sources", "The caster is at one of its limits.");

  final String status;
  final String sourceError;

  /** A sentence for the operator. */
  final String explanation;

  Refusal(String status, String sourceError, String explanation) {
    this.status = status;
    this.sourceError = sourceError;
    this.explanation = explanation;
  }

  /** Says why an account cannot be used now, or returns null. */
  static @Nullable Refusal of(@Nullable Account account, Clock clock) {
    if (account != null && account.disabled()) {
      return ACCOUNT_DISABLED;
    }
    return account != null && account.isExpiredAt(clock.instant()) ? ACCOUNT_EXPIRED : null;
  }

  /** Returns the name in metrics, logs and replies, so a constant must keep its name. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
