package dev.bitcast.server.relay;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkException;
import dev.bitcast.client.LinkListener;
import dev.bitcast.client.LinkState;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Relay;
import dev.bitcast.server.health.Upstreams;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Claim;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.server.stream.Inlet;
import dev.bitcast.text.Printable;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.EventLoop;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One relay: a link to another caster that is a mountpoint's source while it is connected. */
final class Pull implements LinkListener {
  final Relay settings;
  private final Services services;
  private final EventLoop loop;
  private final String mountpoint;
  private final InputLink link;

  // The rest belongs to the event loop.
  private boolean connected;
  private @Nullable ByteBuf awaitingClaim;
  private @Nullable Inlet inlet;

  Pull(Services services, EventLoop loop, String mountpoint, Relay settings) {
    this.services = services;
    this.loop = loop;
    this.mountpoint = mountpoint;
    this.settings = settings;
    link =
        settings
            .link(mountpointNow().staleMillis())
            .eventLoopGroup(loop)
            .clock(services.clock())
            .listener(this)
            .buildInput();
  }

  Pull start() {
    link.bytes().listen(this::received);
    link.start();
    return this;
  }

  void close() {
    link.close();
    // Behind whatever the link still reports.
    loop.execute(() -> services.verdicts().upstreams().remove(mountpoint, this));
  }

  @Override
  public void stateChanged(Link changed, LinkState state) {
    connected = state == LinkState.CONNECTED;
    if (connected) {
      services.verdicts().upstreams().remove(mountpoint, this);
      claim();
    } else {
      // Behind the bytes that the link has queued for this loop.
      loop.execute(this::release);
    }
  }

  @Override
  public void failed(Link failed, LinkException failure, Duration retryIn) {
    String reason = Printable.line(String.valueOf(failure.getMessage()));
    services.verdicts().upstreams().report(mountpoint, this, Upstreams.failure(reason));
    services.log().warn("Relay " + mountpoint + ": " + reason);
  }

  private void received(byte[] bytes) {
    if (inlet != null) {
      inlet.framesOnly(mountpointNow().framesOnly());
      inlet.add(Unpooled.wrappedBuffer(bytes));
      inlet.flush();
      return;
    }
    if (connected && awaitingClaim == null) {
      claim();
    }
    if (awaitingClaim != null) {
      awaitingClaim.writeBytes(bytes);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It fails only once the loop has ended.
  private void claim() {
    ByteBuf early = Unpooled.buffer(0);
    awaitingClaim = early;
    services
        .exchange()
        .claim(mountpoint, mountpointNow().staleMillis(), () -> loop.execute(this::release))
        .thenAcceptAsync(claim -> claimed(claim, early), loop);
  }

  @SuppressWarnings("ReferenceEquality") // The buffer stands for its claim.
  private void claimed(Claim claim, ByteBuf early) {
    boolean stillWanted = awaitingClaim == early;
    if (stillWanted) {
      awaitingClaim = null;
    }
    if (!(claim instanceof Publisher publisher)) {
      return; // The next bytes ask again.
    }
    if (stillWanted) {
      StreamEntry undeclared = StreamEntry.builder(mountpoint).build();
      inlet =
          new Inlet(
              loop, services.uptime(), services.verdicts().inspectors(), publisher, undeclared);
      received(ByteBufUtil.getBytes(early));
    } else {
      publisher.close();
    }
  }

  private void release() {
    awaitingClaim = null;
    if (inlet != null) {
      inlet.close();
      inlet = null;
    }
  }

  private Mountpoint mountpointNow() {
    return services.configuration().mountpoint(mountpoint);
  }
}
