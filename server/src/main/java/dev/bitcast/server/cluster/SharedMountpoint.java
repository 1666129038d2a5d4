package dev.bitcast.server.cluster;

import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Uptime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A mountpoint on this node. It follows one source until that ends, whatever others there are, so
 * no two are ever mixed. It changes under the cluster's lock; any thread may read its status.
 */
final class SharedMountpoint implements Status {
  final List<Consumer<Packet>> subscribers = new CopyOnWriteArrayList<>();

  /** More than one only while the lease is in dispute. */
  final List<RemoteSource> remotes = new ArrayList<>(1);

  /** The upload to this node, even while it waits for its lease. */
  @Nullable OwnSource own;

  /** Ends once the node of the source knows of the present subscription. */
  @Nullable CompletionStage<?> asked;

  private final String name;
  private final Uptime uptime;
  private volatile @Nullable Source source;
  private volatile @Nullable Source latest;
  private volatile long earlierBytes;
  private byte[] toldStation = Packet.NOTHING;

  SharedMountpoint(String name, Uptime uptime) {
    this.name = name;
    this.uptime = uptime;
  }

  @Nullable Source source() {
    return source;
  }

  void follow(@Nullable Source next) {
    if (source != null) {
      // The next source may stand elsewhere, and a wrong position is worse than none.
      send(Packet.notice(Packet.NOTHING));
    }
    if (next != null) {
      if (latest != null && !latest.id.equals(next.id)) {
        earlierBytes = receivedBytes();
      }
      latest = next;
    }
    source = next;
  }

  void subscribe(Consumer<Packet> subscriber) {
    if (subscribers.isEmpty() && source instanceof RemoteSource remote) {
      toldStation = remote.station;
      remote.startAnywhere();
    }
    subscribers.add(subscriber);
    subscriber.accept(Packet.notice(toldStation));
  }

  void send(Packet packet) {
    toldStation = packet.station();
    for (Consumer<Packet> subscriber : subscribers) {
      subscriber.accept(packet);
    }
  }

  /** Sends the station's frames, unless the subscribers have them. */
  void replay(byte[] station) {
    if (!Arrays.equals(station, toldStation)) {
      send(Packet.replay(station));
    }
  }

  @Override
  public String mountpoint() {
    return name;
  }

  @Override
  public boolean hasSource() {
    return source != null;
  }

  @Override
  public boolean isElsewhere() {
    return source instanceof RemoteSource;
  }

  @Override
  public long heardAt() {
    Source last = latest;
    long now = uptime.millis();
    return last == null ? now : last.heardAt(now);
  }

  @Override
  public long receivedBytes() {
    Source last = latest;
    return earlierBytes + (last == null ? 0 : last.receivedBytes);
  }

  @Override
  public Description description() {
    Source last = latest;
    return last == null ? Description.unknown(name) : last.description;
  }
}
