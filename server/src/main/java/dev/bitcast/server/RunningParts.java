package dev.bitcast.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.access.OutsideLogins;
import dev.bitcast.server.admin.AdminPort;
import dev.bitcast.server.cluster.ClusterExchange;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Limits;
import dev.bitcast.server.derived.DerivedMountpoints;
import dev.bitcast.server.health.Verdicts;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.net.Transport;
import dev.bitcast.server.relay.Relays;
import dev.bitcast.server.session.ConnectionEvents;
import dev.bitcast.server.session.ConnectionLog;
import dev.bitcast.server.session.OpenConnections;
import dev.bitcast.server.session.Refusals;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.session.Workers;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.LocalExchange;
import dev.bitcast.server.stream.Traffic;
import dev.bitcast.server.stream.Uptime;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the parts of a caster in their order, and stops them in the opposite one. */
final class RunningParts {
  private static final Logger LOG = LoggerFactory.getLogger(Caster.class);

  /** What the embedding program has given, beyond settings. */
  record Hooks(
      Clock clock,
      Uptime uptime,
      OutsideLogins.@Nullable Program decider,
      @Nullable CasterListener listener) {}

  final Services services;
  final EventLoopGroup loops;
  final InetSocketAddress address;
  @Nullable InetSocketAddress tlsAddress;
  @Nullable InetSocketAddress adminAddress;

  /** Runs the program's subscribers, each on a thread of its own while it has something. */
  final ExecutorService subscribers =
      Executors.newCachedThreadPool(new DefaultThreadFactory("bitcast-subscriber", true));

  /** What has been started, last first. */
  private final Deque<Runnable> stops = new ArrayDeque<>(List.of(subscribers::shutdownNow));

  private final Reloader reloader;

  RunningParts(Reloader reloader, Hooks hooks) throws IOException {
    this.reloader = reloader;
    try {
      services = openServices(hooks);
      Transport transport = Transport.fastest();
      loops = transport.loops();
      address = start(services, transport);
    } catch (IOException | RuntimeException | LinkageError e) {
      stop();
      throw e;
    }
  }

  synchronized void stop() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private Services openServices(Hooks hooks) throws IOException {
    Clock clock = hooks.clock;
    Uptime uptime = hooks.uptime;
    ConnectionLog log = new ConnectionLog();
    stops.push(log::close);
    Logins logins =
        new Logins(uptime.nanos(), () -> reloader.configuration().limits().failedLoginsPerMinute());
    stops.push(logins::close);
    OutsideLogins outside = new OutsideLogins(hooks.decider, uptime.nanos(), log::warn);
    stops.push(outside::close);
    ConnectionEvents events = ConnectionEvents.NONE;
    if (hooks.listener != null) {
      ListenerQueue queue = new ListenerQueue(hooks.listener, uptime);
      stops.push(queue::close);
      events = queue;
    }
    Exchange exchange = openExchange(uptime);
    return new Services(
        clock,
        uptime,
        reloader::configuration,
        reloader::status,
        exchange,
        new Verdicts(exchange, reloader::configuration, uptime, clock),
        logins,
        new OpenConnections(),
        new Refusals(),
        outside,
        events,
        new Traffic(),
        log);
  }

  private InetSocketAddress start(Services services, Transport transport) throws IOException {
    Configuration initial = reloader.configuration();
    stops.push(() -> transport.loops().shutdownGracefully(0, 1, SECONDS).awaitUninterruptibly());
    Workers workers = new Workers(services, transport);
    stops.push(workers::shutDown);

    Listener plain =
        Listener.open(
            transport, initial.listen(), s -> workers.accept(s, null), workers::acceptFailed);
    stops.push(plain::close);
    if (initial.tls() != null) {
      Listener tls =
          Listener.open(
              transport,
              initial.tls().listen(),
              socket -> workers.accept(socket, Objects.requireNonNull(reloader.tls())),
              workers::acceptFailed);
      stops.push(tls::close);
      tlsAddress = tls.address();
    }
    if (initial.admin() != null) {
      AdminPort admin = AdminPort.open(services, initial.admin().listen());
      stops.push(admin::close);
      adminAddress = admin.address();
    }
    Relays relays = new Relays(services, transport.loops());
    stops.push(relays::close);
    DerivedMountpoints derived = new DerivedMountpoints(services, transport.loops());
    stops.push(derived::close);
    derived.reconcile();
    relays.reconcile();
    // Two threads, so that a file system that hangs holds up nothing else.
    ScheduledExecutorService chores =
        Executors.newScheduledThreadPool(2, new DefaultThreadFactory("bitcast-chores", true));
    stops.push(chores::shutdownNow);
    repeat(chores, 250, services.logins()::tick);
    repeat(chores, 250, relays::reconcile);
    repeat(chores, 250, derived::reconcile);
    repeat(chores, 1000, services.verdicts()::tick);
    if (services.exchange() instanceof LocalExchange local) {
      repeat(chores, 1000, local::tick);
    }
    repeat(chores, 1000, () -> services.connections().enforce(reloader.configuration()));
    repeat(chores, 1000, reloader::poll);
    LOG.debug("Sockets use {}", transport.name());
    return plain.address();
  }

  private Exchange openExchange(Uptime uptime) throws IOException {
    Supplier<Limits> limits = () -> reloader.configuration().limits();
    if (reloader.configuration().cluster() == null) {
      return new LocalExchange(uptime, limits);
    }
    ClusterExchange cluster =
        ClusterExchange.open(
            uptime, () -> Objects.requireNonNull(reloader.configuration().cluster()), limits);
    stops.push(cluster::close);
    return cluster;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Faults are logged, and the task ends at close.
  private static void repeat(ScheduledExecutorService executor, long millis, Runnable chore) {
    Runnable guarded =
        () -> {
          try {
            chore.run();
          } catch (RuntimeException fault) {
            LOG.error("A periodic task failed", fault);
          }
        };
    executor.scheduleWithFixedDelay(guarded, millis, millis, MILLISECONDS);
  }
}
