package dev.bitcast.server.cluster;

import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Packet;

/** An upload on some node. It changes under the cluster's lock; any thread may read its status. */
abstract sealed class Source permits OwnSource, RemoteSource {
  final SourceId id;
  final String mountpoint;
  volatile Description description;
  volatile long receivedBytes;
  byte[] station = Packet.NOTHING;

  /** Counts the changes of the description and the station's frames. */
  int version;

  Source(SourceId id, String mountpoint) {
    this.id = id;
    this.mountpoint = mountpoint;
    this.description = Description.unknown(mountpoint);
  }

  /** Returns the time of the last data by the caster's clock, which now shows {@code now}. */
  abstract long heardAt(long now);
}
