package dev.bitcast.cli.inspect;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.stream.Finding;
import dev.bitcast.stream.StreamReport;
import dev.bitcast.text.Printable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A report for a terminal of 80 columns. */
final class ReportText {
  private static final int WIDTH = 80;
  private static final int LABEL = 10;
  private static final int SIGNALS_IN_A_LINE = 5;

  private final StringBuilder text = new StringBuilder();

  private ReportText() {}

  static String of(String title, StreamReport report) {
    ReportText page = new ReportText();
    page.paragraph("Input", title);
    page.station(report);
    page.traffic(report);
    page.messages(report.messages());
    page.signals(report.signals());
    page.findings(report);
    return page.text.toString();
  }

  private void station(StreamReport report) {
    if (report.stationId().isEmpty()) {
      return;
    }
    String place = report.position().map(ReportText::place).orElse("no position");
    String distance =
        report.distance().isPresent()
            ? ", " + fixed(report.distance().getAsDouble() / 1000, 1) + " km away"
            : "";
    paragraph("Station", report.stationId().getAsInt() + ", " + place + distance);
    report.antenna().ifPresent(name -> paragraph("Antenna", name));
    report.receiver().ifPresent(name -> paragraph("Receiver", name));
  }

  private static String place(StationPosition station) {
    GeodeticPosition at = GeodeticPosition.of(station);
    return (station.computed() ? "virtual, at " : "at ")
        + String.join(
            ", ", fixed(at.latitude(), 8), fixed(at.longitude(), 8), fixed(at.height(), 3))
        + " m";
  }

  private void traffic(StreamReport report) {
    StringJoiner stream = new StringJoiner(", ");
    stream.add(
        counted(report.frames(), "frame")
            + report.duration().map(time -> " in " + seconds(time, 1)).orElse(""));
    report.bitrate().ifPresent(rate -> stream.add(fixed(rate / 1000, 1) + " kbit/s"));
    report.latency().ifPresent(time -> stream.add("latency " + seconds(time, 2)));
    paragraph("Stream", stream.toString());
    paragraph(
        "Losses",
        String.join(
            ", ",
            counted(report.gaps(), "gap")
                + (report.gaps() > 0 ? " of up to " + seconds(report.longestGap(), 2) : ""),
            counted(report.crcFailures(), "CRC failure"),
            counted(report.foreignBytes(), "foreign byte")));
    report.messages().stream()
        .filter(message -> message.malformed() > 0)
        .map(message -> message.malformed() + " of type " + message.type())
        .reduce((one, other) -> one + ", " + other)
        .ifPresent(list -> paragraph("Malformed", list));
  }

  private void messages(List<StreamReport.MessageCount> messages) {
    if (messages.isEmpty()) {
      return;
    }
    int rows = (messages.size() + 1) / 2;
    String heading = cell("Type", "Message", "Count", "Every");
    text.append('\n')
        .append(heading)
        .append(messages.size() > 1 ? "  " + heading : "")
        .append('\n');
    for (int row = 0; row < rows; row++) {
      text.append(cell(messages.get(row)));
      if (row + rows < messages.size()) {
        text.append("  ").append(cell(messages.get(row + rows)));
      }
      text.append('\n');
    }
  }

  private static String cell(StreamReport.MessageCount message) {
    String period =
        message
            .period()
            .map(time -> seconds(time, time.toSeconds() < 1 ? 2 : time.toSeconds() < 10 ? 1 : 0))
            .orElse("-");
    return cell(message.type(), message.name(), message.count(), period);
  }

  private static String cell(Object type, String name, Object count, String period) {
    return "%4s %-20s %6s %6s".formatted(type, name, count, period);
  }

  private void signals(List<Observation> signals) {
    if (!signals.isEmpty()) {
      text.append("\nSystem   Satellites  Signal, mean C/N0 in dB-Hz (satellites)\n");
      grouped(signals, Observation::constellation).forEach(this::constellation);
    }
  }

  private void constellation(Constellation system, List<Observation> signals) {
    long satellites = signals.stream().map(Observation::satellite).distinct().count();
    List<String> cells =
        grouped(signals, Observation::code).values().stream().map(ReportText::signal).toList();
    for (int from = 0; from < cells.size(); from += SIGNALS_IN_A_LINE) {
      String line =
          "%-8s %10s  %s"
              .formatted(
                  from == 0 ? system : "",
                  from == 0 ? satellites : "",
                  String.join(
                      "  ", cells.subList(from, Math.min(cells.size(), from + SIGNALS_IN_A_LINE))));
      text.append(line.stripTrailing()).append('\n');
    }
  }

  private static String signal(List<Observation> same) {
    OptionalDouble mean = same.stream().flatMapToDouble(each -> each.cn0().stream()).average();
    return "%s %2s %-4s"
        .formatted(
            same.get(0).code(),
            mean.isPresent() ? Math.round(mean.getAsDouble()) : "-",
            "(" + same.size() + ")");
  }

  private static <K extends Comparable<K>> Map<K, List<Observation>> grouped(
      List<Observation> signals, Function<Observation, K> key) {
    return signals.stream().collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()));
  }

  private void findings(StreamReport report) {
    for (Finding finding : report.findings()) {
      text.append('\n');
      paragraph(finding.serious() ? "SERIOUS" : "Warning", finding.summary() + ".");
      paragraph("  Seen", finding.evidence());
      paragraph("  Remedy", finding.remedy());
    }
    String verdict = report.findings().isEmpty() ? "No findings. " : "";
    if (!report.isConclusive()) {
      verdict +=
          "It takes over 30 s to tell if "
              + (report.position().isEmpty() ? "the position is" : "GLONASS biases are")
              + " missing.";
    }
    if (!verdict.isEmpty()) {
      text.append('\n').append(verdict.strip()).append('\n');
    }
  }

  private void paragraph(String label, String words) {
    StringBuilder line = new StringBuilder(label).append(" ".repeat(LABEL - 1 - label.length()));
    for (String word : Printable.line(words).split(" ", -1)) {
      if (line.length() > LABEL && line.length() + 1 + word.length() >= WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(" ".repeat(LABEL - 1));
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }

  private static String counted(long count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  private static String seconds(Duration time, int decimals) {
    return new BigDecimal(fixed(time.toMillis() / 1000.0, decimals))
            .stripTrailingZeros()
            .toPlainString()
        + " s";
  }

  private static String fixed(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
