package dev.bitcast.server.stream;

import io.netty.buffer.ByteBufAllocator;
import io.netty.util.concurrent.EventExecutor;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * Serves the rovers of one event loop, with one subscription per mountpoint, so a packet crosses
 * threads once per loop. It is used on that loop only.
 */
public final class Fanout {
  /** Few, as a source on another loop can send faster than this one delivers. */
  private static final int CATCH_UP_PACKETS = 16;

  final Uptime uptime;
  final Traffic traffic;
  private final EventExecutor loop;
  private final Exchange exchange;
  private final Map<String, Feed> feeds = new HashMap<>();

  public Fanout(EventExecutor loop, Exchange exchange, Uptime uptime, Traffic traffic) {
    this.loop = loop;
    this.exchange = exchange;
    this.uptime = uptime;
    this.traffic = traffic;
  }

  /** Hands the outlets every packet that has reached this loop. */
  public void flush() {
    List.copyOf(feeds.values()).forEach(feed -> feed.deliverUpTo(Integer.MAX_VALUE));
  }

  /** Delivers what came before a rover joins, so that it gets none of it. Not for a delivery. */
  void catchUp(String mountpoint) {
    Feed feed = feeds.get(mountpoint);
    if (feed != null) {
      feed.deliverUpTo(CATCH_UP_PACKETS);
    }
  }

  Feed feed(String mountpoint) {
    return feeds.computeIfAbsent(mountpoint, Feed::new);
  }

  /** The rovers of one mountpoint on this loop. */
  final class Feed {
    private final String mountpoint;
    private final Set<Outlet> outlets = new LinkedHashSet<>();
    private final Backlog inbox = new Backlog(Packet.NOTHING, traffic.dropped()::add);
    private final Runnable unsubscribe;
    private boolean drainScheduled;
    // A copy to loop over, as a write can make an outlet leave.
    private Outlet @Nullable [] snapshot;
    private byte @Nullable [] station;

    private Feed(String mountpoint) {
      this.mountpoint = mountpoint;
      this.unsubscribe = exchange.subscribe(mountpoint, this::receive);
    }

    void add(Outlet outlet) {
      outlets.add(outlet);
      snapshot = null;
      if (station != null) {
        outlet.offer(Packet.notice(station), null, uptime.millis());
      }
    }

    void remove(Outlet outlet) {
      outlets.remove(outlet);
      snapshot = null;
      if (outlets.isEmpty()) {
        feeds.remove(mountpoint);
        unsubscribe.run();
      }
    }

    private synchronized void receive(Packet packet) {
      inbox.add(packet, uptime.millis());
      if (!drainScheduled) {
        drainScheduled = true;
        try {
          loop.execute(this::drain);
        } catch (RejectedExecutionException stopped) {
          // The loop has ended, and its rovers with it.
        }
      }
    }

    private void drain() {
      long now = uptime.millis();
      Packet packet = next(now);
      if (packet != null) {
        // One packet a turn, so that a busy source cannot keep the loop from its sockets.
        loop.execute(this::drain);
        deliver(packet, now);
      }
    }

    private void deliverUpTo(int packets) {
      long now = uptime.millis();
      Packet packet;
      for (int i = 0; i < packets && (packet = next(now)) != null; i++) {
        deliver(packet, now);
      }
    }

    private synchronized @Nullable Packet next(long now) {
      Packet packet = inbox.poll(now);
      drainScheduled = packet != null;
      return packet;
    }

    private void deliver(Packet packet, long now) {
      station = packet.station;
      if (snapshot == null) {
        snapshot = outlets.toArray(new Outlet[0]);
      }
      Outlet[] takers = snapshot;
      Wire wire =
          packet.bytes.length == 0 ? null : new Wire(ByteBufAllocator.DEFAULT, packet.bytes);
      try {
        // Here the cache misses overlap. Between system calls, each would be waited for alone.
        for (Outlet outlet : takers) {
          outlet.prefetch();
        }
        for (Outlet outlet : takers) {
          outlet.offer(packet, wire, now);
        }
      } finally {
        if (wire != null) {
          wire.release();
        }
      }
    }
  }
}
