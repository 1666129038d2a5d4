package dev.bitcast.server.session;

import dev.bitcast.server.access.Logins;
import dev.bitcast.server.access.OutsideLogins;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.health.Verdicts;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Traffic;
import dev.bitcast.server.stream.Uptime;
import dev.bitcast.server.table.Catalog;
import java.time.Clock;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** What all connections of a caster share. Each part may be called from any thread. */
public record Services(
    Clock clock,
    Uptime uptime,
    Supplier<Configuration> settings,
    Supplier<SettingsStatus> settingsStatus,
    Exchange exchange,
    Verdicts verdicts,
    Logins logins,
    OpenConnections connections,
    Refusals refusals,
    OutsideLogins outsideLogins,
    ConnectionEvents events,
    Traffic traffic,
    ConnectionLog log) {

  /** Returns the monotonic time in milliseconds. */
  public long now() {
    return uptime.millis();
  }

  public Configuration configuration() {
    return settings.get();
  }

  /** Returns the configured mountpoints whose stream has a rover here, derived or as it comes. */
  public Set<String> originsInDemand() {
    Configuration configuration = configuration();
    return configuration.named().keySet().stream()
        .filter(name -> connections.isInDemand(name))
        .map(configuration::origin)
        .collect(Collectors.toSet());
  }

  public Catalog catalog() {
    return new Catalog(configuration(), exchange);
  }
}
