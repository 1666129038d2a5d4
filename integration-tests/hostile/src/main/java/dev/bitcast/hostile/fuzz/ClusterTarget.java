package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static java.util.stream.Collectors.joining;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Samples;
import dev.bitcast.server.cluster.EmbeddedNode;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Packet;
import java.util.List;
import java.util.stream.IntStream;

/** What a node hears from others. An input is some messages, with a mark between each two. */
final class ClusterTarget implements Target {
  private static final String MARK = "|||";
  private static final String MOUNTPOINT = "BASE";

  @Override
  public List<byte[]> seeds() {
    List<byte[]> messages =
        EmbeddedNode.conversation(MOUNTPOINT, Bytes.of(Samples.stationFrames()));
    return IntStream.rangeClosed(4, messages.size())
        .mapToObj(count -> messages.stream().limit(count).map(Bytes::text).collect(joining(MARK)))
        .map(Bytes::of)
        .toList();
  }

  @Override
  public void requireGood(byte[] seed) {
    EmbeddedNode node = new EmbeddedNode(MOUNTPOINT);
    require(messages(seed).stream().allMatch(node::receive), "every message of a seed is read");
    require(
        node.delivered().stream().anyMatch(packet -> packet.bytes().length > 0),
        "a seed's stream arrives");
  }

  @Override
  public void check(byte[] input) {
    EmbeddedNode node = new EmbeddedNode(MOUNTPOINT);
    for (byte[] message : messages(input)) {
      node.receive(message);
      node.statuses().forEach(ClusterTarget::requirePrintable);
    }
    for (Packet packet : node.delivered()) {
      require(packet.joinAt() <= packet.bytes().length, "a rover can join where a packet says");
    }
    node.requireForgotten();
  }

  private static void requirePrintable(Status status) {
    require(status.mountpoint().matches("[\\w.-]+"), "a mountpoint has a plain name");
    require(status.description().entry().line().lines().count() == 1, "a record is one line");
    for (CasterFinding found : status.description().inspection().findings()) {
      requireOneLine(
          String.join(":", found.kind(), found.summary(), found.evidence(), found.remedy()));
    }
  }

  private static List<byte[]> messages(byte[] input) {
    return Bytes.each(Bytes.text(input).split("\\|{3}", -1));
  }
}
