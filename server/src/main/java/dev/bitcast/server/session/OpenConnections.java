package dev.bitcast.server.session;

import static java.util.Objects.requireNonNullElse;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Counts the connections of a caster, and holds them to their limits. Any thread may call it. */
public final class OpenConnections {
  private static final int MAX_REPLY_BYTES = 32 << 20;

  private final Set<Connection> requests = new LinkedHashSet<>();
  private final Set<Connection> streams = new LinkedHashSet<>();
  private final Map<String, Set<Connection>> requestsByOrigin = new HashMap<>();
  private final Map<String, Set<Connection>> streamsByAccount = new HashMap<>();
  private final Map<String, Integer> roversByMountpoint = new HashMap<>();
  private final Map<Connection, Integer> replies = new LinkedHashMap<>();
  private final Map<String, Integer> subscribers = new HashMap<>();
  private long replyBytes;

  // From a random start, so that an id noted before a restart ends no stranger's connection. It
  // stays exact as a JavaScript number.
  private long lastId = ThreadLocalRandom.current().nextLong(1, 1_000_000) * 1_000_000_000;

  /** Over a limit the oldest request goes, so that idle sockets cannot lock anyone out. */
  synchronized void opened(Connection connection, Limits limits) {
    requests.add(connection);
    Set<Connection> fromThere = add(requestsByOrigin, origin(connection), connection);
    if (fromThere.size() > limits.handshakes() / 4) {
      evict(fromThere.iterator().next(), "too many unfinished requests from its address");
    } else if (requests.size() > limits.handshakes()) {
      evict(requests.iterator().next(), "too many unfinished requests");
    }
  }

  /**
   * Counts a request as a stream from now on, or says why it cannot be one.
   *
   * @param holder whose limit it counts against, which is an account's name if it has one
   */
  synchronized @Nullable Refusal admit(
      Connection connection,
      Connection.Role role,
      @Nullable String holder,
      int limit,
      Limits limits) {
    if (holder != null && !makeRoom(streamsByAccount.getOrDefault(holder, Set.of()), limit)) {
      return Refusal.ACCOUNT_LIMIT;
    }
    if (!makeRoom(streams, limits.connections()) || !requests.contains(connection)) {
      return Refusal.CASTER_FULL;
    }
    closed(connection);
    connection.role = role;
    streams.add(connection);
    if (holder != null) {
      connection.countedFor = holder;
      add(streamsByAccount, holder, connection);
    }
    if (role == Connection.Role.ROVER) {
      roversByMountpoint.merge(connection.mountpoint, 1, Integer::sum);
    }
    return null;
  }

  /** Takes back an admission. */
  synchronized void dismiss(Connection connection, Limits limits) {
    if (streams.contains(connection)) {
      closed(connection);
      connection.role = Connection.Role.REQUEST;
      opened(connection, limits);
    }
  }

  /** Counts a reply until it is written. Over the limit, those that have waited longest go. */
  synchronized void replying(Connection connection, int bytes) {
    while (!replies.isEmpty() && replyBytes + bytes > MAX_REPLY_BYTES) {
      evict(replies.keySet().iterator().next(), "too many unread replies");
    }
    replies.put(connection, bytes);
    replyBytes += bytes;
  }

  synchronized void replied(Connection connection) {
    replyBytes -= requireNonNullElse(replies.remove(connection), 0);
  }

  synchronized void closed(Connection connection) {
    replied(connection);
    if (requests.remove(connection)) {
      remove(requestsByOrigin, origin(connection), connection);
    } else if (streams.remove(connection)) {
      if (connection.countedFor != null) {
        remove(streamsByAccount, connection.countedFor, connection);
      }
      if (connection.role == Connection.Role.ROVER) {
        roversByMountpoint.computeIfPresent(connection.mountpoint, (k, n) -> n > 1 ? n - 1 : null);
      }
    }
  }

  /** Ends a connection, and tells whether there was one with this id. */
  public synchronized boolean end(long id, String reason) {
    Optional<Connection> found = all().stream().filter(open -> open.id == id).findFirst();
    found.ifPresent(connection -> evict(connection, reason));
    return found.isPresent();
  }

  /** Returns a number that no other connection of this caster has had. */
  synchronized long nextId() {
    return ++lastId;
  }

  /** Closes the newest connections of accounts whose limit has been lowered. */
  public synchronized void enforce(Configuration configuration) {
    List<Connection> excess = new ArrayList<>();
    streamsByAccount.forEach(
        (name, holders) -> {
          Account account = configuration.accounts().get(name);
          if (account != null && holders.size() > account.connections()) {
            holders.stream().skip(account.connections()).forEach(excess::add);
          }
        });
    excess.forEach(connection -> evict(connection, "the account's limit was lowered"));
  }

  /** Frees descriptors: those of peers that seem gone, and of requests older than a time. */
  synchronized void shed(long openedBefore) {
    for (Connection connection : all()) {
      boolean idle = requests.contains(connection) && connection.since < openedBefore;
      if (idle || connection.expendable) {
        evict(connection, "out of file descriptors");
      }
    }
  }

  public synchronized List<Connection> all() {
    List<Connection> all = new ArrayList<>(streams);
    all.addAll(requests);
    return all;
  }

  public synchronized int rovers(String mountpoint) {
    return roversByMountpoint.getOrDefault(mountpoint, 0);
  }

  /** Counts a subscription of the embedding program in, with 1, or out, with -1. */
  public synchronized void subscribed(String mountpoint, int change) {
    subscribers.merge(mountpoint, change, (count, more) -> count + more == 0 ? null : count + more);
  }

  synchronized boolean isInDemand(String mountpoint) {
    return roversByMountpoint.containsKey(mountpoint) || subscribers.containsKey(mountpoint);
  }

  private boolean makeRoom(Set<Connection> holders, int limit) {
    if (holders.size() >= limit) {
      holders.stream()
          .filter(holder -> holder.expendable)
          .findFirst()
          .ifPresent(holder -> evict(holder, "replaced by a new connection"));
    }
    return holders.size() < limit;
  }

  private void evict(Connection connection, String reason) {
    closed(connection);
    connection.evict(reason);
  }

  private static String origin(Connection connection) {
    return Logins.origin(connection.address.getAddress());
  }

  private static Set<Connection> add(
      Map<String, Set<Connection>> groups, String key, Connection connection) {
    Set<Connection> group = groups.computeIfAbsent(key, k -> new LinkedHashSet<>(2));
    group.add(connection);
    return group;
  }

  private static void remove(
      Map<String, Set<Connection>> groups, String key, Connection connection) {
    groups.computeIfPresent(
        key, (k, group) -> group.remove(connection) && group.isEmpty() ? null : group);
  }
}
