package dev.bitcast.client.internal.ntrip;

import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.client.internal.net.TcpEndpoint;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.ntrip.NtripExchange.Answer;

/** Adds to a failure that TLS, or the lack of it, may be the cause. It is for one caster. */
final class TlsAdvice {
  private static final int PLAIN_PORT = 2101;
  private static final int TLS_PORT = 443;

  /** A plain caster may leave a TLS greeting unanswered, but so may a bad network, now and then. */
  private static final int TRIES_WITHOUT_TLS = 3;

  private final TcpEndpoint caster;
  private final boolean uploads;
  private boolean wasAsked;
  private boolean hasAnswered;
  private int failedGreetings;

  TlsAdvice(TcpEndpoint caster, boolean uploads) {
    this.caster = caster;
    this.uploads = uploads;
  }

  LinkFailure addTo(LinkFailure failure, NtripExchange exchange) {
    wasAsked |= exchange.answer() != Answer.NOT_ASKED;
    hasAnswered |= exchange.answer() != Answer.NOT_ASKED && exchange.answer() != Answer.NONE;
    if (caster.tls() != null) {
      return uploads && !wasAsked ? ofUpload(failure, exchange.connection.wasOpened()) : failure;
    }
    // A port for TLS answers a plain request with nothing that could be recognised.
    return exchange.answer() == Answer.NONE && !hasAnswered && failure.kind() == Kind.DISCONNECTED
        ? failure.withAdvice(" before any reply; if this port is for TLS, use ntrips://")
        : failure;
  }

  /** To RTKLIB, {@code ntrips://:PASSWORD@HOST:2101/MOUNT} is an upload without TLS. */
  private LinkFailure ofUpload(LinkFailure failure, boolean reached) {
    Url url = caster.url();
    Kind kind = failure.kind();
    boolean hasNoUser = url.login().user().isEmpty();
    if (kind == Kind.BAD_CERTIFICATE || kind == Kind.PROXY_REFUSED || !(reached || hasNoUser)) {
      return failure;
    }
    failedGreetings += reached ? 1 : 0;
    boolean looksPasted = hasNoUser || url.port() == PLAIN_PORT;
    boolean isPlain =
        kind == Kind.BAD_REPLY || (looksPasted && failedGreetings >= TRIES_WITHOUT_TLS);
    return failure
        .withAdvice("; ntrips:// means TLS, and for an upload as by str2str write ntrip://")
        .suggestingMistake(isPlain && url.port() != TLS_PORT);
  }
}
