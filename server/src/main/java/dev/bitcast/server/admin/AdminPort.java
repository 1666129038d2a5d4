package dev.bitcast.server.admin;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.server.net.Listener;
import dev.bitcast.server.net.Transport;
import dev.bitcast.server.session.Services;
import io.netty.channel.Channel;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.Future;

/** The admin port. It has its own thread, so that a long list delays no stream. */
public final class AdminPort implements AutoCloseable {
  private static final int MAX_CONNECTIONS = 64;
  private static final int CONNECTION_SECONDS = 10;

  private final Transport transport = Transport.nio("bitcast-admin", 1);
  private final Set<Channel> sockets = new LinkedHashSet<>();
  private final Services services;
  private final Watches watches;
  private final StatusPage page;
  private final Listener listener;

  @SuppressWarnings("FutureReturnValueIgnored") // The timer ends with its loop.
  private AdminPort(Services services, InetSocketAddress address) throws IOException {
    this.services = services;
    watches = new Watches(services.exchange(), services.clock(), services.uptime().nanos());
    try {
      page = new StatusPage(services, watches);
      transport.loops().scheduleWithFixedDelay(watches::tick, 1, 1, SECONDS);
      listener = Listener.open(transport, address, this::accept, cause -> {});
    } catch (IOException | RuntimeException e) {
      stopThread();
      throw e;
    }
  }

  public static AdminPort open(Services services, InetSocketAddress address) throws IOException {
    return new AdminPort(services, address);
  }

  public InetSocketAddress address() {
    return listener.address();
  }

  @Override
  public void close() {
    listener.close();
    stopThread();
    watches.close();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  private void accept(SocketChannel socket) {
    if (sockets.size() >= MAX_CONNECTIONS) {
      sockets.iterator().next().close();
    }
    sockets.add(socket);
    Future<?> deadline =
        socket.eventLoop().schedule(() -> socket.close(), CONNECTION_SECONDS, SECONDS);
    socket
        .closeFuture()
        .addListener(
            closed -> {
              sockets.remove(socket);
              deadline.cancel(false);
            });
    socket.pipeline().addLast(new HttpServerCodec(), new AdminHandler(services, page));
  }

  private void stopThread() {
    transport.loops().shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly();
  }
}
