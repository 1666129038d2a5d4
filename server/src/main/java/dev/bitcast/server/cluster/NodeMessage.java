package dev.bitcast.server.cluster;

import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Packet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one node tells others. A serial is that of a {@link SourceId}. */
sealed interface NodeMessage {
  /** Asks for an {@link Answer}, and perhaps for a report with every detail. */
  record Call(boolean wantsDetails) implements NodeMessage {}

  /** Returns the caller's time, which proves that this message is fresh. */
  record Answer(long calledAt) implements NodeMessage {}

  /** Some of the sender's sources. Even an empty one shows that the sender is there. */
  record Report(List<Entry> entries) implements NodeMessage {}

  /** The packet at an index of a stream, which needs the details of this version. */
  record Data(long serial, long index, int version, Packet packet) implements NodeMessage {}

  /** One of the sender's sources has gone. */
  record Ended(long serial) implements NodeMessage {}

  /** Asks the receiver to drop a source of its own if that has been silent for so long. */
  record Challenge(long serial, long staleMillis) implements NodeMessage {}

  /** The reply to a challenge. */
  record ChallengeReply(boolean stays) implements NodeMessage {}

  /** The sender is shutting down. */
  record Leaving() implements NodeMessage {}

  /** The state of one source. The version counts the changes of its details. */
  record Entry(
      long serial, int ageMillis, long receivedBytes, int version, @Nullable Details details) {}

  /** What seldom changes, and so is sent only when it does or is asked for. */
  @SuppressWarnings("ArrayRecordComponent") // Details are never compared.
  record Details(
      String mountpoint, Description description, byte[] station, @Nullable SourceId replaces) {}
}
