package dev.bitcast.client;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.text.internal.NearestNames;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.ssl.NotSslRecordException;
import java.math.BigDecimal;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** Puts what went wrong into words that say what to do. */
final class Failures {

  private Failures() {}

  static String seconds(Duration time) {
    return BigDecimal.valueOf(time.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  /** Returns the innermost message, which is the plainest. */
  static String detail(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause != null
        ? detail(cause)
        : Objects.requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
  }

  /** Leaves the cause out of the result, since its text may quote the peer. */
  static LinkException explain(Endpoint endpoint, Throwable failure) {
    if (failure instanceof LinkException explained) {
      return explained;
    }
    String detail = endpoint.quote(detail(failure));
    Reason reason = Reason.DISCONNECTED;
    String problem = detail;
    if (has(failure, TooLongFrameException.class)) {
      reason = Reason.TOO_LARGE;
    } else if (has(failure, CorruptedFrameException.class)) {
      reason = Reason.BAD_REPLY;
    } else if (has(failure, CertificateException.class)) {
      reason = Reason.BAD_CERTIFICATE;
      problem =
          "its certificate is not accepted ("
              + detail
              + "); check the host name, this machine's clock and the trusted certificates";
    } else if (has(failure, NotSslRecordException.class)) {
      reason = Reason.BAD_REPLY;
      problem = "this port does not speak TLS; use another port, or no TLS";
    } else if (has(failure, SSLException.class) && detail.matches(".*(certificate|unknown_ca).*")) {
      reason = Reason.BAD_CERTIFICATE;
      problem = "it wants a client certificate that it knows (" + detail + ")";
    } else if (has(failure, SSLException.class)) {
      problem = "TLS failed: " + detail;
    }
    return new LinkException(reason, endpoint.name() + ": " + problem);
  }

  static LinkException groupEnded(Endpoint endpoint) {
    return new LinkException(
        Reason.DISCONNECTED, endpoint.name() + ": its event loop group has shut down");
  }

  static LinkException unknownMountpoint(Endpoint.Tcp caster, Sourcetable table) {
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
    return new LinkException(Reason.UNKNOWN_MOUNTPOINT, message, table, nearest);
  }

  private static boolean has(Throwable failure, Class<? extends Throwable> type) {
    Throwable cause = failure.getCause();
    return type.isInstance(failure) || (cause != null && has(cause, type));
  }
}
