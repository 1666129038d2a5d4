package dev.bitcast.server.session;

import static dev.bitcast.hostile.Checks.require;
import static java.time.ZoneOffset.UTC;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.bitcast.hostile.Buffers;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.server.access.Logins;
import dev.bitcast.server.access.OutsideLogins;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.health.Verdicts;
import dev.bitcast.server.stream.LocalExchange;
import dev.bitcast.server.stream.Traffic;
import dev.bitcast.server.stream.Uptime;
import io.netty.buffer.ByteBuf;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.util.concurrent.ImmediateEventExecutor;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A caster's sessions over sockets in memory, on one thread and in simulated time. */
public final class EmbeddedCaster implements AutoCloseable {
  private static final ConnectionLog LOG = new ConnectionLog();
  private static final Clock WALL = Clock.fixed(Instant.EPOCH, UTC);

  private final Buffers buffers = new Buffers();
  private final List<Peer> peers = new ArrayList<>();
  private final Services services;
  private final Tables tables;
  private long millis;
  private final Uptime uptime = new Uptime(() -> millis * 1_000_000);

  /** Takes accounts whose passwords need no slow hash, as that would run on another thread. */
  public EmbeddedCaster(Configuration configuration) {
    LocalExchange exchange = new LocalExchange(uptime, configuration::limits);
    services =
        new Services(
            WALL,
            uptime,
            () -> configuration,
            () -> SettingsStatus.SOUND,
            exchange,
            new Verdicts(exchange, () -> configuration, uptime, WALL),
            new Logins(uptime.nanos(), () -> configuration.limits().failedLoginsPerMinute()),
            new OpenConnections(),
            new Refusals(),
            new OutsideLogins(null, () -> 0, line -> {}),
            ConnectionEvents.NONE,
            new Traffic(),
            LOG);
    tables = new Tables(services, ImmediateEventExecutor.INSTANCE);
  }

  public Services services() {
    return services;
  }

  /** Returns the id of the oldest open connection. Ids count up from a random start. */
  public long oldestId() {
    return services.connections().all().stream().mapToLong(open -> open.id).min().orElseThrow();
  }

  /** Opens a connection, which from a balancer has to start with a PROXY header. */
  public Peer connect(boolean fromBalancer) {
    Peer peer = new Peer();
    peers.add(peer);
    Consumer<InetSocketAddress> serve = address -> peer.worker.accept(peer.socket, address, false);
    if (fromBalancer) {
      ProxyHeader.await(services, peer.socket, EmbeddedSocket.ADDRESS, serve);
    } else {
      serve.accept(EmbeddedSocket.ADDRESS);
    }
    return peer;
  }

  public void advance(Duration time) {
    millis += time.toMillis();
    services.verdicts().inspectors().catchUp();
    for (Peer peer : peers) {
      peer.socket.advanceTimeBy(time.toMillis(), MILLISECONDS);
      peer.worker.tick();
    }
    settle();
  }

  /** Lets every deadline pass, and checks that nothing is left. */
  @Override
  public void close() {
    advance(Duration.ofHours(1));
    advance(Duration.ofHours(1));
    require(peers.stream().noneMatch(Peer::isOpen), "every idle connection is closed");
    require(services.connections().all().isEmpty(), "every connection is forgotten");
    peers.forEach(peer -> peer.socket.finishAndReleaseAll());
    buffers.requireReleased();
    services.logins().close();
  }

  /** Twice, as the tasks of one socket give others to those before it. */
  private void settle() {
    for (int round = 0; round < 2; round++) {
      peers.forEach(peer -> peer.socket.runPendingTasks());
    }
  }

  /** The other end of a connection. */
  public final class Peer {
    private final EmbeddedSocket socket = new EmbeddedSocket();
    private final Worker worker =
        new Worker(services, tables, socket.eventLoop(), watched -> () -> false);

    private Peer() {
      socket.freezeTime();
      socket.config().setAllocator(buffers);
    }

    public Peer send(byte[] bytes) {
      if (isOpen()) {
        socket.writeInbound(buffers.copyOf(bytes));
        settle();
      }
      return this;
    }

    public void endInput() {
      if (isOpen()) {
        socket.pipeline().fireUserEventTriggered(ChannelInputShutdownEvent.INSTANCE);
        settle();
      }
    }

    /** Returns what the caster has sent since the last call. */
    public String read() {
      StringBuilder text = new StringBuilder();
      for (ByteBuf next = socket.readOutbound(); next != null; next = socket.readOutbound()) {
        text.append(Bytes.take(next));
      }
      return text.toString();
    }

    public boolean isOpen() {
      return socket.isOpen();
    }
  }
}
