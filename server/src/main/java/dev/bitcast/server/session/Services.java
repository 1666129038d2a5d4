package dev.bitcast.server.session;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Traffic;
import dev.bitcast.server.table.Catalog;
import java.util.function.Supplier;

/** What all connections of a caster share. Each part may be called from any thread. */
public record Services(
    Timebase time,
    Supplier<Configuration> settings,
    Exchange exchange,
    Logins logins,
    Census census,
    Traffic traffic,
    ConnectionLog log) {

  public long now() {
    return time.millis().getAsLong();
  }

  public Configuration configuration() {
    return settings.get();
  }

  public Catalog catalog() {
    return new Catalog(configuration(), exchange);
  }
}
