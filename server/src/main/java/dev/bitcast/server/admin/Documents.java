package dev.bitcast.server.admin;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.server.health.Incidents.Incident;
import dev.bitcast.server.health.Move;
import dev.bitcast.server.net.Listener;
import dev.bitcast.server.session.Connection;
import dev.bitcast.server.session.Refusals;
import dev.bitcast.server.stream.CasterFinding;
import dev.bitcast.server.stream.Membership;
import io.netty.util.NetUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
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
    position(json, mountpoint.listedPosition());
    json.writeStringField("verdict", mountpoint.verdict().grade().label());
    details(json, mountpoint);
    json.writeEndObject();
  }

  /** Writes what stands behind a verdict. */
  static void details(JsonGenerator json, MountpointReport mountpoint) throws IOException {
    rows(json, "findings", mountpoint.verdict().findings(), Documents::finding);
    json.writeBooleanField("routable", mountpoint.base().routable());
    exactPosition(json, "station", mountpoint.station());
    Move move = mountpoint.verdict().lastMove();
    if (move == null) {
      json.writeNullField("lastMove");
      return;
    }
    json.writeObjectFieldStart("lastMove");
    time(json, "at", move.at());
    rounded(json, "metres", move.metres(), 4);
    exactPosition(json, "from", move.from());
    json.writeEndObject();
  }

  private static void finding(JsonGenerator json, CasterFinding finding) throws IOException {
    json.writeStringField("kind", finding.kind());
    json.writeBooleanField("serious", finding.serious());
    json.writeStringField("summary", finding.summary());
    json.writeStringField("evidence", finding.evidence());
    json.writeStringField("remedy", finding.remedy());
  }

  static void incident(JsonGenerator json, Incident incident) throws IOException {
    json.writeStringField("kind", incident.kind().label());
    json.writeStringField("mountpoint", incident.mountpoint());
    time(json, "since", incident.since());
    time(json, "until", incident.until());
    json.writeStringField("summary", incident.summary());
  }

  static void refusal(JsonGenerator json, Refusals.Entry refusal) throws IOException {
    time(json, "last", refusal.last());
    json.writeNumberField("count", refusal.count());
    json.writeStringField("address", NetUtil.toAddressString(refusal.address()));
    text(json, "user", refusal.user());
    text(json, "mountpoint", refusal.mountpoint());
    text(json, "agent", refusal.agent());
    json.writeStringField("reason", refusal.reason().label());
    json.writeStringField("explanation", refusal.explanation());
  }

  static <T> byte[] list(List<T> rows, Row<T> fields) throws IOException {
    return document(json -> array(json, rows, fields));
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
    text(json, "fix", facts.role() == Connection.Role.ROVER ? Fix.of(facts, now).label() : "");
    json.writeNumberField("id", facts.id());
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
    json.writeFieldName(key);
    array(json, rows, fields);
  }

  private static <T> void array(JsonGenerator json, List<T> rows, Row<T> fields)
      throws IOException {
    json.writeStartArray();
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

  /** To the tenth of a millimetre in which a base states it. */
  private static void exactPosition(JsonGenerator json, String key, @Nullable GeodeticPosition at)
      throws IOException {
    if (at == null) {
      json.writeNullField(key);
      return;
    }
    json.writeObjectFieldStart(key);
    rounded(json, "latitude", at.latitude(), 10);
    rounded(json, "longitude", at.longitude(), 10);
    rounded(json, "height", at.height(), 4);
    rounded(json, "ecefX", at.ecefX(), 4);
    rounded(json, "ecefY", at.ecefY(), 4);
    rounded(json, "ecefZ", at.ecefZ(), 4);
    json.writeEndObject();
  }

  private static void rounded(JsonGenerator json, String key, double value, int decimals)
      throws IOException {
    double scale = Math.pow(10, decimals);
    json.writeNumberField(key, Math.rint(value * scale) / scale);
  }

  static void time(JsonGenerator json, String key, @Nullable Instant time) throws IOException {
    text(json, key, time == null ? "" : time.truncatedTo(ChronoUnit.SECONDS).toString());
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
