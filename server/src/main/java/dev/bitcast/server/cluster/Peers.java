package dev.bitcast.server.cluster;

import dev.bitcast.server.stream.Uptime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The other nodes, and how late their messages are. Clocks need not agree: the answer to a call
 * tells how far a node's clock is from this one's. It is used under the cluster's lock.
 */
final class Peers {
  static final long BEAT_MILLIS = 1000;

  /** A node that is unheard for this long has gone, and a message this late is discarded. */
  static final long GONE_MILLIS = 3000;

  /** A slower answer would make late messages look fresh. */
  private static final long ANSWER_MILLIS = 1000;

  /** Lateness beyond this may be the drift of a clock, so the node is called again. */
  private static final long DOUBT_MILLIS = 500;

  private static final long CALL_PAUSE_MILLIS = 500;

  private static final class Peer {
    long clockOffset;
    long lateness;
    long heardAt;
    long lastSentAt;
  }

  private final Uptime realTime;
  private final Map<Long, Peer> present = new HashMap<>();
  private final Map<Long, Long> calledAt = new HashMap<>();
  private long joinedAt;

  /** Takes the real time, whatever clock the caster has: NATS runs in real time. */
  Peers(Uptime realTime) {
    this.realTime = realTime;
    joinedAt = now() - GONE_MILLIS;
  }

  long now() {
    return realTime.millis();
  }

  List<Long> nodes() {
    return List.copyOf(present.keySet());
  }

  /** Notes a new connection to NATS. */
  void joined() {
    joinedAt = now();
  }

  void answered(long node, long sentAt, long callSentAt) {
    long now = now();
    if (now - callSentAt <= ANSWER_MILLIS) {
      Peer peer = present.computeIfAbsent(node, id -> new Peer());
      peer.clockOffset = now - sentAt;
      peer.lateness = 0;
      peer.heardAt = now;
      peer.lastSentAt = sentAt;
    }
  }

  /** Notes a message, and tells whether it is fresh and in order. */
  boolean admits(long node, long sentAt) {
    Peer peer = present.get(node);
    if (peer == null || sentAt < peer.lastSentAt) {
      return false;
    }
    long now = now();
    peer.clockOffset = Math.min(peer.clockOffset, now - sentAt);
    peer.lateness = now - sentAt - peer.clockOffset;
    if (peer.lateness >= GONE_MILLIS) {
      return false;
    }
    peer.heardAt = now;
    peer.lastSentAt = sentAt;
    return true;
  }

  boolean isPresent(long node) {
    return present.containsKey(node);
  }

  /** Tells whether a node is present, or has not yet had the time to show itself. */
  boolean mayBePresent(long node) {
    return isPresent(node) || now() - joinedAt < GONE_MILLIS;
  }

  boolean isClockInDoubt(long node) {
    Peer peer = present.get(node);
    return peer == null || peer.lateness > DOUBT_MILLIS;
  }

  /** Tells whether a node may be called now, and takes it that it then is. */
  boolean mayCall(long node) {
    Long last = calledAt.get(node);
    if (last != null && now() - last < CALL_PAUSE_MILLIS) {
      return false;
    }
    calledAt.put(node, now());
    return true;
  }

  void left(long node) {
    present.remove(node);
  }

  void forgetSilent() {
    long now = now();
    present.values().removeIf(peer -> now - peer.heardAt >= GONE_MILLIS);
    calledAt.values().removeIf(time -> now - time >= GONE_MILLIS);
  }
}
