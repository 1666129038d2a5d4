package dev.bitcast.server.admin;

import static dev.bitcast.server.admin.Documents.number;
import static dev.bitcast.server.admin.Documents.rows;
import static dev.bitcast.server.admin.Documents.text;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.admin.Health.Problem;
import dev.bitcast.server.admin.MountpointReport.State;
import dev.bitcast.server.health.Incidents.Incident;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Connection.Facts;
import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.Refusals;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.stream.StreamReport;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The caster at one moment, as one status page shows it. {@code types.js} describes the JSON. */
final class Snapshot {
  /** The base is empty while none is assigned, and the distance is negative if unknown. */
  private record Rover(Facts facts, String base, double distance, Fix fix) {}

  /** Rovers, those of them that report their fix, and those whose ambiguities are fixed. */
  private static final class Tally {
    static final Tally NONE = new Tally();

    int rovers;
    int reporting;
    int fixed;

    void add(Fix fix) {
      rovers++;
      reporting += fix == Fix.UNKNOWN ? 0 : 1;
      fixed += fix == Fix.FIXED ? 1 : 0;
    }

    /** Above 1 if none reports, so that those sort behind all others. */
    double fixedShare() {
      return reporting == 0 ? 2 : (double) fixed / reporting;
    }

    void write(JsonGenerator json) throws IOException {
      json.writeNumberField("rovers", rovers);
      json.writeNumberField("reporting", reporting);
      json.writeNumberField("fixed", fixed);
    }
  }

  private final Services services;
  private final View view;
  private final long now;
  private final List<MountpointReport> mountpoints;
  private final Map<String, MountpointReport> byName = new HashMap<>();
  private final Map<String, Tally> tallies = new HashMap<>();
  private final Tally total = new Tally();
  private final List<Rover> rovers = new ArrayList<>();
  private @Nullable Facts selectedSource;

  Snapshot(Services services, View view) {
    this.services = services;
    this.view = view;
    now = services.now();
    mountpoints = MountpointReport.all(services);
    mountpoints.forEach(mountpoint -> byName.put(mountpoint.name(), mountpoint));
    for (Connection connection : services.connections().all()) {
      Facts facts = connection.facts();
      if (facts.role() == Role.ROVER) {
        add(rover(facts));
      } else if (facts.role() == Role.SOURCE && facts.mountpoint().equals(view.selected())) {
        selectedSource = facts;
      }
    }
  }

  void write(JsonGenerator json, Watches watches) throws IOException {
    json.writeStartObject();
    writeTotals(json);
    Documents.cluster(json, services.exchange().membership());
    List<Problem> problems = new ArrayList<>(Problem.of(services));
    services
        .settingsStatus()
        .get()
        .warnings()
        .forEach(text -> problems.add(new Problem("setting", false, text)));
    rows(json, "problems", problems, Problem::write);
    writeExcerpt(
        json, "mountpoints", view.mountpoints(), foundMountpoints(), this::writeMountpoint);
    writeExcerpt(json, "rovers", view.rovers(), foundRovers(), this::writeRover);
    writeExcerpt(json, "incidents", view.incidents(), foundIncidents(), Documents::incident);
    writeExcerpt(json, "refusals", view.refusals(), foundRefusals(), Documents::refusal);
    MountpointReport selected = byName.get(view.selected());
    if (selected != null) {
      json.writeObjectFieldStart("selected");
      writeMountpoint(json, selected);
      writeDetails(json, selected);
      boolean hasStream = services.configuration().mountpoint(selected.name()).hasOwnStream();
      StreamReport report = hasStream ? watches.look(selected.name()) : null;
      if (report != null) {
        json.writeObjectFieldStart("diagnosis");
        Diagnosis.write(json, report, selected.state() == State.LIVE);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private void add(Rover rover) {
    rovers.add(rover);
    total.add(rover.fix);
    tallies.computeIfAbsent(rover.facts.mountpoint(), name -> new Tally()).add(rover.fix);
    if (!rover.base.equals(rover.facts.mountpoint())) {
      tallies.computeIfAbsent(rover.base, name -> new Tally()).add(rover.fix);
    }
  }

  private Tally tallyOf(MountpointReport mountpoint) {
    return tallies.getOrDefault(mountpoint.name(), Tally.NONE);
  }

  private Rover rover(Facts facts) {
    MountpointReport asked = byName.get(facts.mountpoint());
    boolean isRouted = asked != null && asked.state() == State.NEAREST;
    String base = isRouted ? facts.base() : facts.mountpoint();
    GeodeticPosition from = facts.position();
    GeodeticPosition to = from == null ? null : positionOf(base);
    return new Rover(
        facts, base, from == null || to == null ? -1 : from.distanceTo(to), Fix.of(facts, now));
  }

  /** The place that the stream itself gives, which an override of the sourcetable may hide. */
  private @Nullable GeodeticPosition positionOf(String mountpoint) {
    MountpointReport report = byName.get(mountpoint);
    return report == null ? null : report.station();
  }

  private int bitrateOf(MountpointReport mountpoint) {
    Status status = services.exchange().status(mountpoint.name());
    return status == null || mountpoint.state() != State.LIVE
        ? 0
        : status.description().entry().bitrate().orElse(0);
  }

  private List<MountpointReport> foundMountpoints() {
    View.Excerpt wanted = view.mountpoints();
    // The sort is stable, so equal rows stay in the order of their names.
    Comparator<MountpointReport> order =
        switch (wanted.order().replace("-", "")) {
          case "name" -> comparing(MountpointReport::name, String.CASE_INSENSITIVE_ORDER);
          case "problem" ->
              comparing((MountpointReport m) -> m.problem().isEmpty())
                  .thenComparing(MountpointReport::problem);
          case "rovers" -> comparingLong(m -> tallyOf(m).rovers);
          case "fixed" -> comparingDouble(m -> tallyOf(m).fixedShare());
          case "bitrate" -> comparingLong(this::bitrateOf);
          default -> comparing(m -> m.verdict().grade());
        };
    return mountpoints.stream()
        .filter(
            m ->
                wanted.matches(
                    m.name(),
                    m.entry().identifier(),
                    m.state().label(),
                    m.verdict().grade().label(),
                    m.problem()))
        .sorted(wanted.order().startsWith("-") ? order.reversed() : order)
        .toList();
  }

  private List<Rover> foundRovers() {
    return rovers.stream()
        .filter(rover -> !view.roversOfSelected() || usesSelected(rover))
        .filter(rover -> view.roverFix().isEmpty() || rover.fix.label().equals(view.roverFix()))
        .filter(rover -> view.rovers().search().isEmpty() || isSought(rover))
        .sorted(
            view.rovers().order().equals("farthest")
                ? comparingDouble(rover -> -rover.distance)
                : comparingLong(rover -> -rover.facts.since()))
        .toList();
  }

  private List<Incident> foundIncidents() {
    return services.verdicts().incidents().recent().stream()
        .filter(each -> view.incidents().matches(each.mountpoint(), each.summary()))
        .toList();
  }

  private List<Refusals.Entry> foundRefusals() {
    return services.refusals().recent().stream()
        .filter(
            each ->
                view.refusals()
                    .matches(
                        each.user(),
                        NetUtil.toAddressString(each.address()),
                        each.mountpoint(),
                        each.agent(),
                        each.explanation()))
        .toList();
  }

  private boolean usesSelected(Rover rover) {
    return rover.base.equals(view.selected()) || rover.facts.mountpoint().equals(view.selected());
  }

  /** A click on the map searches for # and the rover's id. */
  private boolean isSought(Rover rover) {
    Facts facts = rover.facts;
    return view.rovers().search().equals("#" + facts.id())
        || view.rovers()
            .matches(
                facts.user(),
                Listener.text(facts.address()),
                facts.agent(),
                facts.mountpoint(),
                rover.base);
  }

  private void writeTotals(JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("totals");
    json.writeNumberField("millis", now);
    json.writeNumberField("mountpoints", mountpoints.size());
    json.writeNumberField("unhealthy", mountpoints.stream().filter(m -> !m.isHealthy()).count());
    total.write(json);
    Documents.time(json, "date", services.clock().instant());
    json.writeNumberField(
        "bitrate",
        mountpoints.stream()
            .filter(m -> m.derivedFrom().isEmpty())
            .mapToLong(this::bitrateOf)
            .sum());
    json.writeNumberField("sentBytes", services.traffic().sent().sum());
    json.writeNumberField("droppedBytes", services.traffic().dropped().sum());
    json.writeEndObject();
  }

  private static <T> void writeExcerpt(
      JsonGenerator json, String key, View.Excerpt excerpt, List<T> found, Documents.Row<T> row)
      throws IOException {
    json.writeObjectFieldStart(key);
    json.writeNumberField("found", found.size());
    json.writeNumberField("page", excerpt.pageOf(found));
    json.writeNumberField("pageSize", excerpt.pageSize());
    rows(json, "rows", excerpt.cut(found), row);
    json.writeEndObject();
  }

  private void writeMountpoint(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    json.writeStringField("name", mountpoint.name());
    json.writeStringField("identifier", mountpoint.entry().identifier());
    json.writeStringField("state", mountpoint.state().label());
    json.writeStringField("verdict", mountpoint.verdict().grade().label());
    text(json, "problem", mountpoint.problem());
    text(json, "derivedFrom", mountpoint.derivedFrom());
    tallyOf(mountpoint).write(json);
    json.writeNumberField("bitrate", bitrateOf(mountpoint));
  }

  private void writeDetails(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    text(json, "format", mountpoint.entry().format());
    json.writeBooleanField("open", !mountpoint.entry().needsAccount());
    Status status = services.exchange().status(mountpoint.name());
    json.writeBooleanField("elsewhere", status != null && status.isElsewhere());
    Documents.details(json, mountpoint);
    if (selectedSource != null) {
      json.writeObjectFieldStart("source");
      writePeer(json, selectedSource);
      json.writeEndObject();
    }
  }

  private void writeRover(JsonGenerator json, Rover rover) throws IOException {
    writePeer(json, rover.facts);
    json.writeNumberField("id", rover.facts.id());
    json.writeStringField("fix", rover.fix.label());
    json.writeStringField("mountpoint", rover.facts.mountpoint());
    text(json, "base", rover.base);
    json.writeBooleanField("located", rover.facts.position() != null);
    number(json, "distance", rover.distance < 0 ? Double.NaN : rover.distance);
    json.writeNumberField("bytes", rover.facts.bytes());
  }

  private void writePeer(JsonGenerator json, Facts facts) throws IOException {
    json.writeStringField("address", Listener.text(facts.address()));
    json.writeBooleanField("tls", facts.tls());
    text(json, "user", facts.user());
    text(json, "agent", facts.agent());
    json.writeNumberField("seconds", Math.max(0, now - facts.since()) / 1000);
  }
}
