package dev.bitcast.server.session;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.net.Liveness;
import io.netty.channel.socket.SocketChannel;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/** Who is at the other end of a socket. Its event loop writes it, and any thread may read it. */
public final class Connection {
  /** What a connection is for. */
  public enum Role {
    /** Not accepted as source or rover, or not yet. */
    REQUEST,
    SOURCE,
    ROVER;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What a connection was at one moment. A text is empty where there is none.
   *
   * @param gga the rover's last sentence that had a position
   * @param ggaAt when that came, on the clock of {@code since}
   */
  public record Facts(
      long id,
      Role role,
      InetSocketAddress address,
      boolean tls,
      String user,
      String mountpoint,
      String agent,
      long since,
      long bytes,
      String base,
      @Nullable Gga gga,
      long ggaAt) {

    public @Nullable GeodeticPosition position() {
      return gga == null ? null : gga.position();
    }
  }

  final long id;
  final SocketChannel channel;
  final InetSocketAddress address;
  final boolean tls;
  final long since;
  volatile Role role = Role.REQUEST;
  volatile boolean upload;
  volatile String user = "";
  volatile String mountpoint = "";
  volatile String agent = "";
  volatile long bytes;
  volatile String base = "";
  volatile @Nullable Gga gga;
  volatile long ggaAt;

  /** Whether the peer has probably gone, so that a newcomer may have its place. */
  volatile boolean expendable;

  /** The account whose limit it counts against, under the lock of the {@link OpenConnections}. */
  @Nullable String countedFor;

  /** Is there for a rover whose account has a limit, so that its place can be needed. */
  @Nullable Liveness liveness;

  /** Is there once it is a source or a rover. */
  @Nullable Reporter reporter;

  @Nullable Session session;
  private @Nullable String endReason;

  Connection(long id, SocketChannel channel, InetSocketAddress address, boolean tls, long since) {
    this.id = id;
    this.channel = channel;
    this.address = address;
    this.tls = tls;
    this.since = since;
  }

  public Facts facts() {
    return new Facts(
        id, role, address, tls, user, mountpoint, agent, since, bytes, base, gga, ggaAt);
  }

  /** Tells whether the request is to upload, whatever has come of it. */
  public boolean isUpload() {
    return upload;
  }

  /** Notes why the connection ends, unless that is known already. */
  void endsBecause(String reason) {
    if (endReason == null) {
      endReason = reason;
    }
  }

  String endReason() {
    return endReason == null ? "closed by the peer" : endReason;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Nothing is left to do if closing fails.
  void close(String reason) {
    endsBecause(reason);
    channel.close();
  }

  /** Closes from any thread. */
  void evict(String reason) {
    later(
        () -> {
          if (session != null && channel.isOpen()) {
            session.evicted();
          }
          close(reason);
        });
  }

  /** Runs a task on the connection's event loop, unless the caster has stopped. */
  void later(Runnable task) {
    try {
      channel.eventLoop().execute(task);
    } catch (RejectedExecutionException stopped) {
      // The loop closed all its sockets as it ended.
    }
  }
}
