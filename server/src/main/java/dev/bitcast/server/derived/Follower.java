package dev.bitcast.server.derived;

import dev.bitcast.server.config.Derivation;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Claim;
import dev.bitcast.server.stream.Exchange.Denial;
import dev.bitcast.server.stream.Exchange.Publisher;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.RepairedStream;
import io.netty.util.concurrent.EventExecutor;
import org.jspecify.annotations.Nullable;

/**
 * One derived mountpoint. Each source of the mountpoint that it follows gets a stream of its own,
 * so nothing that the repairs have learnt or held passes from one base to the next. Packets come
 * under the exchange's lock, so it never enters the exchange under its own.
 */
final class Follower {
  final Derivation settings;
  private final Services services;
  private final EventExecutor loop;
  private final String mountpoint;
  private Runnable unsubscribe = () -> {};
  private byte[] station = Packet.NOTHING;
  private @Nullable RepairedStream stream;
  private boolean isDenied;
  private boolean hasWarned;

  Follower(Services services, EventExecutor loop, String mountpoint, Derivation settings) {
    this.services = services;
    this.loop = loop;
    this.mountpoint = mountpoint;
    this.settings = settings;
  }

  Follower start() {
    unsubscribe = services.exchange().subscribe(settings.from(), this::receive);
    return this;
  }

  /** Offers the mountpoint without waiting for the source's next bytes, or after a denial. */
  synchronized void tick() {
    isDenied = false;
    long staleMillis = services.configuration().mountpoint(settings.from()).staleMillis();
    Status source = services.exchange().status(settings.from());
    if (source == null || !source.hasSource()) {
      // The last tick may have come between the source's last packet and its end.
      end();
    } else if (stream != null) {
      stream.tick(mountpointNow().framesOnly());
    } else if (source.isLive(services.now(), staleMillis)) {
      begin();
    }
  }

  void close() {
    unsubscribe.run();
    end();
  }

  private synchronized void receive(Packet packet) {
    if (packet.bytes().length > 0) {
      if (stream == null && !isDenied) {
        begin();
      }
      if (stream != null) {
        stream.offer(packet);
      }
    } else if (packet.station().length == 0) {
      end();
    }
    station = packet.station();
  }

  private void begin() {
    Status source = services.exchange().status(settings.from());
    if (source == null || source.isElsewhere()) {
      return;
    }
    RepairedStream next =
        new RepairedStream(
            loop, services.uptime(), services.traffic(), settings.repairs(), station);
    next.tick(mountpointNow().framesOnly());
    stream = next;
    loop.execute(() -> claim(next));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It fails only once the loop has ended.
  private void claim(RepairedStream claimant) {
    services
        .exchange()
        .claim(mountpoint, mountpointNow().staleMillis(), () -> lose(claimant, Denial.IN_USE))
        .thenAcceptAsync(claim -> claimed(claimant, claim), this::onLoop);
  }

  /** A claim that is granted at once is used at once, ahead of the end of a short-lived source. */
  private void onLoop(Runnable task) {
    if (loop.inEventLoop()) {
      task.run();
    } else {
      loop.execute(task);
    }
  }

  private void claimed(RepairedStream claimant, Claim claim) {
    if (claim instanceof Publisher publisher) {
      claimant.open(mountpoint, services.verdicts().inspectors(), publisher);
    } else {
      lose(claimant, (Denial) claim);
    }
  }

  /** What has waited is thrown away, as it would be old by the time of another claim. */
  @SuppressWarnings("ReferenceEquality") // A stream stands for its claim.
  private synchronized void lose(RepairedStream loser, Denial reason) {
    if (stream != loser) {
      return;
    }
    end();
    isDenied = true;
    if (reason == Denial.FULL && !hasWarned) {
      hasWarned = true;
      services.log().warn("Cannot derive " + mountpoint + ": limits.mountpoints is reached");
    }
  }

  private synchronized void end() {
    if (stream != null) {
      stream.close();
      stream = null;
    }
  }

  private Mountpoint mountpointNow() {
    return services.configuration().mountpoint(mountpoint);
  }
}
