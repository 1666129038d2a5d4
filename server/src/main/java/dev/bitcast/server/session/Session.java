package dev.bitcast.server.session;

import static java.util.Objects.requireNonNull;

import dev.bitcast.server.net.Listener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import javax.net.ssl.SSLException;
import org.slf4j.LoggerFactory;

/** A phase of a connection, and the last handler of its pipeline. It runs on the event loop. */
abstract class Session extends ChannelInboundHandlerAdapter {
  static final String SHUTDOWN = "the caster is shutting down";
  static final String REVOKED = "no longer allowed by the configuration";

  final Services services;
  final Connection connection;

  Session(Services services, Connection connection) {
    this.services = services;
    this.connection = connection;
  }

  /** Checks deadlines and settings, every two seconds or sooner. */
  abstract void tick(long now);

  /**
   * Is told that the peer will send no more. It may still be reading. With TLS this comes twice.
   */
  abstract void inputEnded();

  /** Has a last word before its place is given to another. */
  void evicted() {}

  /** Lets go of what it holds, once the socket has closed. */
  void closed() {}

  /** Ends the connection as politely as the protocol allows. */
  void shutDown() {
    connection.close(SHUTDOWN);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    // A TLS peer may say that it has ended, and leave its socket open until the caster has too.
    if (event instanceof ChannelInputShutdownEvent
        || (event instanceof SslCloseCompletionEvent closing && closing.isSuccess())) {
      inputEnded();
      // Before TLS 1.3 that ends both directions. Writes then go nowhere, and none of them fails.
      SslHandler tls = ctx.channel().pipeline().get(SslHandler.class);
      if (tls != null && tls.engine().isOutboundDone()) {
        connection.close("closed by the peer");
      }
    }
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (!(cause instanceof IOException || cause instanceof DecoderException)) {
      LoggerFactory.getLogger(Session.class).error("Closing a connection after a fault", cause);
    }
    boolean wrapped = cause instanceof DecoderException && cause.getCause() != null;
    Throwable root = wrapped ? requireNonNull(cause.getCause()) : cause;
    failed(root);
    connection.close(reasonFor(root));
  }

  /** Hears of the failure that is about to close the connection. */
  void failed(Throwable cause) {}

  String reasonFor(Throwable cause) {
    if (!(cause instanceof SSLException)) {
      return Listener.reason(cause);
    }
    return (cause instanceof NotSslRecordException ? "" : "TLS failed: ") + tlsReason(cause);
  }

  static String tlsReason(Throwable cause) {
    if (cause instanceof NotSslRecordException) {
      return "not TLS"; // Its message can be a dump of the request, password and all.
    }
    String reason = Listener.reason(cause);
    // OpenSSL sends that alert unencrypted, and the JDK reports only its two bytes.
    return reason.contains("AEAD cipher fragment (2)")
        ? "the peer gave up, and may not trust the certificate"
        : reason;
  }
}
