package dev.bitcast.server.admin;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.admin.MountpointReport.State;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.stream.Membership;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the JSON of the admin port. */
final class Documents {
  private static final JsonFactory JSON = new JsonFactory();

  interface Content {
    void write(JsonGenerator json) throws IOException;
  }

  /** Writes the fields of one object in a list. */
  interface Row<T> {
    void write(JsonGenerator json, T row) throws IOException;
  }

  private Documents() {}

  static boolean isHealthy(List<MountpointReport> mountpoints, @Nullable Membership cluster) {
    return (cluster == null || cluster.state() == Membership.State.JOINED)
        && mountpoints.stream().allMatch(mountpoint -> mountpoint.state().isHealthy());
  }

  static byte[] health(List<MountpointReport> mountpoints, @Nullable Membership cluster)
      throws IOException {
    return document(
        json -> {
          json.writeStartObject();
          json.writeStringField("status", isHealthy(mountpoints, cluster) ? "ok" : "degraded");
          for (State state : List.of(State.STALE, State.OFFLINE)) {
            json.writeArrayFieldStart(state.label());
            for (MountpointReport mountpoint : mountpoints) {
              if (mountpoint.state() == state) {
                json.writeString(mountpoint.name());
              }
            }
            json.writeEndArray();
          }
          cluster(json, cluster);
          json.writeEndObject();
        });
  }

  static byte[] mountpoints(List<MountpointReport> mountpoints) throws IOException {
    return document(
        json -> {
          json.writeStartArray();
          for (MountpointReport mountpoint : mountpoints) {
            write(json, mountpoint);
          }
          json.writeEndArray();
        });
  }

  static byte[] connections(List<Connection> connections, long now) throws IOException {
    return document(
        json -> {
          json.writeStartArray();
          for (Connection connection : connections) {
            write(json, connection.facts(), now);
          }
          json.writeEndArray();
        });
  }

  private static void write(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    json.writeStartObject();
    json.writeStringField("name", mountpoint.name());
    json.writeStringField("state", mountpoint.state().label());
    json.writeBooleanField("open", !mountpoint.entry().needsAccount());
    text(json, "derivedFrom", mountpoint.derivedFrom());
    json.writeNumberField("rovers", mountpoint.rovers());
    number(json, "ageSeconds", mountpoint.ageSeconds());
    json.writeNumberField("receivedBytes", mountpoint.receivedBytes());
    json.writeNumberField("bitrate", mountpoint.entry().bitrate().orElse(0));
    text(json, "format", mountpoint.entry().format());
    text(json, "formatDetails", mountpoint.entry().formatDetails());
    text(json, "navSystem", mountpoint.entry().navSystem());
    position(json, mountpoint.entry().position().orElse(null));
    json.writeEndObject();
  }

  private static void write(JsonGenerator json, Connection.Facts facts, long now)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("role", facts.role().label());
    json.writeStringField("address", Listener.text(facts.address()));
    json.writeBooleanField("tls", facts.tls());
    text(json, "user", facts.user());
    text(json, "mountpoint", facts.mountpoint());
    text(json, "agent", facts.agent());
    json.writeNumberField("seconds", Math.max(0, now - facts.since()) / 1000);
    json.writeNumberField("bytes", facts.bytes());
    text(json, "base", facts.base());
    position(json, facts.position());
    json.writeEndObject();
  }

  /** Writes nothing for a caster that is in no cluster. */
  static void cluster(JsonGenerator json, @Nullable Membership cluster) throws IOException {
    if (cluster != null) {
      json.writeObjectFieldStart("cluster");
      json.writeStringField("state", cluster.state().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("nodes", cluster.nodes());
      text(json, "problem", cluster.problem());
      json.writeEndObject();
    }
  }

  static <T> void rows(JsonGenerator json, String key, List<T> rows, Row<T> fields)
      throws IOException {
    json.writeArrayFieldStart(key);
    for (T row : rows) {
      json.writeStartObject();
      fields.write(json, row);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Writes NaN as null. */
  static void number(JsonGenerator json, String key, double value) throws IOException {
    if (Double.isNaN(value)) {
      json.writeNullField(key);
    } else {
      json.writeNumberField(key, value);
    }
  }

  static void text(JsonGenerator json, String key, String text) throws IOException {
    json.writeStringField(key, text.isEmpty() ? null : text);
  }

  static void position(JsonGenerator json, @Nullable GeodeticPosition position) throws IOException {
    if (position == null) {
      json.writeNullField("position");
      return;
    }
    json.writeObjectFieldStart("position");
    json.writeNumberField("latitude", position.latitude());
    json.writeNumberField("longitude", position.longitude());
    json.writeEndObject();
  }

  static byte[] document(Content content) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (JsonGenerator json = JSON.createGenerator(out)) {
      content.write(json);
      json.writeRaw('\n');
    }
    return out.toByteArray();
  }
}
