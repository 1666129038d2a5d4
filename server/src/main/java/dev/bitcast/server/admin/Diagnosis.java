package dev.bitcast.server.admin;

import static dev.bitcast.server.admin.Documents.number;
import static dev.bitcast.server.admin.Documents.rows;
import static dev.bitcast.server.admin.Documents.text;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.bitcast.gnss.Observation;
import dev.bitcast.server.access.PeerText;
import dev.bitcast.stream.Finding;
import dev.bitcast.stream.StreamReport;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Writes what the inspection of a stream has found, for the status page. */
final class Diagnosis {
  private Diagnosis() {}

  /** The last signals of a stream that is not live would look current, so they are left out. */
  static void write(JsonGenerator json, StreamReport report, boolean isLive) throws IOException {
    number(json, "seconds", seconds(report.duration()));
    json.writeBooleanField("conclusive", report.isConclusive());
    number(
        json,
        "stationId",
        report.stationId().stream().asDoubleStream().findAny().orElse(Double.NaN));
    text(json, "antenna", PeerText.printable(report.antenna().orElse("")));
    text(json, "receiver", PeerText.printable(report.receiver().orElse("")));
    number(json, "latency", isLive ? seconds(report.latency()) : Double.NaN);
    json.writeNumberField("gaps", report.gaps());
    json.writeNumberField("crcFailures", report.crcFailures());
    json.writeNumberField("foreignBytes", report.foreignBytes());
    rows(json, "findings", report.findings(), Diagnosis::writeFinding);
    rows(json, "messages", report.messages(), Diagnosis::writeMessage);
    rows(json, "signals", isLive ? report.signals() : List.of(), Diagnosis::writeSignal);
  }

  private static void writeFinding(JsonGenerator json, Finding finding) throws IOException {
    json.writeBooleanField("serious", finding.serious());
    json.writeStringField("summary", finding.summary());
    json.writeStringField("evidence", finding.evidence());
    json.writeStringField("remedy", finding.remedy());
  }

  private static void writeMessage(JsonGenerator json, StreamReport.MessageCount message)
      throws IOException {
    json.writeNumberField("type", message.type());
    json.writeStringField("name", message.name());
    number(json, "period", seconds(message.period()));
  }

  private static void writeSignal(JsonGenerator json, Observation signal) throws IOException {
    json.writeStringField("constellation", signal.constellation().name());
    json.writeStringField("satellite", signal.satellite());
    json.writeStringField("code", signal.code());
    number(json, "cn0", signal.cn0().orElse(Double.NaN));
  }

  private static double seconds(Optional<Duration> time) {
    return time.map(known -> known.toMillis() / 1000.0).orElse(Double.NaN);
  }
}
