package dev.bitcast.server.admin;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.bitcast.server.config.CertificateValidity;
import dev.bitcast.server.health.Move;
import dev.bitcast.server.health.Verdict.Fitness;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.OpenConnections;
import dev.bitcast.server.session.Refusal;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Membership;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads the caster's counters when Prometheus asks, so streams pay nothing. One thread uses it. */
final class Metrics {
  private final Services services;
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, List<Meter>> meters = new HashMap<>();
  private final Map<String, MountpointReport> reports = new HashMap<>();
  private final MultiGauge findings;
  private final MultiGauge nearestBases;
  private final MultiGauge fixes;

  Metrics(Services services) {
    this.services = services;
    OpenConnections connections = services.connections();
    for (Role role : Role.values()) {
      Gauge.builder(
              "bitcast.connections",
              () -> connections.all().stream().filter(c -> c.facts().role() == role).count())
          .description("Open connections")
          .tag("role", role.label())
          .register(registry);
    }
    for (Refusal refusal : Refusal.values()) {
      FunctionCounter.builder(
              "bitcast.refusals", services.refusals(), counts -> (double) counts.count(refusal))
          .description("Requests that were turned down")
          .tag("reason", refusal.label())
          .register(registry);
    }
    FunctionCounter.builder("bitcast.sent.bytes", services.traffic().sent(), LongAdder::doubleValue)
        .description("Stream bytes written to rovers")
        .register(registry);
    FunctionCounter.builder(
            "bitcast.dropped.bytes", services.traffic().dropped(), LongAdder::doubleValue)
        .description("Stream bytes that grew too old for a slow rover")
        .register(registry);
    Gauge.builder(
            "bitcast.reload.failed",
            () -> services.settingsStatus().get().reloadFailure() == null ? 0 : 1)
        .description("1 while the files on disk are not the ones in force")
        .register(registry);
    if (services.settingsStatus().get().certificate() != null) {
      Gauge.builder("bitcast.certificate.remaining.seconds", this::certificateSeconds)
          .description("Time until the TLS certificate expires; 0 or less unless it is valid")
          .register(registry);
    }
    if (services.exchange().membership() != null) {
      Gauge.builder("bitcast.cluster.joined", () -> isJoined() ? 1 : 0)
          .description("1 while this node reaches NATS and its leases")
          .register(registry);
    }
    findings =
        rows("bitcast.mountpoint.finding", "1 for each thing that is wrong with a mountpoint");
    nearestBases = rows("bitcast.nearest.bases", "Sound bases that a nearest-base mountpoint has");
    fixes = rows("bitcast.rovers", "Rovers by the kind of fix that they report");
  }

  String scrape() {
    reports.clear();
    MountpointReport.all(services).forEach(report -> reports.put(report.name(), report));
    meters.forEach(
        (name, group) -> {
          if (!reports.containsKey(name)) {
            group.forEach(registry::remove);
          }
        });
    meters.keySet().retainAll(reports.keySet());
    reports.keySet().forEach(name -> meters.computeIfAbsent(name, this::register));
    findings.register(reports.values().stream().flatMap(Metrics::findings).toList(), true);
    nearestBases.register(
        reports.values().stream()
            .filter(each -> each.state() == MountpointReport.State.NEAREST)
            .map(
                each ->
                    row(
                        Tags.of("mountpoint", each.name()),
                        services.verdicts().bases(each.name(), Fitness.SOUND)))
            .toList(),
        true);
    long now = services.now();
    Map<Fix, Long> counts =
        services.connections().all().stream()
            .map(Connection::facts)
            .filter(facts -> facts.role() == Role.ROVER)
            .collect(groupingBy(facts -> Fix.of(facts, now), counting()));
    fixes.register(
        Stream.of(Fix.values())
            .map(fix -> row(Tags.of("fix", fix.label()), counts.getOrDefault(fix, 0L)))
            .toList(),
        true);
    return registry.scrape();
  }

  private double certificateSeconds() {
    CertificateValidity certificate = services.settingsStatus().get().certificate();
    Instant now = services.clock().instant();
    return certificate == null || now.isBefore(certificate.starts())
        ? 0
        : (double) Duration.between(now, certificate.expires()).toSeconds();
  }

  private boolean isJoined() {
    Membership cluster = services.exchange().membership();
    return cluster != null && cluster.state() == Membership.State.JOINED;
  }

  private static Stream<MultiGauge.Row<Number>> findings(MountpointReport mountpoint) {
    return mountpoint.verdict().findings().stream()
        .map(
            each ->
                Tags.of(
                    "mountpoint",
                    mountpoint.name(),
                    "kind",
                    each.kind(),
                    "serious",
                    String.valueOf(each.serious())))
        .distinct()
        .map(tags -> row(tags, 1));
  }

  private MultiGauge rows(String name, String description) {
    return MultiGauge.builder(name).description(description).register(registry);
  }

  private static MultiGauge.Row<Number> row(Tags tags, long value) {
    return MultiGauge.Row.of(tags, value);
  }

  private List<Meter> register(String name) {
    return List.of(
        gauge(name, "healthy", "0 if stale, offline or faulty", m -> m.isHealthy() ? 1 : 0),
        gauge(name, "maintenance", "1 while in maintenance", m -> m.base().maintenance() ? 1 : 0),
        FunctionCounter.builder("bitcast.mountpoint.moves", reports, read(name, Metrics::moves))
            .description("Changes of the position in its stream")
            .tag("mountpoint", name)
            .register(registry),
        gauge(name, "age.seconds", "Time since the last data", MountpointReport::ageSeconds),
        gauge(name, "rovers", "Rovers that asked for this mountpoint", MountpointReport::rovers),
        FunctionCounter.builder(
                "bitcast.mountpoint.received.bytes",
                reports,
                read(name, m -> (double) m.receivedBytes()))
            .description("Stream bytes from sources")
            .tag("mountpoint", name)
            .register(registry));
  }

  private static double moves(MountpointReport mountpoint) {
    Move last = mountpoint.verdict().lastMove();
    return last == null ? 0 : (double) last.count();
  }

  private Meter gauge(
      String name, String metric, String description, ToDoubleFunction<MountpointReport> value) {
    return Gauge.builder("bitcast.mountpoint." + metric, reports, read(name, value))
        .description(description)
        .tag("mountpoint", name)
        .register(registry);
  }

  private static ToDoubleFunction<Map<String, MountpointReport>> read(
      String name, ToDoubleFunction<MountpointReport> value) {
    return all -> all.containsKey(name) ? value.applyAsDouble(all.get(name)) : Double.NaN;
  }
}
