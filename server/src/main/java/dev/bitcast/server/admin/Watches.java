package dev.bitcast.server.admin;

import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.stream.StreamReport;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Follows the streams that somebody is looking at, and no others. One thread uses it. */
final class Watches {
  static final int MAX_WATCHES = 32;
  static final long LINGER_MILLIS = 10_000;

  private record Viewed(Watch watch, Runnable unsubscribe, long at) {}

  private final Exchange exchange;
  private final Clock clock;
  private final LongSupplier nanos;

  /** In the order of the last look. */
  private final Map<String, Viewed> viewed = new LinkedHashMap<>();

  Watches(Exchange exchange, Clock clock, LongSupplier nanos) {
    this.exchange = exchange;
    this.clock = clock;
    this.nanos = nanos;
  }

  /** Starts or prolongs a watch. Returns null while the mountpoint has no source. */
  @Nullable StreamReport look(String mountpoint) {
    Viewed before = viewed.remove(mountpoint);
    if (viewed.size() == MAX_WATCHES) {
      end(viewed.keySet().iterator().next());
    }
    Watch watch = before == null ? new Watch(clock) : before.watch;
    Runnable unsubscribe =
        before == null ? exchange.subscribe(mountpoint, watch::receive) : before.unsubscribe;
    viewed.put(mountpoint, new Viewed(watch, unsubscribe, nanos.getAsLong()));
    Status status = exchange.status(mountpoint);
    return watch.report(status != null && status.hasSource());
  }

  /** Ends the watches that nobody has looked at lately. */
  void tick() {
    long now = nanos.getAsLong();
    Map.copyOf(viewed)
        .forEach(
            (mountpoint, view) -> {
              if ((now - view.at) / 1_000_000 >= LINGER_MILLIS) {
                end(mountpoint);
              }
            });
  }

  void close() {
    List.copyOf(viewed.keySet()).forEach(this::end);
  }

  private void end(String mountpoint) {
    Viewed view = viewed.remove(mountpoint);
    if (view != null) {
      view.unsubscribe.run();
    }
  }
}
