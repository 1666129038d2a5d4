package dev.bitcast.server.health;

import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.Mountpoint;
import dev.bitcast.server.health.Verdict.Fitness;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Exchange;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Inspectors;
import dev.bitcast.server.stream.Uptime;
import dev.bitcast.server.table.Catalog;
import dev.bitcast.stream.Finding.Kind;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/**
 * The verdict on every mountpoint. The node that has a source inspects it, and each node of a
 * cluster draws the same conclusions from that. Any thread may call it, and only {@link #tick}
 * blocks.
 */
public final class Verdicts {
  private static final Logger LOG = LoggerFactory.getLogger("dev.bitcast.server.bases");
  private static final int MAX_WAITING_LINES = 50_000;

  /** No repair mends these, and a thinned stream would take longer to show them. */
  private static final List<Kind> INHERITED =
      List.of(
          Kind.STALLED,
          Kind.NO_OBSERVATIONS,
          Kind.TOO_FEW_SATELLITES,
          Kind.FROZEN_RANGES,
          Kind.NO_PHASE,
          Kind.LOST_LOCK,
          Kind.WEAK_SIGNALS);

  private record Line(Level level, String text) {}

  private final Exchange exchange;
  private final Supplier<Configuration> settings;
  private final Uptime uptime;
  private final Clock clock;
  private final Inspectors inspectors;
  private final Map<String, BaseHistory> histories = new ConcurrentHashMap<>();
  private final Queue<Line> lines = new LinkedBlockingQueue<>(MAX_WAITING_LINES);
  private final Incidents incidents = new Incidents();
  private final Upstreams upstreams = new Upstreams();

  public Verdicts(Exchange exchange, Supplier<Configuration> settings, Uptime uptime, Clock clock) {
    this.exchange = exchange;
    this.settings = settings;
    this.uptime = uptime;
    this.clock = clock;
    inspectors = new Inspectors(uptime, clock);
  }

  public Inspectors inspectors() {
    return inspectors;
  }

  public Incidents incidents() {
    return incidents;
  }

  public Upstreams upstreams() {
    return upstreams;
  }

  /** Judges every mountpoint, and writes the log. It is due once a second. */
  public void tick() {
    inspectors.catchUp();
    Configuration configuration = settings.get();
    Set<String> names = new Catalog(configuration, exchange).names();
    names.forEach(this::of);
    // Bases that have gone are remembered, so that one which returns elsewhere is noticed.
    int excess = histories.size() - names.size() - configuration.limits().mountpoints();
    if (excess > 0) {
      histories.entrySet().stream()
          .map(each -> Map.entry(each.getKey(), each.getValue().judgedAt()))
          .filter(each -> !names.contains(each.getKey()))
          .sorted(Map.Entry.comparingByValue())
          .limit(excess)
          .toList()
          .forEach(each -> histories.remove(each.getKey()));
    }
    for (Line line; (line = lines.poll()) != null; ) {
      LOG.atLevel(line.level).log("{}", line.text);
    }
  }

  public Verdict of(String name) {
    Configuration configuration = settings.get();
    Mountpoint mountpoint = configuration.mountpoint(name);
    long now = uptime.millis();
    if (mountpoint.nearest() != null) {
      return history(name, now).judge(mountpoint, diagnoseNearest(name), false, now);
    }
    return mountpoint.hasOwnStream()
        ? judge(name, exchange.status(name), now)
        : history(name, now)
            .judge(mountpoint, upstreams.findings(name), upstreams.isIdle(name), now);
  }

  public Verdict of(Status base, long now) {
    return judge(base.mountpoint(), base, now);
  }

  /** Counts the bases with a position among which a nearest-base mountpoint chooses. */
  public long bases(String nearest, Fitness worst) {
    Configuration configuration = settings.get();
    Mountpoint mountpoint = configuration.mountpoint(nearest);
    if (mountpoint.nearest() == null) {
      return 0;
    }
    // The rovers of an open mountpoint have no account.
    NearestBases offered =
        new NearestBases(
            configuration,
            mountpoint.nearest(),
            base -> !mountpoint.open() || configuration.mayDownload(null, base));
    long now = uptime.millis();
    return exchange.statuses().stream()
        .filter(base -> base.hasSource() && base.description().site() != null)
        .filter(base -> offered.contains(base.mountpoint()))
        .filter(base -> of(base, now).fitness().compareTo(worst) <= 0)
        .count();
  }

  private List<CasterFinding> diagnoseNearest(String name) {
    if (bases(name, Fitness.SOUND) > 0) {
      return List.of();
    }
    boolean hasLastResort = bases(name, Fitness.POOR) > 0;
    return List.of(
        new CasterFinding(
            "no-base",
            true,
            hasLastResort ? "There is no sound base to choose" : "There is no base to choose",
            hasLastResort
                ? "Its rovers get a faulty or replayed stream, for want of a better one."
                : "Its rovers get nothing.",
            "Mend the bases. One counts if it has sent its position, is routable and in nearest.bases, and for an open mountpoint is open too."));
  }

  private Verdict judge(String name, @Nullable Status status, long now) {
    Configuration configuration = settings.get();
    return history(name, now)
        .judge(configuration, status, () -> upstream(configuration, name), now);
  }

  private List<CasterFinding> upstream(Configuration configuration, String name) {
    String origin = configuration.origin(name);
    Status source = origin.equals(name) ? null : exchange.status(origin);
    if (source == null || !source.hasSource()) {
      return upstreams.findings(origin);
    }
    // The repairs may have dropped the ephemerides that show a position to be wrong.
    Status own = exchange.status(name);
    boolean sharesPosition =
        own != null && Objects.equals(own.description().site(), source.description().site());
    return source.description().inspection().findings().stream()
        .filter(CasterFinding::serious)
        .filter(
            found ->
                found.is(Kind.WRONG_POSITION)
                    ? sharesPosition
                    : INHERITED.stream().anyMatch(found::is))
        .toList();
  }

  private BaseHistory history(String name, long now) {
    BaseHistory known = histories.get(name);
    return known != null
        ? known
        : histories.computeIfAbsent(
            name,
            key -> new BaseHistory(name, clock, new Chronicle(name, incidents, this::log), now));
  }

  private void log(Level level, String text) {
    lines.offer(new Line(level, text));
  }
}
