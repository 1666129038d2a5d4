package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.ntrip.internal.HeaderBlockReader;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.ConnectTimeoutException;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.Consumer;
import javax.net.ssl.SSLParameters;

/** Opens a socket: name lookup, each address in turn, the proxy, and TLS. */
final class Dialer {
  /** Small, as what waits in the kernel grows old and cannot be dropped. */
  static final int SEND_BUFFER_BYTES = 16 << 10;

  /** The system's resolver blocks, so all links share threads for it, which end when idle. */
  private static final ThreadPoolExecutor LOOKUPS =
      new ThreadPoolExecutor(
          4,
          4,
          1,
          SECONDS,
          new LinkedBlockingQueue<>(),
          new DefaultThreadFactory("bitcast-dns", true));

  static {
    LOOKUPS.allowCoreThreadTimeOut(true);
  }

  private final Connection connection;
  private final Endpoint.Tcp endpoint;
  private final boolean tunnel;
  private final Runnable ready;

  private Dialer(Connection connection, Endpoint.Tcp endpoint, boolean tunnel, Runnable ready) {
    this.connection = connection;
    this.endpoint = endpoint;
    this.tunnel = tunnel;
    this.ready = ready;
  }

  /**
   * Runs {@code ready} once the connection takes writes. Without a tunnel, they go to the proxy.
   */
  static void dial(Connection connection, Endpoint.Tcp endpoint, boolean tunnel, Runnable ready) {
    Dialer dialer = new Dialer(connection, endpoint, tunnel, ready);
    Url proxy = endpoint.proxy();
    Url first = proxy != null ? proxy : endpoint.url();
    resolve(connection, first.host(), addresses -> dialer.connect(addresses, first));
  }

  static void resolve(Connection connection, String host, Consumer<List<InetAddress>> then) {
    InetAddress literal =
        host.contains("%") ? null : NetUtil.createInetAddressFromIpAddressString(host);
    if (literal != null) {
      then.accept(List.of(literal));
      return;
    }
    connection.watch(connection.context.settings.connectTimeout(), "no answer from DNS");
    LOOKUPS.execute(
        () -> {
          List<InetAddress> found = connection.isOver() ? List.of() : lookUp(host);
          connection.context.execute(
              () -> {
                if (found.isEmpty()) {
                  connection.fail(
                      Reason.UNREACHABLE,
                      "cannot find the host " + host + "; check its name and the network");
                } else if (!connection.isOver()) {
                  connection.unwatch();
                  then.accept(found);
                }
              });
        });
  }

  static void send(Connection connection, String text) {
    var unused =
        connection.channel().writeAndFlush(Unpooled.wrappedBuffer(text.getBytes(ISO_8859_1)));
  }

  private static List<InetAddress> lookUp(String host) {
    try {
      return List.of(InetAddress.getAllByName(host));
    } catch (UnknownHostException e) {
      return List.of();
    }
  }

  private void connect(List<InetAddress> addresses, Url peer) {
    LinkContext context = connection.context;
    long timeout = context.settings.connectTimeout().toMillis();
    ChannelFuture connecting =
        new Bootstrap()
            .group(context.loop)
            .channel(Transport.of(context.loop).socket())
            .option(
                ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) Math.min(timeout, Integer.MAX_VALUE))
            .option(ChannelOption.TCP_NODELAY, true)
            .option(ChannelOption.SO_KEEPALIVE, true)
            .option(ChannelOption.SO_SNDBUF, SEND_BUFFER_BYTES)
            .handler(new ChannelInboundHandlerAdapter())
            .disableResolver()
            .connect(new InetSocketAddress(addresses.get(0), peer.port()));
    if (connecting.channel().isRegistered()) {
      connection.own(connecting.channel());
    }
    var unused =
        connecting.addListener(
            result -> {
              if (connection.isOver()) {
                return;
              }
              if (result.isSuccess()) {
                connected();
              } else if (addresses.size() > 1) {
                connect(addresses.subList(1, addresses.size()), peer);
              } else {
                notConnected(result.cause());
              }
            });
  }

  private void notConnected(Throwable cause) {
    Url proxy = endpoint.proxy();
    String what = proxy == null ? "cannot connect" : "cannot connect to the proxy " + proxy;
    if (cause instanceof ConnectTimeoutException) {
      connection.fail(Reason.TIMEOUT, what + " in time; check the address and the network");
    } else {
      connection.fail(
          Reason.UNREACHABLE, what + " (" + Failures.detail(cause) + "); check host and port");
    }
  }

  private void connected() {
    connection.opened();
    connection.watch(connection.context.settings.connectTimeout(), "no reply");
    Url proxy = endpoint.proxy();
    if (proxy == null || !tunnel) {
      secure();
      return;
    }
    String target = endpoint.url().authority();
    connection.add(new TunnelReply());
    send(
        connection,
        "CONNECT "
            + target
            + " HTTP/1.1\r\nHost: "
            + target
            + "\r\n"
            + proxy.credentials().header("Proxy-Authorization")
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
    // Netty's default can be turned off by a system property or in the caller's context.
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
    private final HeaderBlockReader reader = new HeaderBlockReader(ReplyDecoder.MAX_HEADER_BYTES);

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
            Reason.PROXY_REFUSED,
            "the proxy refused with '" + endpoint.quote(reply.startLine()) + "'");
      }
    }
  }
}
