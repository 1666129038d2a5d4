package dev.bitcast.server.cluster;

import dev.bitcast.server.cluster.NodeMessage.Data;
import dev.bitcast.server.cluster.NodeMessage.Details;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import dev.bitcast.server.stream.Packet;
import java.util.Arrays;

/** An upload to another node, as far as that node has told of it. */
final class RemoteSource extends Source {
  /** When its node last listed it, by {@link Peers#now}. */
  long listedAt;

  private volatile long reportedAt;
  private volatile long reportedAge;
  private long nextIndex;
  private boolean startsAnywhere;

  RemoteSource(SourceId id, String mountpoint) {
    super(id, mountpoint);
  }

  /** Until the next report is due the age stands still, or a 1 Hz stream would seem 2 s old. */
  @Override
  long heardAt(long now) {
    return Math.min(now, reportedAt + Peers.BEAT_MILLIS) - reportedAge;
  }

  void update(Entry entry, long now) {
    reportedAt = now;
    reportedAge = entry.ageMillis();
    receivedBytes = entry.receivedBytes();
    Details details = entry.details();
    if (details != null) {
      version = entry.version();
      description = details.description();
      if (!Arrays.equals(station, details.station())) {
        station = details.station();
      }
    }
  }

  /** Notes that nobody on this node has had any of the stream, so that no gap can hurt. */
  void startAnywhere() {
    startsAnywhere = true;
  }

  /** Passes a packet on. After a gap it waits for an epoch, and replays what was missed. */
  void deliver(Data data, SharedMountpoint mount) {
    if (data.index() < nextIndex || data.version() != version) {
      return;
    }
    Packet packet = data.packet().withStation(station);
    if (data.index() > nextIndex) {
      if (!startsAnywhere) {
        if (!packet.startsEpoch() || packet.joinAt() < 0) {
          return;
        }
        packet = packet.fromJoin();
      }
      mount.replay(station);
    }
    startsAnywhere = false;
    nextIndex = data.index() + 1;
    mount.send(packet);
  }
}
