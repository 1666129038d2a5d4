package dev.bitcast.server.session;

import dev.bitcast.ntrip.Gga;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.config.Mountpoint.Nearest;
import dev.bitcast.server.health.NearestBases;
import dev.bitcast.server.health.Verdict;
import dev.bitcast.server.health.Verdict.Fitness;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Outlet;
import dev.bitcast.server.stream.Site;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one rover on the nearest of the fittest bases that it may use, on the rover's event loop.
 * Only a base that has sent its position counts: without it a rover would apply that of the base
 * before.
 */
final class NearestRoute implements Route {
  /** A search visits every base, so a rover that stands still gets one only this often. */
  private static final long SEARCH_MILLIS = 3000;

  private static final double SEARCH_METRES = 100;

  /** A lower rank wins over any distance. */
  private record Choice(String base, Verdict verdict, int rank, double distance) {
    boolean losesTo(int otherRank, double otherDistance) {
      return otherRank < rank || (otherRank == rank && otherDistance < distance);
    }
  }

  private final Services services;
  private final Connection connection;
  private final Outlet outlet;
  private @Nullable Account account;
  private @Nullable Site rover;
  private @Nullable Site searchedFrom;
  private @Nullable String base;
  private Fitness chosenFitness = Fitness.UNFIT;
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
    Fitness fitness =
        status == null || !status.hasSource() ? Fitness.UNFIT : judge(status, now).fitness();
    // A base that has turned faulty may never end its epoch.
    if (fitness == Fitness.UNFIT || fitness.compareTo(chosenFitness) > 0) {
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
    Configuration configuration = services.configuration();
    Nearest rule = configuration.mountpoint(connection.mountpoint).nearest();
    Site here = rover;
    if (rule == null || here == null) {
      return;
    }
    long now = services.now();
    searchedAt = now;
    searchedFrom = here;
    NearestBases offered =
        new NearestBases(configuration, rule, name -> configuration.mayDownload(account, name));
    Choice kept = present(offered, here, now);
    // A new source may have a fault that has not shown yet, so it takes nobody from a proven one.
    boolean isProven = kept != null && kept.rank == 0 && !kept.verdict.isEarly();
    Choice best = kept;
    for (Status candidate : services.exchange().statuses()) {
      Site site = candidate.description().site();
      double distance = site == null ? Double.POSITIVE_INFINITY : site.distanceTo(here);
      if (distance >= rule.maxDistance() || (best != null && !best.losesTo(0, distance))) {
        continue;
      }
      Verdict verdict = judge(candidate, now);
      int rank = verdict.fitness().rank(verdict.isOnProbation());
      if (verdict.fitness() != Fitness.UNFIT
          && candidate.hasSource()
          && !(isProven && verdict.isEarly())
          && (best == null || best.losesTo(rank, distance))
          && offered.contains(candidate.mountpoint())) {
        best = new Choice(candidate.mountpoint(), verdict, rank, distance);
      }
    }
    switchTo(best);
  }

  /** Returns the rover's base, if it may stay there, with the advantages of the one in place. */
  private @Nullable Choice present(NearestBases offered, Site here, long now) {
    Status status =
        base == null || !offered.contains(base) ? null : services.exchange().status(base);
    if (status == null || !status.hasSource()) {
      return null;
    }
    Verdict verdict = judge(status, now);
    Site site = status.description().site();
    // A base that has just come back has not told its position yet, and keeps its rovers.
    double distance = (site == null ? 0 : site.distanceTo(here)) - offered.rule().margin();
    return verdict.fitness() == Fitness.UNFIT || distance > offered.rule().maxDistance()
        ? null
        : new Choice(status.mountpoint(), verdict, verdict.fitness().rank(false), distance);
  }

  private void switchTo(@Nullable Choice next) {
    if (next == null) {
      outlet.leave();
    } else if (!next.base.equals(base)) {
      outlet.follow(next.base, Outlet.Start.AFTER_STATION);
    }
    base = next == null ? null : next.base;
    chosenFitness = next == null ? Fitness.UNFIT : next.verdict.fitness();
    connection.base = base == null ? "" : base;
  }

  private Verdict judge(Status status, long now) {
    return services.verdicts().of(status, now);
  }
}
