package dev.bitcast.server.admin;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.server.access.PeerText;
import dev.bitcast.stream.StreamReport;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what the inspection of a stream has found, for the status page. */
final class Diagnosis {
  private Diagnosis() {}

  /** The last signals of a stream that is not live would look current, so they are left out. */
  static void write(JsonGenerator json, StreamReport report, boolean isLive) throws IOException {
    Map<String, @Nullable Object> values = new LinkedHashMap<>(report.toMap());
    values.put("seconds", values.get("duration"));
    values.put("antenna", report.antenna().map(PeerText::printable).orElse(null));
    values.put("receiver", report.receiver().map(PeerText::printable).orElse(null));
    if (!isLive) {
      values.put("latency", null);
      values.put("signals", List.of());
    }
    writeFields(json, values);
  }

  private static void writeFields(JsonGenerator json, Map<?, ?> values) throws IOException {
    for (Map.Entry<?, ?> field : values.entrySet()) {
      json.writeFieldName(String.valueOf(field.getKey()));
      writeValue(json, field.getValue());
    }
  }

  private static void writeValue(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      writeFields(json, fields);
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        writeValue(json, element);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
