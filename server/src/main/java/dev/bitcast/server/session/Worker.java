package dev.bitcast.server.session;

import dev.bitcast.server.net.Liveness;
import dev.bitcast.server.stream.Fanout;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The connections of one event loop, and their one timer. It is used on that loop only. */
final class Worker {
  private static final int MIN_VISITS = 256;
  private static final int MAX_TICKS_PER_ROUND = 8;

  final Services services;
  final Tables tables;
  final Fanout fanout;
  final Function<SocketChannel, Liveness> liveness;
  // Closed connections leave it when their turn comes.
  private final Deque<Connection> connections = new ArrayDeque<>();

  Worker(
      Services services,
      Tables tables,
      EventExecutor loop,
      Function<SocketChannel, Liveness> liveness) {
    this.liveness = liveness;
    this.tables = tables;
    this.services = services;
    this.fanout = new Fanout(loop, services.exchange(), services.uptime(), services.traffic());
  }

  void accept(SocketChannel channel, InetSocketAddress address, boolean tls) {
    Connection connection =
        new Connection(services.connections().nextId(), channel, address, tls, services.now());
    connection.session = new Handshake(this, connection);
    channel.pipeline().addLast(connection.session);
    connections.add(connection);
    services.connections().opened(connection, services.configuration().limits());
    channel.closeFuture().addListener(closed -> closed(connection));
  }

  /** Visits a share of a large crowd, since a visit costs nearly as much as a delivery. */
  void tick() {
    long now = services.now();
    int count = connections.size();
    int visits = Math.min(count, Math.max(MIN_VISITS, count / MAX_TICKS_PER_ROUND));
    for (int i = 0; i < visits; i++) {
      Connection connection = connections.removeFirst();
      if (connection.session != null && connection.channel.isOpen()) {
        connections.addLast(connection);
        try {
          connection.session.tick(now);
          if (connection.reporter != null) {
            connection.reporter.tick(now);
          }
        } catch (RuntimeException fault) {
          // Thrown further, it would stop the timer of every other connection.
          connection.channel.pipeline().fireExceptionCaught(fault);
        }
      }
    }
  }

  void shutDown(Predicate<Connection> which) {
    for (Connection connection : List.copyOf(connections)) {
      if (connection.session != null && connection.channel.isOpen() && which.test(connection)) {
        connection.endsBecause(Session.SHUTDOWN);
        connection.session.shutDown();
      }
    }
  }

  private void closed(Connection connection) {
    services.connections().closed(connection);
    // Later, as the socket may have closed in the middle of the session's own work.
    connection.later(
        () -> {
          if (connection.session != null) {
            connection.session.closed();
          }
          if (connection.reporter != null) {
            connection.reporter.ended(connection.endReason());
          }
          services.log().ended(connection.facts(), services.now(), connection.endReason());
        });
  }
}
