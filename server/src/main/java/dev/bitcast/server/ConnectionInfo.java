package dev.bitcast.server;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.session.Connection;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Optional;

/** What a connection was at one moment. It is immutable, and a text is empty if there is none. */
public final class ConnectionInfo {
  private final Connection.Facts facts;
  private final boolean source;
  private final long now;

  ConnectionInfo(Connection connection, long now) {
    this.facts = connection.facts();
    this.source = connection.isUpload();
    this.now = now;
  }

  /** Returns its number on this caster, as {@link Caster#disconnect} takes it. */
  public long id() {
    return facts.id();
  }

  /** Tells whether the peer uploads, or wanted to. */
  public boolean isSource() {
    return source;
  }

  /** Returns the peer's address, which behind a balancer is the one in the PROXY header. */
  public InetSocketAddress address() {
    return facts.address();
  }

  /** Tells whether the peer came to the TLS port. */
  public boolean isTls() {
    return facts.tls();
  }

  /** Returns the account. For a refused peer it may be only the name that it claimed. */
  public String user() {
    return facts.user();
  }

  /** Returns the mountpoint that the peer asked for. */
  public String mountpoint() {
    return facts.mountpoint();
  }

  /** Returns the base that a nearest-base mountpoint has chosen for this rover. */
  public String base() {
    return facts.base();
  }

  /** Returns what the peer calls its software. */
  public String agent() {
    return facts.agent();
  }

  /** Returns the time since it connected. */
  public Duration duration() {
    return Duration.ofMillis(Math.max(0, now - facts.since()));
  }

  /** Returns the stream's bytes so far: those from a source, or those to a rover. */
  public long bytes() {
    return facts.bytes();
  }

  /** Returns the rover's last position and fix quality. */
  public Optional<Gga> position() {
    return Optional.ofNullable(facts.gga());
  }

  /** Leaves out the position, which is personal data. */
  @Override
  public String toString() {
    return "ConnectionInfo[id=" + id() + ", user=" + user() + ", mountpoint=" + mountpoint() + "]";
  }
}
