package dev.bitcast.client.internal.net;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.text.internal.NearestNames;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.ssl.NotSslRecordException;
import java.math.BigDecimal;
import java.net.PortUnreachableException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** Puts what went wrong into words that say what to do. */
public final class Failures {

  private Failures() {}

  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  /** Returns the innermost message, which is the plainest. */
  public static String detail(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? detail(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  /** Leaves the cause out of the result, since its text may quote the peer. */
  static LinkFailure explain(Endpoint endpoint, Throwable failure) {
    if (failure instanceof LinkFailure explained) {
      return explained;
    }
    String detail = endpoint.quote(detail(failure));
    Kind kind = Kind.DISCONNECTED;
    String problem = detail;
    if (has(failure, TooLongFrameException.class)) {
      kind = Kind.TOO_LARGE;
    } else if (has(failure, CorruptedFrameException.class)) {
      kind = Kind.BAD_REPLY;
    } else if (has(failure, PortUnreachableException.class)) {
      kind = Kind.UNREACHABLE;
      problem = "nothing listens on that port; to receive on a port, use udp-listen://";
    } else if (has(failure, CertificateException.class)) {
      kind = Kind.BAD_CERTIFICATE;
      problem =
          "its certificate is not accepted ("
              + detail
              + "); check the host name, this machine's clock and the trusted certificates";
    } else if (has(failure, NotSslRecordException.class)) {
      kind = Kind.BAD_REPLY;
      problem = "this port does not speak TLS; use another port, or no TLS";
    } else if (has(failure, SSLException.class) && detail.matches(".*(certificate|unknown_ca).*")) {
      kind = Kind.BAD_CERTIFICATE;
      problem = "it wants a client certificate that it knows (" + detail + ")";
    } else if (has(failure, SSLException.class)) {
      problem = "TLS failed: " + detail;
    }
    return new LinkFailure(kind, endpoint.name() + ": " + problem);
  }

  public static LinkFailure groupEnded(Endpoint endpoint) {
    return new LinkFailure(
        Kind.DISCONNECTED, endpoint.name() + ": its event loop group has shut down");
  }

  public static LinkFailure unknownMountpoint(TcpEndpoint caster, Sourcetable table) {
    String wanted = caster.url().path();
    List<String> nearest = List.of();
    String advice = "it is listed, so its base may be offline";
    if (table.stream(wanted).isEmpty()) {
      Iterable<String> names =
          () -> table.streams().stream().map(StreamEntry::mountpoint).iterator();
      nearest = NearestNames.of(wanted, names, 3);
      advice =
          nearest.isEmpty()
              ? "the caster lists none, so its base may be offline"
              : "the nearest names are " + caster.quote(String.join(", ", nearest));
    }
    String message = caster.name() + ": the mountpoint is not available; " + advice;
    return new LinkFailure(Kind.UNKNOWN_MOUNTPOINT, message, table, nearest);
  }

  private static boolean has(Throwable failure, Class<? extends Throwable> type) {
    Throwable cause = failure.getCause();
    return type.isInstance(failure) || (cause != null && has(cause, type));
  }
}
