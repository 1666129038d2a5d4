package dev.bitcast.server.session;

import dev.bitcast.server.access.PeerText;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts refusals, and keeps the latest for the operator. Any thread may call it. */
public final class Refusals {
  static final int MAX_RECENT = 200;

  /** One address cannot push everybody else out of the record. */
  static final int MAX_PER_ADDRESS = 20;

  /**
   * A refusal and its repetitions. The texts are printable, but a peer chose them.
   *
   * @param last when it last happened
   * @param explanation a sentence for the operator, which may say more than the peer was told
   */
  public record Entry(
      Instant last,
      long count,
      InetAddress address,
      String user,
      String mountpoint,
      String agent,
      Refusal reason,
      String explanation) {}

  private record Key(InetAddress address, String user, String mountpoint, Refusal reason) {}

  private final Map<Refusal, Long> counts = new EnumMap<>(Refusal.class);
  private final Map<Key, Entry> recent = new LinkedHashMap<>();

  synchronized void add(Connection.Facts peer, Refusal reason, String explanation, Instant now) {
    counts.merge(reason, 1L, Long::sum);
    Key key = new Key(peer.address().getAddress(), peer.user(), peer.mountpoint(), reason);
    Entry before = recent.remove(key);
    if (before == null) {
      makeRoom(key.address);
    }
    recent.put(
        key,
        new Entry(
            now,
            before == null ? 1 : before.count + 1,
            key.address,
            key.user,
            key.mountpoint,
            peer.agent(),
            reason,
            PeerText.printable(explanation)));
  }

  /** Returns how many there have been since the start. */
  public synchronized long count(Refusal reason) {
    return counts.getOrDefault(reason, 0L);
  }

  /** Returns the latest, newest first. */
  public synchronized List<Entry> recent() {
    List<Entry> entries = new ArrayList<>(recent.values());
    Collections.reverse(entries);
    return entries;
  }

  private void makeRoom(InetAddress address) {
    List<Key> own = recent.keySet().stream().filter(key -> key.address.equals(address)).toList();
    if (own.size() >= MAX_PER_ADDRESS) {
      recent.remove(own.get(0));
    } else if (recent.size() >= MAX_RECENT) {
      recent.remove(recent.keySet().iterator().next());
    }
  }
}
