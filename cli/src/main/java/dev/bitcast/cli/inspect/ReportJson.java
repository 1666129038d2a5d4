package dev.bitcast.cli.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.cli.shared.json.JsonLines;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.stream.StreamReport;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A report as one line of JSON, in metres, seconds and degrees. */
final class ReportJson {
  private ReportJson() {}

  static String of(StreamReport report) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    JsonLines lines = new JsonLines(out);
    lines.line(json -> write(report, json));
    lines.flush();
    return out.toString(UTF_8);
  }

  private static void write(StreamReport report, JsonLines json) {
    Optional<GeodeticPosition> place = report.position().map(GeodeticPosition::of);
    json.any("stationId", report.stationId().stream().boxed().findAny().orElse(null));
    json.any("latitude", place.map(GeodeticPosition::latitude).orElse(null));
    json.any("longitude", place.map(GeodeticPosition::longitude).orElse(null));
    json.any("height", place.map(GeodeticPosition::height).orElse(null));
    json.any(
        "ecef",
        report.position().map(at -> List.of(at.ecefX(), at.ecefY(), at.ecefZ())).orElse(null));
    json.any("distance", boxed(report.distance()));
    json.any("antenna", report.antenna().orElse(null));
    json.any("receiver", report.receiver().orElse(null));
    json.any("duration", seconds(report.duration()));
    json.integer("bytes", report.bytes());
    json.integer("frames", report.frames());
    json.any("bitrate", report.bitrate().stream().mapToObj(Math::round).findAny().orElse(null));
    json.integer("gaps", report.gaps());
    json.any("longestGap", seconds(Optional.of(report.longestGap())));
    json.integer("crcFailures", report.crcFailures());
    json.integer("foreignBytes", report.foreignBytes());
    json.any("latency", seconds(report.latency()));
    rows(
        json,
        "messages",
        report.messages(),
        message -> {
          json.integer("type", message.type());
          json.text("name", message.name());
          json.integer("count", message.count());
          json.integer("malformed", message.malformed());
          json.any("period", seconds(message.period()));
        });
    rows(
        json,
        "signals",
        report.signals(),
        signal -> {
          json.text("constellation", signal.constellation().name());
          json.text("satellite", signal.satellite());
          json.text("code", signal.code());
          json.any("cn0", boxed(signal.cn0()));
        });
    json.flag("conclusive", report.isConclusive());
    rows(
        json,
        "findings",
        report.findings(),
        finding -> {
          json.text("kind", finding.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
          json.flag("serious", finding.serious());
          json.text("summary", finding.summary());
          json.text("evidence", finding.evidence());
          json.text("remedy", finding.remedy());
        });
  }

  private static <T> void rows(JsonLines json, String name, List<T> rows, Consumer<T> writer) {
    json.startList(name);
    for (T row : rows) {
      json.startRow();
      writer.accept(row);
      json.endRow();
    }
    json.endList();
  }

  private static @Nullable Double boxed(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : null;
  }

  private static @Nullable Double seconds(Optional<Duration> time) {
    return time.map(known -> known.toMillis() / 1000.0).orElse(null);
  }
}
