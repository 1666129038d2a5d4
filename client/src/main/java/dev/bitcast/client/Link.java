package dev.bitcast.client;

import dev.bitcast.client.internal.feed.LinkTraffic;
import dev.bitcast.client.internal.feed.QueueRules;
import dev.bitcast.client.internal.net.Connector;
import dev.bitcast.client.internal.net.Endpoint;
import dev.bitcast.client.internal.net.Failures;
import dev.bitcast.client.internal.net.LinkEvents;
import dev.bitcast.client.internal.net.LinkFailure;
import dev.bitcast.client.internal.net.LinkLoop;
import dev.bitcast.client.internal.net.Medium;
import dev.bitcast.client.internal.net.PeerConnection;
import dev.bitcast.client.internal.net.Url;
import dev.bitcast.client.internal.net.UrlLogin;
import dev.bitcast.client.internal.serial.Device;
import dev.bitcast.client.internal.serial.DeviceEndpoint;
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

  final LinkSettings settings;
  final LinkLoop loop;
  final LinkTraffic traffic;
  final QueueRules queues;
  final LinkEvents events = new Events();
  final CompletableFuture<Void> closed = new CompletableFuture<>();
  private final LinkCounters counters;
  private final AtomicBoolean started = new AtomicBoolean();
  private final AtomicLong unreportedDrops = new AtomicLong();
  private @Nullable Connector connector;
  private @Nullable Future<?> dropPause;
  private volatile LinkState state = LinkState.IDLE;
  private volatile Endpoint endpoint;
  private volatile @Nullable InetSocketAddress listenAddress;

  Link(LinkSettings settings) {
    this.settings = settings;
    loop = settings.newLoop();
    traffic = new LinkTraffic(loop::now);
    counters = new LinkCounters(traffic);
    queues = new QueueRules(settings.queueBytes(), settings.queueAge(), loop::now, events::dropped);
    endpoint = settings.endpoints().get(0);
  }

  /**
   * Starts from one of these, or throws {@link IllegalArgumentException}:
   *
   * <pre>
   * ntrip://USER:PASSWORD@HOST:2101/MOUNT    ntrips://USER:PASSWORD@HOST:443/MOUNT
   * tcp://HOST:PORT    tcp-listen://HOST:PORT    udp://HOST:PORT    udp-listen://HOST:PORT
   * serial:///dev/ttyUSB0?baud=115200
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
        new EndpointBuilder(new Url("ntrip", UrlLogin.NONE, Url.host(host), port, name, "")));
  }

  /**
   * Starts an output to a file, pipe or the like, which a thread of the link writes and flushes.
   * The link closes when a write fails. The caller closes the stream.
   */
  public static LinkBuilder builder(String name, OutputStream stream) {
    Device device =
        (bytes, offset) -> {
          stream.write(bytes, offset, bytes.length - offset);
          stream.flush();
          return bytes.length - offset;
        };
    return new LinkBuilder(
        new EndpointBuilder(new DeviceEndpoint(name, Medium.STREAM, () -> device)));
  }

  /**
   * Starts an output to files that rotate, by the {@linkplain LinkBuilder#clock clock}. It makes
   * their folders, appends to a file that exists, and changes files between frames. After a
   * failure, such as a full disk, it tries again like any other link.
   */
  public static LinkBuilder builder(FilePattern files) {
    return new LinkBuilder(new EndpointBuilder(files));
  }

  /**
   * Begins to connect and returns at once. Further calls do nothing, nor does one after closing.
   */
  public Link start() {
    if (started.compareAndSet(false, true)) {
      loop.start(
          () -> {
            connector = new Connector(loop, events, settings.endpoints());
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
   * Disconnects, discards what is queued and ends every feed. Any thread may call it. When it
   * returns, a serial port is free, which can take a tenth of a second. A link with its own event
   * loop also waits for that to end.
   */
  @Override
  public final void close() {
    if (!loop.execute(() -> end(null))) {
      release();
      state = LinkState.CLOSED;
      closed.complete(null);
    }
    loop.awaitClosed();
  }

  /** Names the endpoint in use, without its account. */
  @Override
  public final String toString() {
    return endpoint.name();
  }

  /** Adds the handlers that carry the stream. This and what follows run on the event loop. */
  abstract void attach(PeerConnection connection);

  /** Ends the feeds and lets go of what is queued. */
  abstract void release();

  abstract boolean hasUseForCaster();

  abstract @Nullable Gga position();

  /** Sends the commands if this is the receiver that they are for, and then runs {@code done}. */
  final void setUp(PeerConnection connection, Runnable done) {
    ReceiverCommands commands = settings.commands();
    if (commands != null && connection.endpoint.equals(settings.endpoints().get(0))) {
      commands.script.send(connection, done);
    } else {
      done.run();
    }
  }

  final void wake() {
    if (connector != null) {
      connector.wake();
    }
  }

  final void end(@Nullable LinkFailure failure) {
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
      closed.completeExceptionally(report(failure, Duration.ZERO));
    }
    release();
    loop.close();
  }

  private void enter(LinkState next, Endpoint at) {
    endpoint = at;
    if (state != next && state != LinkState.CLOSED) {
      state = next;
      LinkLoop.guard(() -> settings.listener().stateChanged(this, next));
    }
  }

  private LinkException report(LinkFailure failure, Duration retryIn) {
    LinkException told = new LinkException(failure);
    LinkLoop.guard(() -> settings.listener().failed(this, told, retryIn));
    return told;
  }

  private void reportDrops() {
    long bytes = unreportedDrops.getAndSet(0);
    dropPause = bytes == 0 ? null : loop.schedule(BETWEEN_DROP_REPORTS, this::reportDrops);
    if (bytes > 0) {
      LinkLoop.guard(() -> settings.listener().dropped(this, bytes));
    }
  }

  /** Kept apart, as its methods are public. */
  private final class Events implements LinkEvents {
    @Override
    public boolean isOutput() {
      return Link.this instanceof OutputLink;
    }

    @Override
    public boolean hasUseForCaster() {
      return Link.this.hasUseForCaster();
    }

    @Override
    public @Nullable Gga position() {
      return Link.this.position();
    }

    @Override
    public void idle(Endpoint at) {
      enter(LinkState.IDLE, at);
    }

    @Override
    public void connecting(Endpoint at) {
      enter(LinkState.CONNECTING, at);
    }

    @Override
    public void listening(InetSocketAddress address) {
      listenAddress = address;
      enter(LinkState.LISTENING, endpoint);
    }

    @Override
    public void connected(PeerConnection connection) {
      traffic.connections.incrementAndGet();
      attach(connection);
      enter(LinkState.CONNECTED, connection.endpoint);
    }

    @Override
    public void waiting(Endpoint at, LinkFailure failure, Duration retryIn) {
      enter(LinkState.WAITING, at);
      report(failure, retryIn);
    }

    @Override
    public void stalled(LinkFailure failure) {
      report(failure, Duration.ZERO);
    }

    @Override
    public void ended(LinkFailure failure) {
      end(failure);
    }

    @Override
    public void warn(String warning) {
      loop.runOnLoop(() -> LinkLoop.guard(() -> settings.listener().warned(Link.this, warning)));
    }

    /** The listener hears of the first loss at once, and then in sums. */
    @Override
    public void dropped(long bytes) {
      traffic.droppedBytes.addAndGet(bytes);
      if (unreportedDrops.getAndAdd(bytes) == 0) {
        loop.execute(
            () -> {
              if (dropPause == null) {
                reportDrops();
              }
            });
      }
    }
  }
}
