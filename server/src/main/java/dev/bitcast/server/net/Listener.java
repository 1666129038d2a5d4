package dev.bitcast.server.net;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** A listening socket. */
public final class Listener implements AutoCloseable {
  private final Channel channel;
  private final InetSocketAddress address;

  private Listener(Channel channel, InetSocketAddress asked) {
    this.channel = channel;
    // A socket bound to 0.0.0.0 reports itself as [::].
    int port = ((InetSocketAddress) channel.localAddress()).getPort();
    this.address = new InetSocketAddress(asked.getAddress(), port);
  }

  /**
   * Binds, and blocks until that is done. {@code onAccept} runs on each new socket's event loop.
   * After {@code onAcceptFailure}, as when descriptors run out, Netty rests for a second.
   */
  public static Listener open(
      Transport transport,
      InetSocketAddress address,
      Consumer<SocketChannel> onAccept,
      Consumer<Throwable> onAcceptFailure)
      throws IOException {
    ChannelFuture bound =
        new ServerBootstrap()
            .group(transport.loops())
            .channel(transport.serverType())
            .option(ChannelOption.SO_REUSEADDR, true)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel socket) {
                    onAccept.accept(socket);
                  }
                })
            .bind(address)
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      throw new IOException(
          "cannot listen on " + text(address) + ": " + reason(bound.cause()), bound.cause());
    }
    // Behind Netty's acceptor, which must see the failure first.
    bound.channel().pipeline().addLast(new AcceptFailures(onAcceptFailure));
    return new Listener(bound.channel(), address);
  }

  /** Writes an address as {@code HOST:PORT}, without asking the DNS. */
  public static String text(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(
        NetUtil.toAddressString(address.getAddress()), address.getPort());
  }

  /** Returns a failure's message, without the system call that native transports put in front. */
  public static String reason(Throwable cause) {
    String message = cause.getMessage();
    return message == null
        ? cause.getClass().getSimpleName()
        : message.replaceFirst("^.*\\(\\.\\.\\) failed[^:]*: ", "");
  }

  public InetSocketAddress address() {
    return address;
  }

  @Override
  public void close() {
    channel.close().awaitUninterruptibly();
  }

  private static final class AcceptFailures extends ChannelInboundHandlerAdapter {
    private final Consumer<Throwable> listener;

    AcceptFailures(Consumer<Throwable> listener) {
      this.listener = listener;
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext ctx, Throwable cause) {
      listener.accept(cause);
    }
  }
}
