package dev.bitcast.server.table;

import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Exchange.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** The mountpoints of a caster: what its streams say, under what its operator says. */
public record Catalog(Configuration configuration, Exchange exchange) {
  /** Returns the mountpoints that are configured by name, have a source, or lately had one. */
  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(configuration.named().keySet());
    exchange.statuses().forEach(status -> names.add(status.mountpoint()));
    return names;
  }

  /** Tells whether a rover can join now. */
  public boolean isAvailable(String name) {
    Mountpoint settings = configuration.mountpoint(name);
    Status status = exchange.status(name);
    return !settings.hasOwnStream()
        || configuration.isOnDemand(name)
        || (status != null && status.hasSource());
  }

  public Sourcetable sourcetable() {
    List<SourcetableEntry> entries = new ArrayList<>(configuration.records());
    for (String name : names()) {
      if (configuration.mountpoint(name).listed() && isAvailable(name)) {
        entries.add(entry(name));
      }
    }
    return Sourcetable.of(entries);
  }

  public StreamEntry entry(String name) {
    Mountpoint settings = configuration.mountpoint(name);
    Status status = exchange.status(name);
    StreamEntry measured =
        status == null || !settings.hasOwnStream()
            ? StreamEntry.builder(name).build()
            : status.description().entry();
    StreamEntry.Builder entry = measured.toBuilder();
    Status origin =
        settings.derivation() == null ? null : exchange.status(configuration.origin(name));
    StreamEntry declared = origin == null ? measured : origin.description().entry();
    entry.network(declared.network()).country(declared.country());
    // Some rovers hide a record with gaps, or one whose format they do not know.
    entry.identifier(declared.identifier().isEmpty() ? name : declared.identifier());
    if (measured.format().isEmpty()) {
      entry.format("RTCM 3");
    }
    entry.needsAccount(!settings.open()).wantsPosition(!settings.hasOwnStream());
    settings.tableOverrides().values().forEach(override -> override.accept(entry));
    return entry.build();
  }
}
