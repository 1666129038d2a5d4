package dev.bitcast.client.internal.net;

import dev.bitcast.client.internal.net.LinkFailure.Kind;
import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.ntrip.internal.HeaderBlockReader;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelException;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLParameters;

/** Opens a socket: name lookup, each address in turn, the proxy, and TLS. */
public final class SocketOpener {
  /** Small, as what waits in the kernel grows old and cannot be dropped. */
  static final int SEND_BUFFER_BYTES = 16 << 10;

  /** The most that the headers of a caster or proxy may take. */
  public static final int MAX_HEADER_BYTES = 16 << 10;

  private final PeerConnection connection;
  private final TcpEndpoint endpoint;
  private final AddressRotation rotation;
  private final boolean tunnel;
  private final Runnable ready;

  /**
   * Runs {@code ready} once the connection takes writes. Without a tunnel, they go to the proxy.
   */
  public SocketOpener(
      PeerConnection connection,
      TcpEndpoint endpoint,
      AddressRotation rotation,
      boolean tunnel,
      Runnable ready) {
    this.connection = connection;
    this.endpoint = endpoint;
    this.rotation = rotation;
    this.tunnel = tunnel;
    this.ready = ready;
  }

  public void open() {
    Url proxy = endpoint.proxy();
    Url first = proxy != null ? proxy : endpoint.url();
    HostLookup.resolve(connection, first.host(), found -> connect(rotation.order(found), first));
  }

  private void connect(List<InetAddress> addresses, Url peer) {
    LinkLoop loop = connection.loop;
    long timeout = loop.times.connectTimeout().toMillis();
    rotation.use(addresses.get(0));
    ChannelFuture connecting =
        new Bootstrap()
            .group(loop.events)
            .channel(loop.channels.socket())
            .option(
                ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) Math.min(timeout, Integer.MAX_VALUE))
            .option(ChannelOption.TCP_NODELAY, true)
            .option(ChannelOption.SO_KEEPALIVE, true)
            .option(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
            .handler(new ChannelInboundHandlerAdapter())
            .disableResolver()
            .connect(new InetSocketAddress(addresses.get(0), peer.port()));
    connection.whenDone(
        connecting,
        () -> {
          if (connecting.isSuccess()) {
            connected();
          } else if (addresses.size() > 1) {
            rotation.moveOn();
            connect(addresses.subList(1, addresses.size()), peer);
          } else {
            notConnected(connecting.cause());
          }
        });
  }

  private void notConnected(Throwable cause) {
    Url proxy = endpoint.proxy();
    String what = proxy == null ? "cannot connect" : "cannot connect to the proxy " + proxy;
    if (cause instanceof ConnectTimeoutException) {
      connection.fail(Kind.TIMEOUT, what + " in time; check the address and the network");
    } else {
      // Netty raises this where the system gives no socket at all.
      String advice = cause instanceof ChannelException ? "this machine's limits" : "host and port";
      connection.fail(
          Kind.UNREACHABLE, what + " (" + Failures.detail(cause) + "); check " + advice);
    }
  }

  private void connected() {
    connection.opened();
    connection.watch(connection.loop.times.connectTimeout(), "no reply");
    Url proxy = endpoint.proxy();
    if (proxy == null || !tunnel) {
      secure();
      return;
    }
    String target = endpoint.url().authority();
    connection.add(new TunnelReply());
    connection.send(
        "CONNECT "
            + target
            + " HTTP/1.1\r\nHost: "
            + target
            + "\r\n"
            + proxy.login().header("Proxy-Authorization")
            + "\r\n");
  }

  private void secure() {
    SslContext tls = endpoint.tls();
    if (tls == null) {
      ready.run();
      return;
    }
    Url url = endpoint.url();
    SslHandler handler = tls.newHandler(connection.channel().alloc(), url.host(), url.port());
    // Netty 4.1 checks no name by default, and in 4.2 a property or the caller's context may not.
    SSLParameters parameters = handler.engine().getSSLParameters();
    parameters.setEndpointIdentificationAlgorithm("HTTPS");
    handler.engine().setSSLParameters(parameters);
    handler.setHandshakeTimeoutMillis(0);
    var unused =
        handler
            .handshakeFuture()
            .addListener(
                result -> {
                  if (!result.isSuccess()) {
                    connection.fail(result.cause());
                  } else if (!connection.isOver()) {
                    ready.run();
                  }
                });
    connection.add(handler);
  }

  private final class TunnelReply extends ByteToMessageDecoder {
    private final HeaderBlockReader reader = new HeaderBlockReader(MAX_HEADER_BYTES);

    @Override
    protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
      HeaderBlock reply = connection.isOver() ? null : reader.read(in);
      if (reply == null) {
        return;
      }
      if (reply.startLine().matches("HTTP/\\S+ +2\\d\\d\\b.*")) {
        secure();
        ctx.pipeline().remove(this);
      } else {
        in.skipBytes(in.readableBytes());
        connection.fail(
            Kind.PROXY_REFUSED,
            "the proxy refused with '" + endpoint.quote(reply.startLine()) + "'");
      }
    }
  }
}
