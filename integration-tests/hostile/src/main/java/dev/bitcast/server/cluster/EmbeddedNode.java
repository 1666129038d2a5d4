package dev.bitcast.server.cluster;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.cluster.NodeMessage.Answer;
import dev.bitcast.server.cluster.NodeMessage.Call;
import dev.bitcast.server.cluster.NodeMessage.Challenge;
import dev.bitcast.server.cluster.NodeMessage.ChallengeReply;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Inspection;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Site;
import dev.bitcast.server.stream.Uptime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** A node of a cluster without NATS, which has heard of one other node, in simulated time. */
public final class EmbeddedNode {
  private static final Subjects SUBJECTS = new Subjects("fuzz");
  private static final long OTHER = 2;

  private final List<Packet> delivered = new ArrayList<>();
  private long millis;
  private final Uptime uptime = new Uptime(() -> millis * 1_000_000);
  private final Node node =
      new Node(1, SUBJECTS, uptime, uptime, (subject, bytes) -> Envelope.decode(bytes));

  public EmbeddedNode(String subscribed) {
    node.directory.mount(subscribed).subscribe(delivered::add);
    delivered.clear();
    node.receive(new Envelope(OTHER, 0, new Answer(0)), null);
  }

  /** Returns what the other node sends in the life of a source, in order. */
  public static List<byte[]> conversation(String mountpoint, byte[] frames) {
    List<byte[]> sent = new ArrayList<>();
    Uptime still = new Uptime(() -> 0);
    Node other = new Node(OTHER, SUBJECTS, still, still, (subject, bytes) -> sent.add(bytes));
    OwnSource source = new OwnSource(new SourceId(OTHER, 1), mountpoint, 5000, () -> {});
    source.replaces = new SourceId(3, 1);
    other.directory.add(source);
    other.grant(source);
    CasterFinding finding = new CasterFinding("stalled", true, "Summary", "Evidence.", "Remedy.");
    other.describe(
        source,
        new Description(
            StreamEntry.builder(mountpoint).identifier("Place").build(),
            Site.of(new GeodeticPosition(48, 11, 500)),
            new Inspection(7, false, List.of(finding))));
    other.publish(source, "", Packet.replay(frames));
    other.beat();
    sent.add(other.encode(new Call(true)));
    sent.add(other.encode(new Challenge(1, 5000)));
    sent.add(other.encode(new Answer(0)));
    sent.add(other.encode(new ChallengeReply(true)));
    other.end(source);
    other.leave();
    return sent;
  }

  /** Returns false if the message is refused as damaged. */
  public boolean receive(byte[] message) {
    Envelope envelope;
    try {
      envelope = Envelope.decode(message);
    } catch (IllegalArgumentException damaged) {
      return false;
    }
    byte[] once = Envelope.decode(envelope.encode()).encode();
    requireSame(once, Envelope.decode(once).encode(), "a message that is passed on settles");
    node.receive(envelope, "inbox");
    return true;
  }

  public Collection<? extends Status> statuses() {
    return node.directory.listed.values();
  }

  public List<Packet> delivered() {
    return delivered;
  }

  /** Lets the other nodes fall silent, and checks that nothing is left of them. */
  public void requireForgotten() {
    millis += 2 * Peers.GONE_MILLIS;
    node.expire();
    require(statuses().stream().noneMatch(Status::hasSource), "a silent node's sources end");
    require(node.peers.nodes().isEmpty(), "a silent node is forgotten");
  }
}
