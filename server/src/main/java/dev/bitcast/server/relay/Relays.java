package dev.bitcast.server.relay;

import dev.bitcast.server.config.Relay;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Status;
import io.netty.channel.EventLoopGroup;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Keeps those relays running that the settings and the rovers ask for. */
public final class Relays implements AutoCloseable {
  /** A relay on demand stays this long after its last rover, who may be reconnecting. */
  private static final long LINGER_MILLIS = 10_000;

  private final Services services;
  private final EventLoopGroup loops;
  private final Map<String, Pull> running = new HashMap<>();
  private final Map<String, Long> wantedAt = new HashMap<>();
  private boolean closed;

  public Relays(Services services, EventLoopGroup loops) {
    this.services = services;
    this.loops = loops;
  }

  /** Starts and stops relays. */
  public synchronized void reconcile() {
    long now = services.now();
    Map<String, Relay> wanted = new HashMap<>();
    Set<String> inDemand = services.originsInDemand();
    wantedAt.values().removeIf(time -> now - time >= LINGER_MILLIS);
    services
        .configuration()
        .named()
        .forEach(
            (name, mountpoint) -> {
              Relay relay = mountpoint.relay();
              if (relay == null || relay.perRover() || closed) {
                return;
              }
              if (!relay.onDemand() || inDemand.contains(name)) {
                wantedAt.put(name, now);
              }
              Status status = services.exchange().status(name);
              // In a cluster, one node pulls for all.
              if (wantedAt.containsKey(name) && (status == null || !status.isElsewhere())) {
                wanted.put(name, relay);
              }
            });
    for (Map.Entry<String, Pull> pull : Map.copyOf(running).entrySet()) {
      if (!pull.getValue().settings.equals(wanted.get(pull.getKey()))) {
        running.remove(pull.getKey());
        pull.getValue().close();
      }
    }
    wanted.forEach(
        (name, relay) ->
            running.computeIfAbsent(
                name, key -> new Pull(services, loops.next(), name, relay).start()));
  }

  @Override
  public synchronized void close() {
    closed = true;
    reconcile();
  }
}
