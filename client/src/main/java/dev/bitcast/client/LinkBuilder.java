package dev.bitcast.client;

import static dev.bitcast.client.internal.net.Url.require;
import static java.util.Objects.requireNonNull;

import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.LinkTimes;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.net.UrlLogin;
import dev.bitcast.client.internal.ntrip.CasterConnector;
import dev.bitcast.client.internal.ntrip.NtripEndpoint;
import dev.bitcast.client.internal.ntrip.PositionSender;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.mavlink.MavlinkPacker;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.StreamEntry;
import io.netty.channel.EventLoopGroup;
import io.netty.handler.ssl.SslContext;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Describes a link. One thread uses a builder, and may build many links from it. A setting that
 * cannot work is refused with an {@link IllegalArgumentException}, at the latest when building.
 * Settings for casters have no effect on other links.
 */
public final class LinkBuilder {
  private static final Duration LONGEST = Duration.ofDays(365);

  private final EndpointBuilder endpoint;
  private final List<Endpoint> fallbacks = new ArrayList<>();
  private @Nullable GeodeticPosition position;
  private Duration positionInterval = Duration.ofSeconds(10);
  private @Nullable String talker;
  private @Nullable ReceiverCommands commands;
  private @Nullable Supplier<MavlinkPacker> mavlink;
  private Duration connectTimeout = Duration.ofSeconds(10);
  private Duration silenceTimeout = Duration.ofSeconds(15);
  private Duration firstDelay = Duration.ofSeconds(1);
  private @Nullable Duration maxDelay;
  private int queueBytes = 4 << 20;
  private Duration queueAge = Duration.ofSeconds(5);
  private boolean lossless;
  private Clock clock = Clock.systemUTC();
  private @Nullable LinkListener listener;
  private @Nullable EventLoopGroup group;
  private @Nullable Executor executor;

  LinkBuilder(EndpointBuilder endpoint) {
    this.endpoint = endpoint;
  }

  /** Sets the user name, taken as it is. An upload by NTRIP 1 has none. */
  public LinkBuilder user(String user) {
    endpoint.login = new UrlLogin(UrlLogin.toWire(user), endpoint.login.password());
    return this;
  }

  /** Sets the password, taken as it is. */
  public LinkBuilder password(String password) {
    endpoint.login = new UrlLogin(endpoint.login.user(), UrlLogin.toWire(password));
    return this;
  }

  /** Sets the version of NTRIP to ask in; {@link NtripVersion#AUTO} by default. */
  public LinkBuilder version(NtripVersion version) {
    endpoint.version = requireNonNull(version);
    return this;
  }

  /** Names the application to the caster, like {@code Tractor/2.1}, in printable ASCII. */
  public LinkBuilder userAgent(String product) {
    require(product.matches("[!-~][ -~]{0,199}"), "a user agent is 1 to 200 ASCII characters");
    endpoint.product = product.replaceFirst("^NTRIP +", "");
    return this;
  }

  /** Offers the caster a sourcetable record for an upload. */
  public LinkBuilder streamEntry(StreamEntry entry) {
    endpoint.entry = requireNonNull(entry);
    return this;
  }

  /** Turns TLS on or off, on any port. It is on for {@code ntrips}, and checks the host name. */
  public LinkBuilder tls(boolean tls) {
    endpoint.tls = tls;
    return this;
  }

  /** Turns TLS on with a context of the caller's. The host name is checked all the same. */
  public LinkBuilder tls(SslContext context) {
    require(context.isClient(), "the TLS context is not a client's");
    endpoint.context = context;
    return tls(true);
  }

  /** Has TLS trust the certificates in a PEM file in place of the system's. */
  public LinkBuilder trustedCertificates(Path pem) {
    endpoint.trusted = requireNonNull(pem);
    return this;
  }

  /** Has TLS present a certificate chain with its unencrypted key, both as PEM. */
  public LinkBuilder clientCertificate(Path chain, Path key) {
    endpoint.chain = requireNonNull(chain);
    endpoint.key = requireNonNull(key);
    return this;
  }

  /** Connects through an HTTP proxy, given as {@code http://[USER:PASSWORD@]HOST:PORT}. */
  public LinkBuilder proxy(String url) {
    Url proxy = Url.parse(url.contains("://") ? url : "http://" + url);
    require(
        proxy.scheme().equals("http") && !proxy.host().isEmpty(),
        "a proxy is written like http://HOST:PORT");
    endpoint.proxy = proxy.port() < 0 ? proxy.withPort(80) : proxy;
    return this;
  }

  /**
   * Adds a place to turn to when those before it fail. Its address, account, version, TLS and proxy
   * are taken from {@code other} as it is now; all else is this builder's.
   */
  public LinkBuilder fallback(LinkBuilder other) {
    fallbacks.add(other.place());
    fallbacks.addAll(List.copyOf(other.fallbacks));
    return this;
  }

  /** Sends this position to the caster, whatever {@link InputLink#updatePosition} is given. */
  public LinkBuilder position(GeodeticPosition position) {
    this.position = requireNonNull(position);
    return this;
  }

  /** Sets how often the position is repeated: every 10 s by default, and every second at most. */
  public LinkBuilder positionInterval(Duration interval) {
    require(interval.toSeconds() >= 1, "the position interval must be at least 1 s");
    positionInterval = checked(interval);
    return this;
  }

  /**
   * Sends a receiver's GGA under this talker. Some casters know only {@code GP}, where receivers of
   * several constellations write {@code GN}.
   */
  public LinkBuilder ggaTalker(String talker) {
    require(talker.matches("[A-Z]{2}"), "a talker is two capital letters, like GP");
    this.talker = talker;
    return this;
  }

  /**
   * Sends these commands at each connection, to an output before any of the stream. They are for a
   * receiver, so a caster cannot have them, and a fallback does not get them.
   */
  public LinkBuilder commands(ReceiverCommands commands) {
    this.commands = requireNonNull(commands);
    return this;
  }

  /**
   * Makes an output send its RTCM 3 frames as {@link MavlinkPacker} packs them, under these ids.
   * Other bytes are left out, which {@link LinkListener#warned} tells.
   */
  public LinkBuilder mavlink(int systemId, int componentId) {
    var unusedOnceChecked = new MavlinkPacker(systemId, componentId);
    mavlink = () -> new MavlinkPacker(systemId, componentId);
    return this;
  }

  /** Limits each of name lookup, connecting and the wait for a reply; 10 s by default. */
  public LinkBuilder connectTimeout(Duration timeout) {
    connectTimeout = checked(timeout);
    return this;
  }

  /**
   * Reconnects when an input gets no data, or a peer takes none, for this long; 15 s by default.
   */
  public LinkBuilder silenceTimeout(Duration timeout) {
    silenceTimeout = checked(timeout);
    return this;
  }

  /**
   * Sets the wait after a failure, which doubles from {@code first} up to {@code max}, with jitter.
   * A refusal by a caster waits ten times {@code first} or more. The defaults are 1 s, and 30 s for
   * casters or else 4 s.
   */
  public LinkBuilder backoff(Duration first, Duration max) {
    require(first.compareTo(max) <= 0, "the first delay is longer than the longest");
    firstDelay = checked(first);
    maxDelay = checked(max);
    return this;
  }

  /** Bounds what waits for each consumer or peer; 4 MiB and 5 s by default. */
  public LinkBuilder queueLimit(int bytes, Duration age) {
    require(bytes > 0, "the queue must hold at least one byte");
    queueAge = checked(age);
    queueBytes = bytes;
    return this;
  }

  /**
   * Makes an output keep everything until a peer takes it, for sending a recording. The caller then
   * bounds memory, by waiting for {@link OutputLink#drained} between writes.
   */
  public LinkBuilder lossless() {
    lossless = true;
    return this;
  }

  /** Sets the clock that dates epochs, positions and files. Timers follow the event loop's time. */
  public LinkBuilder clock(Clock clock) {
    this.clock = requireNonNull(clock);
    return this;
  }

  /** Sets who hears of states, failures and drops. Without one they are logged through SLF4J. */
  public LinkBuilder listener(LinkListener listener) {
    this.listener = requireNonNull(listener);
    return this;
  }

  /**
   * Runs the link on the caller's NIO, epoll, kqueue or io_uring group, which it leaves running.
   * Shutting the group down closes the link. Consumers then run on the event loop and must not
   * block, unless {@link #executor} is set. Without a group the link has threads of its own, and
   * consumers may block.
   */
  public LinkBuilder eventLoopGroup(EventLoopGroup group) {
    this.group = requireNonNull(group);
    return this;
  }

  /** Runs the consumers of each {@link Feed} on the caller's executor. */
  public LinkBuilder executor(Executor executor) {
    this.executor = requireNonNull(executor);
    return this;
  }

  /** Returns a link that receives a stream once it is started. */
  public InputLink buildInput() {
    LinkSettings settings = settings();
    require(!lossless, "only an output can be lossless");
    require(mavlink == null, "only an output can send MAVLink");
    for (Endpoint place : settings.endpoints()) {
      requireMountpoint(place);
      require(!place.medium().isWriteOnly(), "an output stream or file cannot be read");
    }
    return new InputLink(settings);
  }

  /** Returns a link that sends a stream once it is started; to a caster, it uploads. */
  public OutputLink buildOutput() {
    LinkSettings settings = settings();
    for (Endpoint place : settings.endpoints()) {
      requireMountpoint(place);
      if (place instanceof NtripEndpoint caster && caster.version() == 1) {
        require(
            caster.tcp().url().login().fitsSourceLine(),
            "NTRIP 1 cannot upload with a space in the password");
      }
    }
    return new OutputLink(settings);
  }

  /**
   * Asks the caster once for its sourcetable, ignoring any mountpoint. The future completes on an
   * event loop, or fails there with a {@link LinkException}.
   */
  public CompletableFuture<Sourcetable> fetchSourcetable() {
    LinkSettings settings = settings();
    if (settings.endpoints().get(0) instanceof NtripEndpoint caster) {
      return fetchSourcetable(settings.newLoop(), caster);
    }
    throw new IllegalArgumentException(
        "only a caster has a sourcetable; use ntrip:// or ntrips://");
  }

  private static CompletableFuture<Sourcetable> fetchSourcetable(
      LinkLoop loop, NtripEndpoint caster) {
    CompletableFuture<Sourcetable> result = new CompletableFuture<>();
    var unused = result.whenComplete((table, failure) -> loop.execute(loop::close));
    Consumer<LinkFailure> failed =
        failure -> result.completeExceptionally(new LinkException(failure));
    loop.start(
        () -> CasterConnector.fetchSourcetable(loop, caster, result::complete, failed),
        () -> failed.accept(Failures.groupEnded(caster)));
    return result;
  }

  private Endpoint place() {
    return endpoint.build(clock, mavlink != null);
  }

  private LinkSettings settings() {
    List<Endpoint> endpoints = new ArrayList<>(List.of(place()));
    endpoints.addAll(fallbacks);
    require(
        fallbacks.isEmpty() || endpoints.stream().noneMatch(Endpoint::listens),
        "a link that listens can neither have nor be a fallback");
    Medium medium = endpoints.get(0).medium();
    require(
        commands == null || (medium != Medium.CASTER && !medium.isWriteOnly()),
        "commands are for a receiver, not for a caster or file");
    boolean hasCaster = endpoints.stream().anyMatch(NtripEndpoint.class::isInstance);
    return new LinkSettings(
        List.copyOf(endpoints),
        new LinkTimes(
            connectTimeout,
            silenceTimeout,
            firstDelay,
            maxDelay != null ? maxDelay : Duration.ofSeconds(hasCaster ? 30 : 4)),
        new PositionSender.Rules(position, positionInterval, talker, clock),
        commands,
        mavlink,
        queueBytes,
        queueAge,
        lossless,
        clock,
        listener != null ? listener : new LoggingListener(),
        group,
        executor);
  }

  private static void requireMountpoint(Endpoint place) {
    require(
        !(place instanceof NtripEndpoint caster) || !caster.tcp().url().path().isEmpty(),
        "the mountpoint is missing, as in ntrip://HOST:PORT/MOUNT");
  }

  private static Duration checked(Duration time) {
    require(time.compareTo(Duration.ZERO) > 0, "a time must be more than zero");
    // Longer ones overflow as nanoseconds, and mean "never" anyway.
    return time.compareTo(LONGEST) > 0 ? LONGEST : time;
  }
}
