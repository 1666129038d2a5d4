package dev.bitcast.server;

import dev.bitcast.server.access.OutsideLogins;
import dev.bitcast.server.cluster.ClusterExchange;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Addresses;
import dev.bitcast.server.config.Cluster;
import dev.bitcast.server.config.Configuration.Tls;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.GivenSettings;
import dev.bitcast.server.config.LoginService;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.NatsServer;
import dev.bitcast.server.config.Secret;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.ProgramSource;
import dev.bitcast.server.stream.ProgramSubscriber;
import dev.bitcast.server.stream.Uptime;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * A running NTRIP caster. It owns its threads, which keep the JVM alive until {@link #close}. Any
 * thread may call it.
 *
 * <pre>{@code
 * Caster caster = Caster.builder().listen("0.0.0.0:2101").sourcePassword("secret").start();
 * }</pre>
 */
public final class Caster implements AutoCloseable {
  private final Reloader reloader;
  private final RunningParts parts;

  private Caster(Reloader reloader, RunningParts parts) {
    this.reloader = reloader;
    this.parts = parts;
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
    return parts.address;
  }

  /** Returns the address of the TLS port, if there is one. */
  public Optional<InetSocketAddress> tlsAddress() {
    return Optional.ofNullable(parts.tlsAddress);
  }

  /** Returns the address of the admin port, if there is one. */
  public Optional<InetSocketAddress> adminAddress() {
    return Optional.ofNullable(parts.adminAddress);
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

  /** Returns the sources and rovers that are connected to this caster now. */
  public List<ConnectionInfo> connections() {
    long now = parts.services.now();
    return parts.services.connections().all().stream()
        .filter(connection -> connection.facts().role() != Connection.Role.REQUEST)
        .map(connection -> new ConnectionInfo(connection, now))
        .toList();
  }

  /** Ends a connection, and tells whether there was one with this id. The peer may log in again. */
  public boolean disconnect(long id) {
    return parts.services.connections().end(id, "ended by the program");
  }

  /**
   * Makes the program a mountpoint's source, until the stream is closed. It needs no account, and
   * is otherwise like any source: after {@code stale-seconds} of silence another may take over, and
   * writing then fails. What is written goes out at once. Any thread may write.
   *
   * @throws IOException if the mountpoint has a source or takes none
   * @throws IllegalArgumentException if no mountpoint can have this name
   */
  public OutputStream publish(String mountpoint) throws IOException {
    Services services = parts.services;
    MountpointNames.requireValid(mountpoint);
    return new ProgramSource(
            mountpoint, () -> services.configuration().mountpoint(mountpoint), parts.loops.next())
        .open(services.exchange(), services.uptime(), services.verdicts().inspectors());
  }

  /**
   * Gives the program what a rover would get of a mountpoint, which need not have a source yet. The
   * consumer is called in order, on a thread that carries no stream, and owns each array. While it
   * blocks, whole epochs are dropped after five seconds; if it throws, that is logged.
   *
   * @throws IllegalArgumentException if no mountpoint can have this name, or this one serves each
   *     rover by its position
   */
  public MountpointSubscription subscribe(String mountpoint, Consumer<byte[]> consumer) {
    Services services = parts.services;
    MountpointNames.requireValid(mountpoint);
    if (!services.configuration().mountpoint(mountpoint).hasOwnStream()) {
      throw new IllegalArgumentException(mountpoint + " has no stream of its own");
    }
    ProgramSubscriber subscriber =
        new ProgramSubscriber(
            parts.subscribers, services.uptime(), Objects.requireNonNull(consumer, "consumer"));
    Runnable unsubscribe = services.exchange().subscribe(mountpoint, subscriber);
    services.connections().subscribed(mountpoint, 1);
    services.exchange().subscribed(mountpoint).toCompletableFuture().join();
    return new MountpointSubscription(
        subscriber,
        () -> {
          unsubscribe.run();
          services.connections().subscribed(mountpoint, -1);
        });
  }

  /**
   * Stops listening, gives rovers up to two seconds to take what is left, and ends the threads. It
   * blocks meanwhile, and does nothing when called again.
   */
  @Override
  public void close() {
    parts.stop();
  }

  /**
   * Collects the settings, on one thread. What is set here wins over the configuration file. A
   * value that cannot be used throws {@link IllegalArgumentException}.
   */
  public static final class Builder {
    private final Map<String, Account> accounts = new HashMap<>();
    private final Map<String, Map<String, ?>> mountpoints = new LinkedHashMap<>();
    private @Nullable Path file;
    private @Nullable Tls tls;
    private OutsideLogins.@Nullable Program decider;
    private @Nullable CasterListener listener;
    private @Nullable InetSocketAddress listen;
    private @Nullable InetSocketAddress admin;
    private List<NatsServer> natsServers = List.of();
    private Clock clock = Clock.systemUTC();
    private LongSupplier nanos = System::nanoTime;

    private Builder() {}

    /** Sets the YAML file, with all that {@code bitcast serve} offers. */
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

    /**
     * Opens a TLS port, written as for {@link #listen}. The PEM files hold the certificate with its
     * chain, and the key. They are read again when they change.
     */
    public Builder tls(String address, Path certificate, Path key) {
      tls =
          new Tls(
              Addresses.parse(address),
              Objects.requireNonNull(certificate, "certificate"),
              Objects.requireNonNull(key, "key"),
              null);
      return this;
    }

    /** Opens a TLS port with the program's own keys, whose renewal is then its own matter. */
    public Builder tls(String address, SSLContext context) {
      tls =
          new Tls(Addresses.parse(address), null, null, Objects.requireNonNull(context, "context"));
      return this;
    }

    /**
     * Sets up a mountpoint, or all that match a pattern with {@code *}. The settings have the keys
     * of the configuration file, with maps and lists as there, and are checked by {@link #start}.
     *
     * <pre>{@code
     * builder.mountpoint("NEAREST", Map.of("nearest", Map.of("bases", List.of("NORTH", "TOWN"))));
     * }</pre>
     */
    public Builder mountpoint(String name, Map<String, ?> settings) {
      mountpoints.put(Objects.requireNonNull(name, "name"), new LinkedHashMap<>(settings));
      return this;
    }

    /** Lets the program decide the logins of names that are no account, within five seconds. */
    public Builder logins(LoginDecider decider) {
      return logins(decider, Duration.ofSeconds(LoginService.TIMEOUT_SECONDS));
    }

    /** The same within another time, of up to 20 seconds. It is real time, whatever the clock. */
    public Builder logins(LoginDecider decider, Duration timeout) {
      Objects.requireNonNull(decider, "decider");
      if (timeout.isNegative()
          || timeout.isZero()
          || timeout.compareTo(Duration.ofSeconds(LoginService.MAX_TIMEOUT_SECONDS)) > 0) {
        throw new IllegalArgumentException("the timeout must be above 0, and 20 seconds at most");
      }
      this.decider = new OutsideLogins.Program(login -> LoginDecision.ask(decider, login), timeout);
      return this;
    }

    /** Sets who hears of connections, positions and usage. */
    public Builder listener(CasterListener listener) {
      this.listener = Objects.requireNonNull(listener, "listener");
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
     * Adds an account that may download every mountpoint. Without this, a file and a {@link #logins
     * decider}, rovers need no account.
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
      read().logWarnings();
    }

    /**
     * Does as {@link #check} does, but returns the warnings, one line each.
     *
     * @throws IOException with the file, line and mistake
     */
    public List<String> warnings() throws IOException {
      return read().warnings();
    }

    /**
     * Starts a caster, and blocks until it listens. The caller closes it.
     *
     * @throws IOException with the file, line and mistake, the address that cannot be bound, or why
     *     NATS refuses this caster; a NATS that is merely unreachable is joined later
     */
    public Caster start() throws IOException {
      NettyVersion.requireRecent();
      Uptime uptime = Uptime.fromNow(nanos);
      Reloader reloader = read();
      reloader.logWarnings();
      return new Caster(
          reloader,
          new RunningParts(reloader, new RunningParts.Hooks(clock, uptime, decider, listener)));
    }

    private Reloader read() throws IOException {
      GivenSettings given =
          new GivenSettings(
              listen,
              tls,
              admin,
              natsServers,
              Map.copyOf(accounts),
              new LinkedHashMap<>(mountpoints),
              decider != null);
      Reloader reloader = new Reloader(new ConfigurationReader(file, given), clock);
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
