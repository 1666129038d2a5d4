package dev.bitcast.server.admin;

import static dev.bitcast.server.admin.Documents.number;
import static dev.bitcast.server.admin.Documents.position;
import static dev.bitcast.server.admin.Documents.rows;
import static dev.bitcast.server.admin.Documents.text;
import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingLong;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.admin.MountpointReport.State;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Connection.Facts;
import dev.bitcast.server.session.Connection.Role;
import dev.bitcast.server.session.Services;
import dev.bitcast.server.stream.Exchange.Status;
import dev.bitcast.server.stream.Site;
import dev.bitcast.stream.StreamReport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The caster at one moment, as one status page shows it. {@code types.js} describes the JSON. */
final class Snapshot {
  /** The base is empty while none is assigned, and the distance is negative if unknown. */
  private record Rover(Facts facts, String base, double distance) {}

  private final Services services;
  private final View view;
  private final long now;
  private final List<MountpointReport> mountpoints;
  private final Map<String, MountpointReport> byName = new HashMap<>();
  private final Map<String, Integer> routedTo = new HashMap<>();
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
        rovers.add(rover(facts));
        routedTo.merge(facts.base(), 1, Integer::sum);
      } else if (facts.role() == Role.SOURCE && facts.mountpoint().equals(view.selected())) {
        selectedSource = facts;
      }
    }
  }

  void write(JsonGenerator json, Watches watches) throws IOException {
    json.writeStartObject();
    writeTotals(json);
    Documents.cluster(json, services.exchange().membership());
    writeExcerpt(
        json, "mountpoints", view.mountpoints(), foundMountpoints(), this::writeMountpoint);
    writeExcerpt(json, "rovers", view.rovers(), foundRovers(), this::writeRover);
    MountpointReport selected = byName.get(view.selected());
    if (selected != null) {
      json.writeObjectFieldStart("selected");
      writeMountpoint(json, selected);
      writeDetails(json, selected);
      StreamReport report =
          selected.state() == State.NEAREST ? null : watches.look(selected.name());
      if (report != null) {
        json.writeObjectFieldStart("diagnosis");
        Diagnosis.write(json, report, selected.state() == State.LIVE);
        json.writeEndObject();
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  private Rover rover(Facts facts) {
    MountpointReport asked = byName.get(facts.mountpoint());
    boolean isRouted = asked != null && asked.state() == State.NEAREST;
    String base = isRouted ? facts.base() : facts.mountpoint();
    GeodeticPosition from = facts.position();
    GeodeticPosition to = from == null ? null : positionOf(base);
    return new Rover(facts, base, from == null || to == null ? -1 : from.distanceTo(to));
  }

  /** The place that the stream itself gives, which an override of the sourcetable may hide. */
  private @Nullable GeodeticPosition positionOf(String mountpoint) {
    Status status = services.exchange().status(mountpoint);
    Site site = status == null ? null : status.description().site();
    return site == null ? null : site.position();
  }

  private int bitrateOf(MountpointReport mountpoint) {
    Status status = services.exchange().status(mountpoint.name());
    return status == null || mountpoint.state() != State.LIVE
        ? 0
        : status.description().entry().bitrate().orElse(0);
  }

  private List<MountpointReport> foundMountpoints() {
    return mountpoints.stream()
        .filter(
            m ->
                view.mountpoints()
                    .matches(
                        String.join("\n", m.name(), m.entry().identifier(), m.state().label())))
        .sorted(comparing(mountpoint -> mountpoint.isHealthy()))
        .toList();
  }

  private List<Rover> foundRovers() {
    return rovers.stream()
        .filter(rover -> !view.roversOfSelected() || usesSelected(rover))
        .filter(rover -> view.rovers().search().isEmpty() || view.rovers().matches(words(rover)))
        .sorted(
            view.farthestFirst()
                ? comparingDouble(rover -> -rover.distance)
                : comparingLong(rover -> -rover.facts.since()))
        .toList();
  }

  private boolean usesSelected(Rover rover) {
    return rover.base.equals(view.selected()) || rover.facts.mountpoint().equals(view.selected());
  }

  private static String words(Rover rover) {
    Facts facts = rover.facts;
    return String.join(
        "\n",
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
    json.writeNumberField("rovers", rovers.size());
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
    json.writeNumberField("pageSize", View.ROWS);
    rows(json, "rows", excerpt.cut(found), row);
    json.writeEndObject();
  }

  private void writeMountpoint(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    json.writeStringField("name", mountpoint.name());
    json.writeStringField("identifier", mountpoint.entry().identifier());
    json.writeStringField("state", mountpoint.state().label());
    text(json, "derivedFrom", mountpoint.derivedFrom());
    json.writeNumberField(
        "rovers", mountpoint.rovers() + routedTo.getOrDefault(mountpoint.name(), 0));
    json.writeNumberField("bitrate", bitrateOf(mountpoint));
    number(json, "ageSeconds", mountpoint.ageSeconds());
  }

  private void writeDetails(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    text(json, "format", mountpoint.entry().format());
    json.writeBooleanField("open", !mountpoint.entry().needsAccount());
    Status status = services.exchange().status(mountpoint.name());
    json.writeBooleanField("elsewhere", status != null && status.isElsewhere());
    position(json, positionOf(mountpoint.name()));
    if (selectedSource != null) {
      json.writeObjectFieldStart("source");
      writePeer(json, selectedSource);
      json.writeEndObject();
    }
  }

  private void writeRover(JsonGenerator json, Rover rover) throws IOException {
    writePeer(json, rover.facts);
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
