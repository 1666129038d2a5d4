package dev.bitcast.server.session;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Traffic;
import dev.bitcast.server.table.Catalog;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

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

  /** Returns the configured mountpoints whose stream has a rover here, derived or as it comes. */
  public Set<String> originsInDemand() {
    Configuration configuration = configuration();
    return configuration.named().keySet().stream()
        .filter(name -> census.rovers(name) > 0)
        .map(configuration::origin)
        .collect(Collectors.toSet());
  }

  public Catalog catalog() {
    return new Catalog(configuration(), exchange);
  }
}
