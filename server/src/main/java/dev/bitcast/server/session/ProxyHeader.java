package dev.bitcast.server.session;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.server.net.Listener;
import dev.bitcast.server.net.ProxyLineDecoder;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.util.NetUtil;
import io.netty.util.ReferenceCountUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** Reads the PROXY header, version 1 or 2, that a balancer sends ahead of all else. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
final class ProxyHeader extends ChannelInboundHandlerAdapter {
  private final ConnectionLog log;
  private final InetSocketAddress balancer;
  private final Consumer<InetSocketAddress> next;
  private final Future<?> deadline;
  private InetSocketAddress peer;
  private boolean failed;

  private ProxyHeader(
      ConnectionLog log,
      InetSocketAddress balancer,
      Consumer<InetSocketAddress> next,
      Future<?> deadline) {
    this.log = log;
    this.balancer = balancer;
    this.peer = balancer;
    this.next = next;
    this.deadline = deadline;
  }

  /** Calls {@code next} with the peer's real address, to add the handlers for what follows. */
  static void await(
      Services services,
      SocketChannel socket,
      InetSocketAddress balancer,
      Consumer<InetSocketAddress> next) {
    long millis = services.configuration().limits().handshakeMillis();
    Future<?> deadline = socket.eventLoop().schedule(() -> socket.close(), millis, MILLISECONDS);
    socket
        .pipeline()
        .addLast(new ProxyLineDecoder(), new ProxyHeader(services.log(), balancer, next, deadline));
  }

  @Override
  public void channelRead(ChannelHandlerContext ctx, Object message) {
    if (failed) {
      ReferenceCountUtil.release(message);
    } else if (message instanceof HAProxyMessage header) {
      String source = header.sourceAddress();
      InetAddress host =
          source == null ? null : NetUtil.createInetAddressFromIpAddressString(source);
      InetSocketAddress named =
          host == null ? balancer : new InetSocketAddress(host, header.sourcePort());
      header.release();
      peer = named;
      // The balancer's own checks send a header and no more, and would fill the log.
      if (!named.getAddress().equals(balancer.getAddress())) {
        next.accept(named);
        ctx.pipeline().remove(this);
      }
    } else {
      next.accept(peer);
      ctx.fireChannelRead(message);
      ctx.pipeline().remove(this);
    }
  }

  @Override
  public void userEventTriggered(ChannelHandlerContext ctx, Object event) {
    if (event instanceof ChannelInputShutdownEvent) {
      ctx.close();
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
    if (!failed && cause instanceof DecoderException) {
      log.warn("The balancer at " + Listener.text(balancer) + " sent no valid PROXY header");
    }
    failed = true;
    ctx.close();
  }

  @Override
  public void handlerRemoved(ChannelHandlerContext ctx) {
    deadline.cancel(false);
  }
}
