package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Mountpoint.Nearest;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Outlet;
import dev.bitcast.server.stream.Site;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one rover on the nearest live base that it may use, on the rover's event loop. Only a base
 * that has sent its position counts: without it a rover would apply that of the base before.
 */
final class NearestRoute implements Route {
  /** A search visits every base, so a rover that stands still gets one only this often. */
  private static final long SEARCH_MILLIS = 3000;

  private static final double SEARCH_METRES = 100;

  private final Services services;
  private final Connection connection;
  private final Outlet outlet;
  private @Nullable Account account;
  private @Nullable Site rover;
  private @Nullable Site searchedFrom;
  private @Nullable String base;
  private long searchedAt;
  private boolean searchedSinceTick;

  NearestRoute(Services services, Connection connection, @Nullable Account account, Outlet outlet) {
    this.services = services;
    this.connection = connection;
    this.account = account;
    this.outlet = outlet;
  }

  @Override
  public void moveTo(Gga gga) {
    rover = Site.of(gga.position());
    if (!searchedSinceTick && hasMoved()) {
      searchedSinceTick = true;
      outlet.betweenEpochs(this::search);
    }
  }

  @Override
  public void tick(long now) {
    searchedSinceTick = false;
    Status status = base == null ? null : services.exchange().status(base);
    if (status == null || !isLive(status, now)) {
      search();
    } else if (hasMoved() || now - searchedAt >= SEARCH_MILLIS) {
      outlet.betweenEpochs(this::search);
    }
  }

  @Override
  public void reconsider(@Nullable Account account) {
    this.account = account;
    outlet.betweenEpochs(this::search);
  }

  @Override
  public boolean serves(Mountpoint settings) {
    return settings.nearest() != null;
  }

  @Override
  public void close() {
    rover = null;
  }

  private boolean hasMoved() {
    return rover != null
        && (searchedFrom == null || rover.distanceTo(searchedFrom) > SEARCH_METRES);
  }

  private void search() {
    Nearest rule = services.configuration().mountpoint(connection.mountpoint).nearest();
    Site here = rover;
    if (rule == null || here == null) {
      return;
    }
    long now = services.now();
    searchedAt = now;
    searchedFrom = here;
    Status current = base == null ? null : services.exchange().status(base);
    double toBeat = rule.maxDistance();
    if (current != null && isUsable(current, rule, now)) {
      Site site = current.description().site();
      // A base that has just come back has not told its position yet, and keeps its rovers.
      double distance = site == null ? 0 : site.distanceTo(here);
      if (distance <= (double) rule.maxDistance() + rule.margin()) {
        toBeat = Math.min(toBeat, distance - rule.margin());
      } else {
        current = null;
      }
    } else {
      current = null;
    }
    Status best = current;
    for (Status candidate : services.exchange().statuses()) {
      Site site = candidate.description().site();
      if (site != null && site.distanceTo(here) < toBeat && isUsable(candidate, rule, now)) {
        toBeat = site.distanceTo(here);
        best = candidate;
      }
    }
    switchTo(best);
  }

  private void switchTo(@Nullable Status next) {
    if (next == null) {
      outlet.leave();
    } else if (!next.mountpoint().equals(base)) {
      outlet.follow(next.mountpoint(), Outlet.Start.AFTER_STATION);
    }
    base = next == null ? null : next.mountpoint();
    connection.base = base == null ? "" : base;
  }

  /** A derived mountpoint stands where its source does, and gives way to it. */
  private boolean isUsable(Status status, Nearest rule, long now) {
    return isLive(status, now)
        && isOffered(status.mountpoint(), rule)
        && services.configuration().mountpoint(status.mountpoint()).sources().stream()
            .noneMatch(source -> isOffered(source, rule));
  }

  private boolean isOffered(String base, Nearest rule) {
    return rule.bases().contains(base) && services.configuration().mayDownload(account, base);
  }

  private boolean isLive(Status status, long now) {
    long staleMillis = services.configuration().mountpoint(status.mountpoint()).staleMillis();
    return status.isLive(now, staleMillis) && !status.description().blind();
  }
}
