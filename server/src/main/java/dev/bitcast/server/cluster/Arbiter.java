package dev.bitcast.server.cluster;

import dev.bitcast.server.cluster.Leases.Lease;
import dev.bitcast.server.cluster.NodeMessage.Challenge;
import dev.bitcast.server.cluster.NodeMessage.ChallengeReply;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/**
 * Decides whether an upload may have its mountpoint. The holder's own node says whether the holder
 * is still sending, and JetStream lets only one claimant write the lease. Its calls block.
 */
final class Arbiter {
  private static final int ATTEMPTS = 8;
  private static final long PAUSE_MILLIS = 50;

  enum Outcome {
    HELD,
    LOST,
    /** No rival is known, but JetStream cannot confirm that now. */
    UNCONFIRMED
  }

  private final Node node;
  private final Broker broker;
  private final Leases leases;

  Arbiter(Node node, Broker broker, Leases leases) {
    this.node = node;
    this.broker = broker;
    this.leases = leases;
  }

  /** Takes or renews a lease, once the rivals that came first, lease or not, have given way. */
  Outcome decide(OwnSource source, List<SourceId> earlierRivals) throws InterruptedException {
    for (SourceId rival : earlierRivals) {
      if (stays(rival, source.staleMillis)) {
        return Outcome.LOST;
      }
    }
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Lease lease = leases.read(source.mountpoint);
        if (lease != null
            && !lease.holder().equals(source.id)
            && stays(lease.holder(), source.staleMillis)) {
          return Outcome.LOST;
        }
        if (leases.write(source.mountpoint, source.id, lease)) {
          return Outcome.HELD;
        }
        // A rival was quicker, or the replica that was read is behind.
        Thread.sleep(attempt * PAUSE_MILLIS);
      }
      return Outcome.UNCONFIRMED;
    } catch (IOException unavailable) {
      return Outcome.UNCONFIRMED;
    }
  }

  /** Completes, without blocking and within a second, once a node has all that was sent before. */
  CompletableFuture<?> reached(long other) {
    // No source has the serial 0, so this challenge does nothing but come back.
    return challenge(new SourceId(other, 0), 0).exceptionally(unanswered -> false);
  }

  /** Asks a source's node to drop it if it is silent. The future fails if no answer comes. */
  private CompletableFuture<Boolean> challenge(SourceId source, long staleMillis) {
    byte[] question = node.encode(new Challenge(source.serial(), staleMillis));
    return broker
        .request(node.subjects.node(source.node()), question)
        .thenApply(reply -> ((ChallengeReply) Envelope.decode(reply).message()).stays());
  }

  private boolean stays(SourceId rival, long staleMillis) throws InterruptedException {
    if (rival.node() == node.id) {
      return node.challenge(rival.serial(), staleMillis);
    }
    // A node that does not answer may only be moving to another NATS server.
    long deadline = node.peers.now() + 2 * Peers.GONE_MILLIS;
    while (node.mayBePresent(rival.node())) {
      try {
        return challenge(rival, staleMillis).get();
      } catch (ExecutionException unanswered) {
        if (node.peers.now() >= deadline) {
          return true;
        }
        Thread.sleep(PAUSE_MILLIS);
      }
    }
    return false;
  }
}
