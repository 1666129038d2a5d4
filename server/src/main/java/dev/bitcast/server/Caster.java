package dev.bitcast.server;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.admin.AdminPort;
import dev.bitcast.server.cluster.ClusterExchange;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Addresses;
import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.Limits;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.NatsServer;
import dev.bitcast.server.config.Secret;
import dev.bitcast.server.derived.DerivedMountpoints;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.net.Transport;
import dev.bitcast.server.relay.Relays;
import dev.bitcast.server.session.ConnectionLog;
import dev.bitcast.server.session.OpenConnections;
import dev.bitcast.server.session.Refusals;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.session.Workers;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.LocalExchange;
import dev.bitcast.server.stream.Traffic;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running NTRIP caster. It owns its threads, which keep the JVM alive until {@link #close}. Any
 * thread may call it.
 *
 * <pre>{@code
 * Caster caster = Caster.builder().listen("0.0.0.0:2101").sourcePassword("secret").start();
 * }</pre>
 */
public final class Caster implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Caster.class);

  /** What has been started, last first. */
  private final Deque<Runnable> stops = new ArrayDeque<>();

  private final Reloader reloader;
  private final InetSocketAddress address;
  private @Nullable InetSocketAddress tlsAddress;
  private @Nullable InetSocketAddress adminAddress;

  private Caster(Reloader reloader, Clock clock, LongSupplier nanos) throws IOException {
    this.reloader = reloader;
    try {
      address = start(clock, nanos);
    } catch (IOException | RuntimeException | LinkageError e) {
      close();
      throw e;
    }
  }

  /** Returns a builder for a caster on 127.0.0.1:2101 that nobody may upload to. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a salted, slow hash for the configuration file. It blocks for a fraction of a second.
   *
   * @throws IllegalArgumentException unless the password has 1 to 256 characters, none a control
   */
  public static String hashPassword(String password) {
    return Secret.hash(password);
  }

  /**
   * Returns a hash of so many rounds in place of 600,000. A caster computes each account's hash
   * once after it starts, so few rounds let many accounts in quickly. They are safe only for a long
   * random password.
   *
   * @throws IllegalArgumentException for such a password as {@link #hashPassword(String)} refuses,
   *     or unless the rounds are from 1,000 to 9,999,999
   */
  public static String hashPassword(String password, int rounds) {
    return Secret.hash(password, rounds);
  }

  /** Returns the address of the plain NTRIP port, with the port that was bound. */
  public InetSocketAddress address() {
    return address;
  }

  /** Returns the address of the TLS port, if the configuration file asks for one. */
  public Optional<InetSocketAddress> tlsAddress() {
    return Optional.ofNullable(tlsAddress);
  }

  /** Returns the address of the admin port, if there is one. */
  public Optional<InetSocketAddress> adminAddress() {
    return Optional.ofNullable(adminAddress);
  }

  /**
   * Reads the configuration file and the certificate now, and blocks meanwhile. The caster also
   * does this by itself, about two seconds after one of them changes.
   *
   * @throws IOException with the file, line and mistake; the old settings then stay
   */
  public void reload() throws IOException {
    reloader.reload();
  }

  /**
   * Stops listening, gives rovers up to two seconds to take what is left, and ends the threads. It
   * blocks meanwhile, and does nothing when called again.
   */
  @Override
  public synchronized void close() {
    while (!stops.isEmpty()) {
      stops.pop().run();
    }
  }

  private InetSocketAddress start(Clock clock, LongSupplier nanos) throws IOException {
    LongSupplier millis = () -> nanos.getAsLong() / 1_000_000;
    Configuration initial = reloader.configuration();
    ConnectionLog log = new ConnectionLog();
    stops.push(log::close);
    Logins logins =
        new Logins(nanos, () -> reloader.configuration().limits().failedLoginsPerMinute());
    stops.push(logins::close);
    Exchange exchange = openExchange(millis);
    Services services =
        new Services(
            clock,
            nanos,
            reloader::configuration,
            reloader::status,
            exchange,
            logins,
            new OpenConnections(),
            new Refusals(),
            new Traffic(),
            log);
    Transport transport = Transport.fastest();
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
    repeat(chores, 250, logins::tick);
    repeat(chores, 250, relays::reconcile);
    repeat(chores, 250, derived::reconcile);
    if (exchange instanceof LocalExchange local) {
      repeat(chores, 1000, local::tick);
    }
    repeat(chores, 1000, () -> services.connections().enforce(reloader.configuration()));
    repeat(chores, 1000, reloader::poll);
    LOG.debug("Sockets use {}", transport.name());
    return plain.address();
  }

  private Exchange openExchange(LongSupplier millis) throws IOException {
    Supplier<Limits> limits = () -> reloader.configuration().limits();
    if (reloader.configuration().cluster() == null) {
      return new LocalExchange(millis, limits);
    }
    ClusterExchange cluster =
        ClusterExchange.open(
            millis, () -> Objects.requireNonNull(reloader.configuration().cluster()), limits);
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

  /**
   * Collects the settings, on one thread. What is set here wins over the configuration file. A
   * value that cannot be used throws {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final Map<String, Account> accounts = new HashMap<>();
    private @Nullable Path file;
    private @Nullable InetSocketAddress listen;
    private @Nullable InetSocketAddress admin;
    private List<NatsServer> natsServers = List.of();
    private Clock clock = Clock.systemUTC();
    private LongSupplier nanos = System::nanoTime;

    private Builder() {}

    /** Sets the YAML file, which is needed for TLS, rights, relays and nearest-base routing. */
    public Builder configuration(Path file) {
      this.file = Objects.requireNonNull(file, "file");
      return this;
    }

    /**
     * Sets the NTRIP port as {@code HOST:PORT}. A port alone is on loopback, and 0 is any port. A
     * host name is resolved at once, which may block.
     */
    public Builder listen(String address) {
      listen = Addresses.parse(address);
      return this;
    }

    /** Opens the admin port, written as for {@link #listen}. Beyond loopback it needs a token. */
    public Builder admin(String address) {
      admin = Addresses.parse(address);
      return this;
    }

    /**
     * Joins the casters that use the same NATS. The URLs, like {@code nats://HOST:4222}, are
     * separated by commas. It needs {@code io.nats:jnats} among the dependencies.
     */
    public Builder cluster(String urls) {
      natsServers = NatsServer.parseAll(urls);
      return this;
    }

    /** Lets a source with this password, under any user name, upload any mountpoint. */
    public Builder sourcePassword(String password) {
      return add(Account.ANY_SOURCE, password, MountpointNames.ALL, MountpointNames.NONE);
    }

    /**
     * Adds an account that may download every mountpoint. With neither this nor a file, rovers need
     * no account.
     */
    public Builder rover(String user, String password) {
      if (accounts.containsKey(Account.validName(user))) {
        throw new IllegalArgumentException("the user '" + user + "' is given twice");
      }
      return add(user, password, MountpointNames.NONE, MountpointNames.ALL);
    }

    /**
     * Replaces the system's time, for dates, deadlines, rates and the age of data alike. All of the
     * caster's threads read it, so it must not block; nor may it step back. A cluster's own
     * timeouts stay in real time, as NATS does.
     */
    public Builder clock(Clock clock) {
      this.clock = Objects.requireNonNull(clock, "clock");
      nanos = () -> clock.millis() * 1_000_000;
      return this;
    }

    /**
     * Reads the files as {@link #start} would, and opens no port. Settings that cannot work, and a
     * certificate that is about to expire, are logged as warnings.
     *
     * @throws IOException with the file, line and mistake
     */
    public void check() throws IOException {
      read();
    }

    /**
     * Starts a caster, and blocks until it listens. The caller closes it.
     *
     * @throws IOException with the file, line and mistake, the address that cannot be bound, or why
     *     NATS refuses this caster; a NATS that is merely unreachable is joined later
     */
    public Caster start() throws IOException {
      NettyVersion.requireRecent();
      LongSupplier source = nanos;
      long origin = source.getAsLong();
      return new Caster(read(), clock, () -> source.getAsLong() - origin);
    }

    private Reloader read() throws IOException {
      Reloader reloader =
          new Reloader(new ConfigurationReader(file, listen, admin, natsServers, accounts), clock);
      Cluster cluster = reloader.configuration().cluster();
      if (cluster != null) {
        try {
          ClusterExchange.check(cluster);
        } catch (NoClassDefFoundError missing) {
          throw new IOException("a cluster needs the library io.nats:jnats", missing);
        }
      }
      return reloader;
    }

    private Builder add(
        String name, String password, MountpointNames upload, MountpointNames download) {
      Secret secret = Secret.ofPassword(password);
      accounts.put(name, new Account(name, secret, upload, download, Integer.MAX_VALUE));
      return this;
    }
  }
}
