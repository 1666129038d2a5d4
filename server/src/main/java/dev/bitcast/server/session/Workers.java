package dev.bitcast.server.session;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.bitcast.server.net.Listener;
import dev.bitcast.server.net.RenegotiationGuard;
import dev.bitcast.server.net.Transport;
import io.netty.channel.AdaptiveRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs the NTRIP connections of a caster on its event loops. */
@SuppressWarnings("FutureReturnValueIgnored") // Timers end with their loops.
public final class Workers {
  private static final long TICK_MILLIS = 250;
  private static final long SHUTDOWN_NANOS = 2_000_000_000;

  /** Linux doubles this. It is room for what is in flight over a slow link. */
  private static final int SEND_BUFFER = 32 << 10;

  /** Low, as what Netty has taken can no longer be dropped. */
  private static final WriteBufferWaterMark WATER_MARK = new WriteBufferWaterMark(2048, 4096);

  /** Small at first, as io_uring keeps a buffer waiting on every socket. */
  private static final RecvByteBufAllocator READS =
      new AdaptiveRecvByteBufAllocator(128, 256, 16_384);

  private final Services services;
  private final Transport transport;
  private final Tables tables;
  private final Map<EventExecutor, Worker> workers = new HashMap<>();

  /** The arithmetic of TLS handshakes runs here, where it delays no stream. */
  private final ExecutorService handshakes =
      Executors.newFixedThreadPool(
          Runtime.getRuntime().availableProcessors(),
          new DefaultThreadFactory("bitcast-tls", true));

  public Workers(Services services, Transport transport) {
    this.tables = new Tables(services);
    this.services = services;
    this.transport = transport;
    for (EventExecutor loop : transport.loops()) {
      Worker worker = new Worker(services, tables, loop, transport::watch);
      workers.put(loop, worker);
      loop.scheduleWithFixedDelay(worker::tick, TICK_MILLIS, TICK_MILLIS, MILLISECONDS);
    }
  }

  /** Takes a new socket, on its event loop. */
  public void accept(SocketChannel socket, @Nullable SslContext tls) {
    InetSocketAddress address = socket.remoteAddress();
    Worker worker = workers.get(socket.eventLoop());
    // A peer that has reset the connection already has no address.
    if (address == null || worker == null) {
      socket.close();
      return;
    }
    socket
        .config()
        .setAllowHalfClosure(true)
        .setTcpNoDelay(true)
        .setKeepAlive(true)
        .setSendBufferSize(SEND_BUFFER)
        .setWriteBufferWaterMark(WATER_MARK)
        .setRecvByteBufAllocator(READS);
    transport.tune(socket);
    if (services.configuration().isBalancer(address)) {
      ProxyHeader.await(services, socket, address, peer -> serve(worker, socket, peer, tls));
    } else {
      serve(worker, socket, address, tls);
    }
  }

  private void serve(
      Worker worker, SocketChannel socket, InetSocketAddress address, @Nullable SslContext tls) {
    if (tls != null) {
      SslHandler handler = tls.newHandler(socket.alloc(), handshakes);
      handler.setHandshakeTimeoutMillis(0); // The deadline of the request covers it.
      socket.pipeline().addLast(new RenegotiationGuard(handler), handler);
    }
    worker.accept(socket, address, tls != null);
  }

  /** Makes room after a socket could not be accepted. */
  public void acceptFailed(Throwable cause) {
    services.log().warn("Cannot accept connections for now: " + Listener.reason(cause));
    services.connections().shed(services.now() - 1000);
  }

  /** Ends the sources, and gives the rovers two seconds to take what was sent. It blocks. */
  public void shutDown() {
    long deadline = System.nanoTime() + SHUTDOWN_NANOS;
    shutDown(connection -> connection.role != Connection.Role.ROVER);
    workers.forEach((loop, worker) -> loop.submit(worker.fanout::flush).awaitUninterruptibly());
    shutDown(connection -> true);
    for (Connection connection : services.connections().all()) {
      connection
          .channel
          .closeFuture()
          .awaitUninterruptibly(deadline - System.nanoTime(), NANOSECONDS);
    }
    tables.close();
    handshakes.shutdownNow();
  }

  private void shutDown(Predicate<Connection> which) {
    workers.forEach(
        (loop, worker) -> loop.submit(() -> worker.shutDown(which)).awaitUninterruptibly());
  }
}
