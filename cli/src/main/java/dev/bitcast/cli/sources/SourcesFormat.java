package dev.bitcast.cli.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Sourcetable;
import dev.bitcast.ntrip.SourcetableEntry;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.text.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The ways in which {@code sources} prints streams. */
enum SourcesFormat {
  TABLE,
  JSON,
  RAW;

  /** A longer cell pushes its own row aside rather than widening every row. */
  private static final int MAX_WIDTH = 28;

  void write(
      Sourcetable table,
      List<StreamEntry> streams,
      @Nullable GeodeticPosition near,
      OutputStream out)
      throws IOException {
    String text =
        switch (this) {
          case TABLE -> streams.isEmpty() ? "" : table(streams, near);
          case JSON -> json(streams, near);
          case RAW -> raw(table, streams);
        };
    out.write(text.getBytes(UTF_8));
  }

  private static String raw(Sourcetable table, List<StreamEntry> streams) {
    List<SourcetableEntry> entries = new ArrayList<>(table.filter(stream -> false).entries());
    entries.addAll(streams);
    return Sourcetable.of(entries).format();
  }

  private static String table(List<StreamEntry> streams, @Nullable GeodeticPosition near) {
    Map<String, Function<StreamEntry, String>> columns = new LinkedHashMap<>();
    columns.put("MOUNTPOINT", StreamEntry::mountpoint);
    if (near != null) {
      columns.put("KM", stream -> decimal("%7.1f", distance(stream, near).map(m -> m / 1000)));
    }
    columns.put("FORMAT", StreamEntry::format);
    columns.put("SYSTEMS", StreamEntry::navSystem);
    columns.put("LAT", s -> decimal("%6.2f", s.position().map(GeodeticPosition::latitude)));
    columns.put("LON", s -> decimal("%7.2f", s.position().map(GeodeticPosition::longitude)));
    columns.put("NEEDS", SourcesFormat::needs);
    columns.put("COUNTRY", StreamEntry::country);
    columns.put("PLACE", StreamEntry::identifier);
    List<StringBuilder> rows = new ArrayList<>();
    for (int row = 0; row <= streams.size(); row++) {
      rows.add(new StringBuilder());
    }
    columns.forEach(
        (title, cell) -> {
          List<String> cells = new ArrayList<>(List.of(title));
          streams.forEach(stream -> cells.add(Printable.line(cell.apply(stream))));
          int width = Math.min(MAX_WIDTH, cells.stream().mapToInt(String::length).max().orElse(1));
          for (int row = 0; row < cells.size(); row++) {
            String text = cells.get(row).isEmpty() ? "-" : cells.get(row);
            rows.get(row).append(text).append(" ".repeat(Math.max(0, width - text.length()) + 2));
          }
        });
    StringBuilder text = new StringBuilder();
    rows.forEach(row -> text.append(row.toString().stripTrailing()).append('\n'));
    return text.toString();
  }

  private static String needs(StreamEntry stream) {
    String needs =
        (stream.needsAccount() ? ",account" : "")
            + (stream.fee() ? ",fee" : "")
            + (stream.wantsPosition() ? ",GGA" : "");
    return needs.replaceFirst(",", "");
  }

  private static String json(List<StreamEntry> streams, @Nullable GeodeticPosition near)
      throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().setRootValueSeparator("").createGenerator(text)) {
      for (StreamEntry stream : streams) {
        json.writeStartObject();
        json.writeStringField("mountpoint", stream.mountpoint());
        json.writeStringField("identifier", stream.identifier());
        json.writeStringField("format", stream.format());
        json.writeStringField("formatDetails", stream.formatDetails());
        json.writeObjectField("carrier", stream.carrier().stream().boxed().findAny().orElse(null));
        json.writeStringField("navSystem", stream.navSystem());
        json.writeStringField("network", stream.network());
        json.writeStringField("country", stream.country());
        json.writeObjectField(
            "latitude", stream.position().map(GeodeticPosition::latitude).orElse(null));
        json.writeObjectField(
            "longitude", stream.position().map(GeodeticPosition::longitude).orElse(null));
        if (near != null) {
          json.writeObjectField("distance", distance(stream, near).map(Math::round).orElse(null));
        }
        json.writeBooleanField("wantsPosition", stream.wantsPosition());
        json.writeBooleanField("networkSolution", stream.networkSolution());
        json.writeStringField("generator", stream.generator());
        json.writeBooleanField("needsAccount", stream.needsAccount());
        json.writeBooleanField("fee", stream.fee());
        json.writeObjectField("bitrate", stream.bitrate().stream().boxed().findAny().orElse(null));
        json.writeStringField("misc", stream.misc());
        json.writeEndObject();
        json.writeRaw('\n');
      }
    }
    return text.toString();
  }

  private static Optional<Double> distance(StreamEntry stream, GeodeticPosition from) {
    return stream.position().map(from::distanceTo);
  }

  private static String decimal(String pattern, Optional<Double> value) {
    return value.map(number -> String.format(Locale.ROOT, pattern, number)).orElse("");
  }
}
