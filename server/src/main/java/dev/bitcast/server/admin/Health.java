package dev.bitcast.server.admin;

import static java.time.temporal.ChronoUnit.SECONDS;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.server.admin.MountpointReport.State;
import dev.bitcast.server.config.CertificateValidity;
import dev.bitcast.server.config.SettingsStatus;
import dev.bitcast.server.health.Verdict.Grade;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Membership;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a health check. Anything wrong makes it "degraded", but only a missing stream or
 * cluster fails it: a balancer must not drop every node for one faulty base or one typo.
 */
record Health(
    List<MountpointReport> mountpoints, List<Problem> problems, @Nullable Membership cluster) {
  /** Something wrong with the node itself. */
  record Problem(String kind, boolean serious, String text) {
    static List<Problem> of(Services services) {
      SettingsStatus status = services.settingsStatus().get();
      List<Problem> problems = new ArrayList<>();
      SettingsStatus.ReloadFailure failure = status.reloadFailure();
      if (failure != null) {
        String text = "the reload fails since %s, and the old settings are in force: %s";
        problems.add(
            new Problem(
                "reload",
                true,
                text.formatted(failure.since().truncatedTo(SECONDS), failure.message())));
      }
      CertificateValidity certificate = status.certificate();
      if (certificate != null) {
        Instant now = services.clock().instant();
        certificate
            .warningAt(now)
            .ifPresent(
                text ->
                    problems.add(new Problem("certificate", !certificate.isValidAt(now), text)));
      }
      return problems;
    }

    static void write(JsonGenerator json, Problem problem) throws IOException {
      json.writeStringField("kind", problem.kind);
      json.writeBooleanField("serious", problem.serious);
      json.writeStringField("text", problem.text);
    }
  }

  static Health ofNode(Services services) {
    return new Health(
        MountpointReport.all(services), Problem.of(services), services.exchange().membership());
  }

  static Health of(MountpointReport mountpoint) {
    return new Health(List.of(mountpoint), List.of(), null);
  }

  boolean passes() {
    return (cluster == null || cluster.state() == Membership.State.JOINED)
        && mountpoints.stream().noneMatch(MountpointReport::isDown);
  }

  boolean isOk() {
    return passes()
        && problems.isEmpty()
        && mountpoints.stream().allMatch(MountpointReport::isHealthy);
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("status", isOk() ? "ok" : "degraded");
    for (State state : List.of(State.STALE, State.OFFLINE)) {
      write(json, state.label(), names(each -> each.isDown() && each.state() == state));
    }
    writeIfAny(json, "faulty", names(each -> each.isFaulty() && !each.isDown()));
    for (Grade grade : List.of(Grade.RECOVERING, Grade.WARNING, Grade.MAINTENANCE)) {
      writeIfAny(json, grade.label(), names(each -> each.verdict().grade() == grade));
    }
    if (!problems.isEmpty()) {
      Documents.rows(json, "problems", problems, Problem::write);
    }
    Documents.cluster(json, cluster);
    json.writeEndObject();
  }

  private String[] names(Predicate<MountpointReport> which) {
    return mountpoints.stream().filter(which).map(MountpointReport::name).toArray(String[]::new);
  }

  private static void writeIfAny(JsonGenerator json, String key, String[] names)
      throws IOException {
    if (names.length > 0) {
      write(json, key, names);
    }
  }

  private static void write(JsonGenerator json, String key, String[] names) throws IOException {
    json.writeFieldName(key);
    json.writeArray(names, 0, names.length);
  }
}
