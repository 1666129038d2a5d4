package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.stream.Outlet;
import org.jspecify.annotations.Nullable;

/** Chooses one rover's stream by its position, on the rover's event loop. */
interface Route {
  /** Returns null for a mountpoint whose rovers all get its one stream. */
  static @Nullable Route of(
      Services services, Connection connection, @Nullable Account account, Outlet outlet) {
    Mountpoint settings = services.configuration().mountpoint(connection.mountpoint);
    if (settings.nearest() != null) {
      return new NearestRoute(services, connection, account, outlet);
    }
    return settings.hasOwnStream() ? null : new UpstreamRoute(services, connection, outlet);
  }

  void moveTo(Gga gga);

  void tick(long now);

  /** Applies new settings, under which the rover has this account. */
  void reconsider(@Nullable Account account);

  /** Tells whether a mountpoint with these settings is still routed in this way. */
  boolean serves(Mountpoint settings);

  /** Sends nothing more. It may be called twice. */
  void close();
}
