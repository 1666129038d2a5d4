package dev.bitcast.server.session;

import static java.util.Objects.requireNonNull;

import dev.bitcast.server.net.Listener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import java.io.IOException;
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

  /** Is told that the peer will send no more. It may still be reading. */
  abstract void inputEnded();

  /** Lets go of what it holds, once the socket has closed. */
  void closed() {}

  /** Ends the connection as politely as the protocol allows. */
  void shutDown() {
    connection.close(SHUTDOWN);
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      inputEnded();
    }
  }

  @Override
  public final void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (!(cause instanceof IOException || cause instanceof DecoderException)) {
      LoggerFactory.getLogger(Session.class).error("Closing a connection after a fault", cause);
    }
    boolean wrapped = cause instanceof DecoderException && cause.getCause() != null;
    connection.close(reasonFor(wrapped ? requireNonNull(cause.getCause()) : cause));
  }

  String reasonFor(Throwable cause) {
    // That exception's message can be a dump of the request, password and all.
    return cause instanceof NotSslRecordException ? "not TLS" : Listener.reason(cause);
  }
}
