package dev.bitcast.server.net;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.ssl.SslHandler;
import javax.net.ssl.SSLException;

/**
 * Goes in front of the TLS handler, and fails a connection that starts a second handshake: each
 * costs the caster a signature and the peer nearly nothing. The JDK's own switch for this is a
 * system property, which is not a library's to set. TLS 1.2 shows a record's type in the clear, and
 * TLS 1.3 has no renegotiation.
 */
public final class RenegotiationGuard extends ChannelInboundHandlerAdapter {
  private static final int HANDSHAKE = 22;
  private static final int HEADER_BYTES = 5;

  private final SslHandler tls;
  private int headerSeen;
  private int length;
  private int bodyLeft;
  private boolean refused;

  public RenegotiationGuard(SslHandler tls) {
    this.tls = tls;
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    ByteBuf bytes = (ByteBuf) message;
    if (refused) {
      bytes.release();
    } else if (startsHandshakeRecord(bytes) && tls.handshakeFuture().isSuccess()) {
      refused = true;
      bytes.release();
      ctx.fireExceptionCaught(new SSLException("the peer asked to renegotiate"));
    } else {
      ctx.fireChannelRead(bytes);
    }
  }

  private boolean startsHandshakeRecord(ByteBuf bytes) {
    boolean found = false;
    int at = bytes.readerIndex();
    while (at < bytes.writerIndex()) {
      if (bodyLeft > 0) {
        int skipped = Math.min(bodyLeft, bytes.writerIndex() - at);
        bodyLeft -= skipped;
        at += skipped;
      } else {
        int next = bytes.getUnsignedByte(at++);
        found |= headerSeen == 0 && next == HANDSHAKE;
        length = (length << 8 | next) & 0xFFFF;
        headerSeen = (headerSeen + 1) % HEADER_BYTES;
        bodyLeft = headerSeen == 0 ? length : 0;
      }
    }
    return found;
  }
}
