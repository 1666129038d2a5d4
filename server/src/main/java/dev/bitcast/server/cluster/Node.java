package dev.bitcast.server.cluster;

import dev.bitcast.server.cluster.NodeMessage.Answer;
import dev.bitcast.server.cluster.NodeMessage.Call;
import dev.bitcast.server.cluster.NodeMessage.Challenge;
import dev.bitcast.server.cluster.NodeMessage.ChallengeReply;
import dev.bitcast.server.cluster.NodeMessage.Data;
import dev.bitcast.server.cluster.NodeMessage.Ended;
import dev.bitcast.server.cluster.NodeMessage.Entry;
import dev.bitcast.server.cluster.NodeMessage.Leaving;
import dev.bitcast.server.cluster.NodeMessage.Report;
import dev.bitcast.server.stream.Description;
import dev.bitcast.server.stream.Packet;
import dev.bitcast.server.stream.Uptime;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Tells the other nodes of this one's sources, and keeps the directory up with theirs. Its monitor
 * is the cluster's lock. Messages are sent under it, so they leave in the order of the events.
 */
final class Node {
  /** These keep a report far below the 1 MB that NATS takes by default. */
  private static final int ENTRIES_PER_REPORT = 2000;

  private static final int DETAILS_PER_REPORT = 8;

  final long id;
  final Subjects subjects;
  final Directory directory;
  final Peers peers;
  private final Uptime uptime;
  private final BiConsumer<String, byte[]> post;

  /** {@code post} sends bytes to a subject, or drops them, and never blocks. */
  Node(
      long id, Subjects subjects, Uptime uptime, Uptime realTime, BiConsumer<String, byte[]> post) {
    this.id = id;
    this.subjects = subjects;
    this.uptime = uptime;
    this.post = post;
    directory = new Directory(uptime);
    peers = new Peers(realTime);
  }

  synchronized void joined() {
    peers.joined();
    send(subjects.everyNode(), new Call(true));
  }

  synchronized void beat() {
    report(subjects.everyNode(), false);
  }

  /** Gives up the nodes that have fallen silent, and the sources whose end was missed. */
  synchronized void expire() {
    peers.forgetSilent();
    long now = peers.now();
    directory.endRemotes(
        source -> !peers.isPresent(source.id.node()) || now - source.listedAt >= Peers.GONE_MILLIS);
  }

  synchronized void leave() {
    send(subjects.everyNode(), new Leaving());
  }

  synchronized void grant(OwnSource source) {
    directory.grant(source);
    announce(source);
  }

  synchronized void describe(OwnSource source, Description description) {
    if (isOpen(source) && !description.equals(source.description)) {
      source.description = description;
      announce(source);
    }
  }

  synchronized void publish(OwnSource source, String subject, Packet packet) {
    if (!isOpen(source)) {
      return;
    }
    source.lastDataAt = uptime.millis();
    long received = source.receivedBytes + packet.bytes().length;
    source.receivedBytes = received;
    if (!Arrays.equals(source.station, packet.station())) {
      source.station = packet.station();
      announce(source);
    }
    send(subject, new Data(source.id.serial(), source.nextIndex++, source.version, packet));
    directory.mount(source.mountpoint).send(packet);
  }

  synchronized void end(OwnSource source) {
    if (directory.end(source) && source.granted) {
      send(subjects.everyNode(), new Ended(source.id.serial()));
    }
  }

  synchronized void replace(OwnSource source) {
    if (isOpen(source)) {
      end(source);
      source.onReplaced.run();
    }
  }

  /** Replaces a source that has been silent for so long. Returns whether it is still there. */
  synchronized boolean challenge(long serial, long staleMillis) {
    OwnSource source = directory.own(serial);
    if (source != null && source.isSilentFor(staleMillis, uptime.millis())) {
      replace(source);
    }
    return directory.own(serial) != null;
  }

  synchronized boolean isOpen(OwnSource source) {
    return directory.own(source.id.serial()) != null;
  }

  synchronized boolean mayBePresent(long node) {
    return peers.mayBePresent(node);
  }

  synchronized void receive(Envelope envelope, @Nullable String replyTo) {
    long from = envelope.node();
    NodeMessage message = envelope.message();
    boolean lacksDetails = false;
    if (message instanceof Call call) {
      send(subjects.node(from), new Answer(envelope.sentAt()));
      if (call.wantsDetails()) {
        report(subjects.node(from), true);
      }
    } else if (message instanceof Answer answer) {
      peers.answered(from, envelope.sentAt(), answer.calledAt());
    } else if (message instanceof Challenge challenge && replyTo != null) {
      send(replyTo, new ChallengeReply(challenge(challenge.serial(), challenge.staleMillis())));
    } else if (message instanceof Leaving) {
      peers.left(from);
      expire();
      return;
    } else if (peers.admits(from, envelope.sentAt())) {
      lacksDetails = !apply(from, message);
    }
    if ((lacksDetails || peers.isClockInDoubt(from)) && peers.mayCall(from)) {
      send(subjects.node(from), new Call(lacksDetails || !peers.isPresent(from)));
    }
  }

  byte[] encode(NodeMessage message) {
    return new Envelope(id, peers.now(), message).encode();
  }

  /** Returns false if the message needs details that have been missed. */
  private boolean apply(long from, NodeMessage message) {
    boolean understood = true;
    if (message instanceof Data data) {
      understood = directory.deliver(from, data);
    } else if (message instanceof Report report) {
      long now = peers.now();
      for (Entry entry : report.entries()) {
        understood &= directory.update(from, entry, now);
      }
    } else if (message instanceof Ended ended) {
      directory.end(new SourceId(from, ended.serial()));
    }
    return understood;
  }

  private void announce(OwnSource source) {
    source.version++;
    send(subjects.everyNode(), new Report(List.of(source.entry(uptime.millis(), true))));
  }

  private void report(String subject, boolean withDetails) {
    long now = uptime.millis();
    List<Entry> entries =
        directory.ownSources().stream()
            .filter(source -> source.granted)
            .map(source -> source.entry(now, withDetails))
            .toList();
    int most = withDetails ? DETAILS_PER_REPORT : ENTRIES_PER_REPORT;
    for (int start = 0; start == 0 || start < entries.size(); start += most) {
      send(subject, new Report(entries.subList(start, Math.min(entries.size(), start + most))));
    }
  }

  private void send(String subject, NodeMessage message) {
    post.accept(subject, encode(message));
  }
}
