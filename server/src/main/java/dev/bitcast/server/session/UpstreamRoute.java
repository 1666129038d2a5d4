package dev.bitcast.server.session;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Relay;
import dev.bitcast.server.health.Upstreams;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.server.stream.Inlet;
import dev.bitcast.server.stream.Outlet;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.text.Printable;
import io.netty.buffer.Unpooled;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Gives one rover its own connection to another caster, such as a VRS, from its first position on.
 * That stream tells where the rover is, so it never enters the exchange.
 */
final class UpstreamRoute implements Route {
  private static final Duration POSITION_INTERVAL = Duration.ofSeconds(5);

  private final Services services;
  private final Connection connection;
  private final Outlet outlet;
  private @Nullable Gga position;
  private @Nullable Upstream upstream;
  private boolean closed;

  UpstreamRoute(Services services, Connection connection, Outlet outlet) {
    this.services = services;
    this.connection = connection;
    this.outlet = outlet;
  }

  @Override
  public void moveTo(Gga gga) {
    // Without a fix it is a guess, at which a network would place its station.
    if (gga.quality() != 0) {
      position = gga;
      connect();
    }
  }

  @Override
  public void tick(long now) {}

  @Override
  public void reconsider(@Nullable Account account) {
    Relay relay = settings().relayPerRover();
    if (upstream != null && (relay == null || !relay.url().equals(upstream.relay.url()))) {
      disconnect();
      connect();
    }
  }

  @Override
  public boolean serves(Mountpoint settings) {
    return settings.relayPerRover() != null;
  }

  @Override
  public void close() {
    closed = true;
    disconnect();
  }

  private void connect() {
    Relay relay = settings().relayPerRover();
    if (closed || relay == null || position == null) {
      return;
    }
    if (upstream == null) {
      upstream = new Upstream(relay);
    }
    upstream.link.updatePosition(position);
    upstream.link.start();
  }

  private void disconnect() {
    if (upstream != null) {
      upstream.end();
      upstream = null;
    }
  }

  private Mountpoint settings() {
    return services.configuration().mountpoint(connection.mountpoint);
  }

  /** A link, which reconnects by itself. */
  private final class Upstream implements LinkListener, Publisher {
    final Relay relay;
    final InputLink link;
    private @Nullable Inlet inlet;
    private volatile boolean ended;

    Upstream(Relay relay) {
      this.relay = relay;
      link =
          relay
              .link(settings().staleMillis())
              .eventLoopGroup(connection.channel.eventLoop())
              .clock(services.clock())
              .positionInterval(POSITION_INTERVAL)
              .listener(this)
              .buildInput();
      link.bytes().listen(this::received);
    }

    @Override
    public void stateChanged(Link changed, LinkState state) {
      if (state != LinkState.CONNECTED) {
        // Behind the bytes that the link has queued for this loop.
        connection.later(this::endStream);
      }
    }

    @Override
    public void failed(Link failed, LinkException failure, Duration retryIn) {
      report(Upstreams.failure(Printable.line(String.valueOf(failure.getMessage()))));
    }

    @Override
    public void publish(Packet packet) {
      if (!ended) {
        outlet.take(packet);
      }
    }

    /** The evidence is left out, as it may hold the virtual station's position. */
    @Override
    public void describe(Description description) {
      report(
          description.inspection().findings().stream()
              .filter(CasterFinding::serious)
              .findFirst()
              .map(
                  found ->
                      new CasterFinding(
                          found.kind(),
                          true,
                          found.summary(),
                          "This is so in a rover's own stream.",
                          found.remedy()))
              .orElse(null));
    }

    @Override
    public void close() {}

    /** The inspector calls it too, on another thread. */
    private synchronized void report(@Nullable CasterFinding fault) {
      if (!ended) {
        services.verdicts().upstreams().report(connection.mountpoint, this, fault);
      }
    }

    void end() {
      synchronized (this) {
        ended = true;
        services.verdicts().upstreams().remove(connection.mountpoint, this);
      }
      link.close();
      endStream();
    }

    private void received(byte[] bytes) {
      if (ended) {
        return;
      }
      if (inlet == null) {
        StreamEntry undeclared = StreamEntry.builder(connection.mountpoint).build();
        inlet =
            new Inlet(
                connection.channel.eventLoop(),
                services.uptime(),
                services.verdicts().inspectors(),
                this,
                undeclared);
      }
      inlet.framesOnly(settings().framesOnly());
      inlet.add(Unpooled.wrappedBuffer(bytes));
      inlet.flush();
    }

    /** Discards a frame that is half received. */
    private void endStream() {
      if (inlet != null) {
        inlet.close();
        inlet = null;
      }
    }
  }
}
