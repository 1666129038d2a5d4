package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.ntrip.NtripExchange.Answer;
import java.util.HashSet;
import java.util.Set;

/** Decides from a caster's answers in which version of NTRIP to ask it next. */
final class VersionChoice {
  private final boolean isFree;
  private final Set<Integer> answered = new HashSet<>();
  private int version;
  private int lastAccepted;

  /** Whether the caster has shown its version, so that silence or a page says nothing of it. */
  private boolean settled;

  VersionChoice(int first, boolean isFree) {
    version = first;
    this.isFree = isFree;
  }

  int version() {
    return version;
  }

  /** Tells whether the caster has ever answered a request in the version that comes next. */
  boolean wasAnswered() {
    return answered.contains(version);
  }

  /**
   * Learns from a try, and returns whether the next is in the other version.
   *
   * @param lastAddress false while silence may be the fault of one address among several
   */
  boolean learn(NtripExchange exchange, Kind kind, boolean lastAddress) {
    Answer answer = exchange.answer();
    if (answer != Answer.NOT_ASKED && answer != Answer.NONE) {
      answered.add(version);
    }
    boolean changes =
        switch (answer) {
          case NOT_ASKED -> false;
          case NONE ->
              !settled && lastAddress && (kind == Kind.DISCONNECTED || kind == Kind.TIMEOUT);
          case WEB_PAGE -> !settled;
          case ACCEPTED -> {
            settled = true;
            lastAccepted = version;
            yield false;
          }
          case REFUSED, NOT_UNDERSTOOD -> changesAfterRefusal(exchange, kind);
        };
    if (changes && isFree) {
      version = version == 1 ? 2 : 1;
    }
    return changes && isFree;
  }

  private boolean changesAfterRefusal(NtripExchange exchange, Kind kind) {
    if (exchange.refusedInVersion1()) {
      // Version 1 has no user name, so it may refuse a login that version 2 has accepted.
      boolean goesBack = version == 1 && lastAccepted == 2 && kind == Kind.UNAUTHORIZED;
      settled = true;
      return version == 2 || goesBack;
    }
    if (exchange.answer() == Answer.NOT_UNDERSTOOD) {
      settled = false;
      return true;
    }
    // Other refusals may be a proxy's, and tell nothing of the caster.
    settled |=
        kind == Kind.UNAUTHORIZED
            || kind == Kind.UNKNOWN_MOUNTPOINT
            || kind == Kind.MOUNTPOINT_TAKEN;
    return false;
  }
}
