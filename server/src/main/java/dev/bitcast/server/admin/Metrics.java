package dev.bitcast.server.admin;

import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.OpenConnections;
import dev.bitcast.server.session.Refusal;
import dev.bitcast.server.session.Services;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToDoubleFunction;

/** Reads the caster's counters when Prometheus asks, so streams pay nothing. One thread uses it. */
final class Metrics {
  private final Services services;
  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final Map<String, List<Meter>> meters = new HashMap<>();
  private final Map<String, MountpointReport> reports = new HashMap<>();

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
    return registry.scrape();
  }

  private List<Meter> register(String name) {
    return List.of(
        gauge(name, "healthy", "0 if stale or offline", m -> m.state().isHealthy() ? 1 : 0),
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
