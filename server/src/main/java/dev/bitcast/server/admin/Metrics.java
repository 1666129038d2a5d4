package dev.bitcast.server.admin;

import dev.bitcast.server.admin.MetricsText.Metric;
import dev.bitcast.server.config.CertificateValidity;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.health.Move;
import dev.bitcast.server.health.Verdict.Fitness;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.Refusal;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Membership;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Reads the caster's counters when Prometheus asks, so streams pay nothing. */
final class Metrics {
  private final Services services;
  private final MetricsText out = new MetricsText();

  private Metrics(Services services) {
    this.services = services;
  }

  static String scrape(Services services) {
    Metrics metrics = new Metrics(services);
    metrics.addConnections();
    metrics.addNode();
    MountpointReport.all(services).forEach(metrics::addMountpoint);
    return metrics.out.text();
  }

  private void addConnections() {
    List<Connection.Facts> open =
        services.connections().all().stream().map(Connection::facts).toList();
    for (Role role : Role.values()) {
      metric("connections", "Open connections")
          .set(open.stream().filter(each -> each.role() == role).count(), "role", role.label());
    }
    long now = services.now();
    List<Fix> fixes =
        open.stream()
            .filter(each -> each.role() == Role.ROVER)
            .map(rover -> Fix.of(rover, now))
            .toList();
    for (Fix fix : Fix.values()) {
      metric("rovers", "Rovers by the kind of fix that they report")
          .set(fixes.stream().filter(fix::equals).count(), "fix", fix.label());
    }
    for (Refusal refusal : Refusal.values()) {
      metric("refusals_total", "Requests that were turned down")
          .set(services.refusals().count(refusal), "reason", refusal.label());
    }
  }

  private void addNode() {
    metric("sent_bytes_total", "Stream bytes written to rovers").set(services.traffic().sent());
    metric("dropped_bytes_total", "Stream bytes that grew too old for a slow rover")
        .set(services.traffic().dropped());
    SettingsStatus settings = services.settingsStatus().get();
    metric("reload_failed", "1 while the files on disk are not the ones in force")
        .set(settings.reloadFailure() == null ? 0 : 1);
    CertificateValidity certificate = settings.certificate();
    if (certificate != null) {
      Instant now = services.clock().instant();
      long seconds = Duration.between(now, certificate.expires()).toSeconds();
      metric(
              "certificate_remaining_seconds",
              "Time until the TLS certificate expires; 0 or less unless it is valid")
          .set(now.isBefore(certificate.starts()) ? 0 : seconds);
    }
    Membership cluster = services.exchange().membership();
    if (cluster != null) {
      metric("cluster_joined", "1 while this node reaches NATS and its leases")
          .set(cluster.state() == Membership.State.JOINED ? 1 : 0);
    }
  }

  private void addMountpoint(MountpointReport report) {
    String[] label = {"mountpoint", report.name()};
    Move move = report.verdict().lastMove();
    metric("mountpoint_healthy", "0 if stale, offline or faulty")
        .set(report.isHealthy() ? 1 : 0, label);
    metric("mountpoint_maintenance", "1 while in maintenance")
        .set(report.base().maintenance() ? 1 : 0, label);
    metric("mountpoint_moves_total", "Changes of the position in its stream")
        .set(move == null ? 0 : move.count(), label);
    metric("mountpoint_age_seconds", "Time since the last data").set(report.ageSeconds(), label);
    metric("mountpoint_rovers", "Rovers that asked for this mountpoint")
        .set(report.rovers(), label);
    metric("mountpoint_received_bytes_total", "Stream bytes from sources")
        .set(report.receivedBytes(), label);
    for (CasterFinding found : report.verdict().findings()) {
      String serious = String.valueOf(found.serious());
      metric("mountpoint_finding", "1 for each thing that is wrong with a mountpoint")
          .set(1, "kind", found.kind(), "mountpoint", report.name(), "serious", serious);
    }
    if (report.state() == MountpointReport.State.NEAREST) {
      metric("nearest_bases", "Sound bases that a nearest-base mountpoint has")
          .set(services.verdicts().bases(report.name(), Fitness.SOUND), label);
    }
  }

  private Metric metric(String name, String help) {
    return out.metric("bitcast_" + name, help);
  }
}
