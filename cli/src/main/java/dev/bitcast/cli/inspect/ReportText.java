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
  private static final int SIGNALS_IN_A_LINE = 3;

  private final StringBuilder text = new StringBuilder();

  private ReportText() {}

  static String of(String title, StreamReport report) {
    ReportText page = new ReportText();
    page.paragraph("Input", title);
    page.station(report);
    page.traffic(report);
    page.messages(report.messages());
    page.signals(report);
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
    paragraph(
        "Station", report.stationId().getAsInt() + ", " + place + byRanges(report) + distance);
    report.antenna().ifPresent(name -> paragraph("Antenna", name));
    report.receiver().ifPresent(name -> paragraph("Receiver", name));
  }

  private static String byRanges(StreamReport report) {
    OptionalDouble metres = report.positionError();
    if (metres.isEmpty()) {
      return "";
    }
    long rounded = Math.max(10, 10 * Math.round(metres.getAsDouble() / 10));
    return " ("
        + (rounded < 1000 ? rounded + " m" : fixed(rounded / 1000.0, 1) + " km")
        + " from its ranges)";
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

  private void signals(StreamReport report) {
    if (!report.signals().isEmpty()) {
      String heading = signalCell("Code", "C/N0", "Phase", "Lock");
      text.append("\nSystem  Sats").append(("  " + heading).repeat(SIGNALS_IN_A_LINE)).append('\n');
      grouped(report.signals(), Observation::constellation)
          .forEach((system, signals) -> constellation(report, system, signals));
    }
  }

  private void constellation(StreamReport report, Constellation system, List<Observation> signals) {
    long satellites = signals.stream().map(Observation::satellite).distinct().count();
    List<String> cells =
        grouped(signals, Observation::code).values().stream()
            .map(same -> signal(report, same))
            .toList();
    for (int from = 0; from < cells.size(); from += SIGNALS_IN_A_LINE) {
      String line =
          "%-7s %4s  %s"
              .formatted(
                  from == 0 ? system : "",
                  from == 0 ? satellites : "",
                  String.join(
                      "  ", cells.subList(from, Math.min(cells.size(), from + SIGNALS_IN_A_LINE))));
      text.append(line.stripTrailing()).append('\n');
    }
  }

  /** Shows the mean C/N0, the satellites that have a phase, and their median lock time. */
  private static String signal(StreamReport report, List<Observation> same) {
    OptionalDouble mean = same.stream().flatMapToDouble(each -> each.cn0().stream()).average();
    List<Observation> phased = same.stream().filter(report::hasPhase).toList();
    double[] locks =
        phased.stream().flatMapToDouble(each -> each.lockTime().stream()).sorted().toArray();
    return signalCell(
        same.get(0).code(),
        mean.isPresent() ? Math.round(mean.getAsDouble()) : "-",
        phased.size() + "/" + same.size(),
        locks.length == 0 ? "-" : lock((long) locks[(locks.length - 1) / 2]));
  }

  private static String lock(long seconds) {
    return seconds < 120
        ? seconds + "s"
        : seconds < 7200 ? seconds / 60 + "m" : seconds / 3600 + "h";
  }

  private static String signalCell(String code, Object cn0, String phase, String lock) {
    return "%-4s %4s %5s %4s".formatted(code, cn0, phase, lock);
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
      boolean hasRate = report.messages().stream().anyMatch(each -> each.period().isPresent());
      verdict +=
          report.position().isEmpty()
              ? "It takes over 30 s to tell if the position is missing."
              : hasRate || report.latency().isEmpty()
                  ? "It takes over 30 s to tell if GLONASS biases are missing."
                  : "It takes a second epoch to tell more.";
    }
    if (report.findings().isEmpty() && report.frames() > 0 && report.signals().isEmpty()) {
      verdict = verdict.strip() + "\nThere are no observations, which an RTK rover needs.";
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
