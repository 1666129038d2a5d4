package dev.bitcast.client.internal.net;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among a host's addresses. One that takes a connection and then carries nothing, like a
 * balancer without a back end, goes behind the others. Event loop only.
 */
public final class AddressRotation {
  /** A write succeeds even to a peer that is closing, so a shorter connection proves nothing. */
  private static final Duration SHORTEST_USEFUL = Duration.ofSeconds(2);

  private final LinkLoop loop;

  /** Kept by address, as name servers shuffle their answers. */
  private final Set<InetAddress> useless = new HashSet<>();

  private List<InetAddress> known = List.of();
  private @Nullable InetAddress current;
  private boolean repeats;
  private long usedSince;

  public AddressRotation(LinkLoop loop) {
    this.loop = loop;
  }

  /** Returns the addresses in the order to try them. */
  public List<InetAddress> order(List<InetAddress> found) {
    known = found;
    useless.retainAll(found);
    InetAddress again = repeats ? current : null;
    repeats = false;
    if (again == null && !hasUntried()) {
      useless.clear();
    }
    return found.stream()
        .sorted(
            Comparator.comparing(each -> each.equals(again) ? 0 : useless.contains(each) ? 2 : 1))
        .toList();
  }

  public void use(InetAddress address) {
    current = address;
    usedSince = loop.now();
  }

  /** Judges the address in use by its connection. */
  public void ended(PeerConnection connection) {
    if (!connection.carriedData() || loop.now() - usedSince < SHORTEST_USEFUL.toNanos()) {
      moveOn();
    } else {
      useless.remove(current);
    }
  }

  /** Has the next try go to the same address, whatever came of this one. */
  public void repeat() {
    repeats = true;
  }

  /** Tells whether this round through the addresses has one left. */
  public boolean hasUntried() {
    return !useless.containsAll(known);
  }

  void moveOn() {
    if (current != null) {
      useless.add(current);
    }
  }
}
