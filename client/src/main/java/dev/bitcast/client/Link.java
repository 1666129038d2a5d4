package dev.bitcast.client;

import dev.bitcast.ntrip.Gga;
import io.netty.util.concurrent.Future;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A connection that repairs itself: from {@link #start} until {@link #close} it never gives up. Any
 * thread may call its methods.
 *
 * <pre>{@code
 * InputLink caster = Link.builder("ntrip://user:password@caster.example/MOUNT").buildInput();
 * OutputLink receiver = Link.builder("serial:///dev/ttyUSB0?baud=115200").buildOutput();
 * caster.forwardTo(receiver);
 * receiver.start();
 * caster.start();
 * }</pre>
 */
public abstract sealed class Link implements AutoCloseable permits InputLink, OutputLink {
  private static final Duration BETWEEN_DROP_REPORTS = Duration.ofSeconds(5);

  final LinkContext context;
  final LinkCounters counters;
  final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final AtomicLong unreportedDrops = new AtomicLong();
  private @Nullable Connector connector;
  private @Nullable Future<?> dropPause;
  private volatile LinkState state = LinkState.IDLE;
  private volatile Endpoint endpoint;
  private volatile @Nullable InetSocketAddress listenAddress;

  Link(Settings settings) {
    context = new LinkContext(settings);
    counters = new LinkCounters(context.loop.ticker());
    endpoint = settings.endpoints().get(0);
  }

  /**
   * Starts from one of these, or throws {@link IllegalArgumentException}:
   *
   * <pre>
   * ntrip://USER:PASSWORD@HOST:2101/MOUNT    ntrips://USER:PASSWORD@HOST:443/MOUNT
   * tcp://HOST:PORT    tcp-listen://HOST:PORT    serial:///dev/ttyUSB0?baud=115200
   * </pre>
   *
   * <p>Account and mountpoint are percent-decoded, once. Other signs may stand as they are, except
   * {@code :} in the user name and {@code @} in the mountpoint.
   */
  public static LinkBuilder builder(String url) {
    return new LinkBuilder(new EndpointBuilder(Url.parse(url)));
  }

  /** Starts from a caster's fields, which are taken as they are. */
  public static LinkBuilder builder(String host, int port, String mountpoint) {
    Url.require(port > 0, "the port must be from 1 to 65535");
    String name = mountpoint.replaceFirst("^/", "");
    return new LinkBuilder(
        new EndpointBuilder(new Url("ntrip", Credentials.NONE, Url.host(host), port, name, "")));
  }

  /**
   * Starts an output to a file, pipe or the like, which a thread of the link writes and flushes.
   * The link closes when a write fails. The caller closes the stream.
   */
  public static LinkBuilder builder(String name, OutputStream stream) {
    Device device =
        bytes -> {
          stream.write(bytes);
          stream.flush();
        };
    return new LinkBuilder(new EndpointBuilder(new Endpoint.Local(name, () -> device, false)));
  }

  /**
   * Begins to connect and returns at once. Further calls do nothing, nor does one after closing.
   */
  public Link start() {
    if (started.compareAndSet(false, true)) {
      context.start(
          () -> {
            connector = new Connector(this);
            connector.connect();
          },
          () -> end(Failures.groupEnded(endpoint)));
    }
    return this;
  }

  /** Returns where the link stands now. */
  public final LinkState state() {
    return state;
  }

  /** Returns counters that go on changing with the link. */
  public final LinkCounters counters() {
    return counters;
  }

  /** Returns the address of a link that listens, once it does; this tells what port 0 became. */
  public final Optional<InetSocketAddress> listenAddress() {
    return Optional.ofNullable(listenAddress);
  }

  /**
   * Disconnects, discards what is queued and ends every feed. A link with its own event loop waits
   * for that to end; on a caller's group this returns at once.
   */
  @Override
  public final void close() {
    if (!context.execute(() -> end(null))) {
      release();
      state = LinkState.CLOSED;
      closed.complete(null);
    }
    context.awaitOwnLoop();
  }

  /** Names the endpoint in use, without its account. */
  @Override
  public final String toString() {
    return endpoint.name();
  }

  /** Adds the handlers that carry the stream. This and what follows run on the event loop. */
  abstract void attach(Connection connection);

  /** Ends the feeds and lets go of what is queued. */
  abstract void release();

  abstract boolean hasUseForCaster();

  abstract @Nullable Gga position();

  final void adopt(Connection connection) {
    counters.connections.incrementAndGet();
    attach(connection);
    enter(LinkState.CONNECTED, connection.endpoint);
  }

  final void listening(InetSocketAddress address) {
    listenAddress = address;
    enter(LinkState.LISTENING, endpoint);
  }

  final void wake() {
    if (connector != null) {
      connector.wake();
    }
  }

  final void enter(LinkState next, Endpoint at) {
    endpoint = at;
    if (state != next && state != LinkState.CLOSED) {
      state = next;
      LinkContext.guard(() -> context.settings.listener().stateChanged(this, next));
    }
  }

  final void report(LinkException failure, Duration retryIn) {
    LinkContext.guard(() -> context.settings.listener().failed(this, failure, retryIn));
  }

  /** Counts a loss, from any thread. The listener hears of the first at once, then in sums. */
  final void dropped(long bytes) {
    counters.droppedBytes.addAndGet(bytes);
    if (unreportedDrops.getAndAdd(bytes) == 0) {
      context.execute(
          () -> {
            if (dropPause == null) {
              reportDrops();
            }
          });
    }
  }

  private void reportDrops() {
    long bytes = unreportedDrops.getAndSet(0);
    dropPause = bytes == 0 ? null : context.schedule(BETWEEN_DROP_REPORTS, this::reportDrops);
    if (bytes > 0) {
      LinkContext.guard(() -> context.settings.listener().dropped(this, bytes));
    }
  }

  final void end(@Nullable LinkException failure) {
    if (state == LinkState.CLOSED) {
      return;
    }
    if (connector != null) {
      connector.cancel();
    }
    enter(LinkState.CLOSED, endpoint);
    if (failure == null) {
      closed.complete(null);
    } else {
      report(failure, Duration.ZERO);
      closed.completeExceptionally(failure);
    }
    release();
    context.close();
  }
}
