package dev.bitcast.server.cluster;

import dev.bitcast.server.cluster.NodeMessage.Details;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import org.jspecify.annotations.Nullable;

/** An upload to this node, from its claim on. */
final class OwnSource extends Source {
  final long staleMillis;
  final Runnable onReplaced;
  volatile long lastDataAt;
  long nextIndex;
  boolean granted;
  @Nullable SourceId replaces;

  /** Whether its lease is being taken or renewed. */
  boolean settling = true;

  /** When its lease is next to be renewed, by {@link Peers#now}. */
  long renewAt;

  OwnSource(SourceId id, String mountpoint, long staleMillis, Runnable onReplaced) {
    super(id, mountpoint);
    this.staleMillis = staleMillis;
    this.onReplaced = onReplaced;
  }

  @Override
  long heardAt(long now) {
    return lastDataAt;
  }

  boolean isSilentFor(long millis, long now) {
    return granted && now - lastDataAt >= millis;
  }

  Entry entry(long now, boolean withDetails) {
    return new Entry(
        id.serial(),
        (int) Math.max(0, Math.min(Integer.MAX_VALUE, now - lastDataAt)),
        receivedBytes,
        version,
        withDetails ? new Details(mountpoint, description, station, replaces) : null);
  }
}
