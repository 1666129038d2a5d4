package dev.bitcast.server.session;

import dev.bitcast.server.stream.Fanout;
import io.netty.channel.socket.SocketChannel;
import io.netty.util.concurrent.EventExecutor;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The connections of one event loop, and their one timer. It is used on that loop only. */
final class Worker {
  final Services services;
  final Fanout fanout;
  private final Set<Connection> connections = new LinkedHashSet<>();

  Worker(Services services, EventExecutor loop) {
    this.services = services;
    this.fanout =
        new Fanout(loop, services.exchange(), services.time().millis(), services.traffic());
  }

  void accept(SocketChannel channel, InetSocketAddress address, boolean tls) {
    Connection connection = new Connection(channel, address, tls, services.now());
    connection.session = new Handshake(this, connection);
    channel.pipeline().addLast(connection.session);
    connections.add(connection);
    services.census().opened(connection, services.configuration().limits());
    channel.closeFuture().addListener(closed -> closed(connection));
  }

  void tick() {
    long now = services.now();
    for (Connection connection : List.copyOf(connections)) {
      if (connection.session != null && connection.channel.isOpen()) {
        try {
          connection.session.tick(now);
        } catch (RuntimeException fault) {
          // Thrown further, it would stop the timer of every other connection.
          connection.channel.pipeline().fireExceptionCaught(fault);
        }
      }
    }
  }

  void shutDown(Predicate<Connection> which) {
    for (Connection connection : List.copyOf(connections)) {
      if (connection.session != null && which.test(connection)) {
        connection.endsBecause(Session.SHUTDOWN);
        connection.session.shutDown();
      }
    }
  }

  private void closed(Connection connection) {
    connections.remove(connection);
    services.census().closed(connection);
    // Later, as the socket may have closed in the middle of the session's own work.
    connection.later(
        () -> {
          if (connection.session != null) {
            connection.session.closed();
          }
          services.log().ended(connection.facts(), services.now(), connection.endReason());
        });
  }
}
