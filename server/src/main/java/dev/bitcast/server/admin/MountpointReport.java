package dev.bitcast.server.admin;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.server.config.BaseSettings;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.health.Verdict;
import dev.bitcast.server.health.Verdict.Grade;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Site;
import dev.bitcast.server.table.Catalog;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A mountpoint at one moment.
 *
 * @param ageSeconds NaN if it has had no source lately
 * @param derivedFrom empty unless it is derived
 * @param station the exact position in its stream
 */
record MountpointReport(
    String name,
    State state,
    double ageSeconds,
    int rovers,
    long receivedBytes,
    StreamEntry entry,
    String derivedFrom,
    Verdict verdict,
    BaseSettings base,
    @Nullable GeodeticPosition station) {

  /** The names appear in JSON, in lower case. */
  enum State {
    LIVE,
    STALE,
    OFFLINE,
    /** A relay on demand that nobody asks for, or a mountpoint derived from one. */
    IDLE,
    NEAREST,
    /** A relay that pulls a stream for each rover. */
    PER_ROVER;

    String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Tells whether a stream is missing that the operator expects. */
  boolean isDown() {
    return (state == State.STALE || state == State.OFFLINE) && !base.maintenance();
  }

  boolean isFaulty() {
    return verdict.grade() == Grade.FAULTY;
  }

  /** Returns the worst of what is wrong with it in a few words, or an empty text. */
  String problem() {
    return verdict.findings().isEmpty() ? "" : verdict.findings().get(0).summary();
  }

  boolean isHealthy() {
    return !isDown() && !isFaulty();
  }

  /** Returns the position of its sourcetable record, before that is rounded. */
  @Nullable GeodeticPosition listedPosition() {
    if (base.tablePosition() != null) {
      return base.tablePosition();
    }
    return station != null ? station : entry.position().orElse(null);
  }

  static List<MountpointReport> all(Services services) {
    services.verdicts().inspectors().catchUp();
    Catalog catalog = services.catalog();
    Set<String> inDemand = services.originsInDemand();
    return catalog.names().stream().map(name -> of(services, catalog, inDemand, name)).toList();
  }

  private static MountpointReport of(
      Services services, Catalog catalog, Set<String> inDemand, String name) {
    Configuration configuration = catalog.configuration();
    Mountpoint settings = configuration.mountpoint(name);
    Status status = services.exchange().status(name);
    int rovers = services.connections().rovers(name);
    long now = services.now();
    State state;
    if (settings.nearest() != null) {
      state = State.NEAREST;
    } else if (settings.relayPerRover() != null) {
      state = State.PER_ROVER;
    } else if (status != null && status.hasSource()) {
      state = status.isLive(now, settings.staleMillis()) ? State.LIVE : State.STALE;
    } else {
      boolean unwanted =
          configuration.isOnDemand(name) && !inDemand.contains(configuration.origin(name));
      state = unwanted ? State.IDLE : State.OFFLINE;
    }
    Site site = status == null || !settings.hasOwnStream() ? null : status.description().site();
    return new MountpointReport(
        name,
        state,
        status == null ? Double.NaN : Math.max(0, now - status.heardAt()) / 1000.0,
        rovers,
        status == null ? 0 : status.receivedBytes(),
        catalog.entry(name),
        settings.derivation() == null ? "" : settings.derivation().from(),
        services.verdicts().of(name),
        settings.base(),
        site == null ? null : site.position());
  }
}
