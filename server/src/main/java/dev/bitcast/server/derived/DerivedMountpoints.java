package dev.bitcast.server.derived;

import dev.bitcast.server.config.Derivation;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Status;
import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps the derived mountpoints running that the settings ask for. In a cluster the node that has a
 * source derives from it, so no stream crosses to a node that has no rover for it.
 */
public final class DerivedMountpoints implements AutoCloseable {
  private final Services services;
  private final List<EventExecutor> loops = new ArrayList<>();
  private final Map<String, Follower> running = new HashMap<>();
  private boolean closed;

  public DerivedMountpoints(Services services, EventLoopGroup loops) {
    this.services = services;
    loops.forEach(this.loops::add);
  }

  /** Starts and stops them, and runs their timers. It is due a few times a second. */
  public synchronized void reconcile() {
    Map<String, Derivation> wanted = new HashMap<>();
    services
        .configuration()
        .named()
        .forEach(
            (name, mountpoint) -> {
              Derivation derivation = mountpoint.derivation();
              if (derivation != null && !closed && !isElsewhere(derivation.from())) {
                wanted.put(name, derivation);
              }
            });
    Map.copyOf(running)
        .forEach(
            (name, follower) -> {
              if (!follower.settings.equals(wanted.get(name))) {
                running.remove(name);
                follower.close();
              }
            });
    wanted.forEach(
        (name, derivation) ->
            running.computeIfAbsent(name, key -> follow(name, derivation)).tick());
  }

  @Override
  public synchronized void close() {
    closed = true;
    reconcile();
  }

  private Follower follow(String name, Derivation derivation) {
    // A name keeps its loop, so that a stream has ended before its successor claims the name.
    EventExecutor loop = loops.get(Math.floorMod(name.hashCode(), loops.size()));
    return new Follower(services, loop, name, derivation).start();
  }

  private boolean isElsewhere(String mountpoint) {
    Status status = services.exchange().status(mountpoint);
    return status != null && status.isElsewhere();
  }
}
