package dev.bitcast.server.admin;

import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Writes Prometheus's text format 0.0.4, sorted, and leaves out a metric that has no sample. */
final class MetricsText {
  private final Map<String, Metric> metrics = new TreeMap<>();

  /** Starts a metric. One whose name ends in {@code _total} is a counter, and any other a gauge. */
  Metric metric(String name, String help) {
    return metrics.computeIfAbsent(name, key -> new Metric(name, help));
  }

  String text() {
    StringBuilder text = new StringBuilder();
    metrics.values().forEach(metric -> metric.appendTo(text));
    return text.toString();
  }

  /** The samples under one name. */
  static final class Metric {
    private final String name;
    private final String help;
    private final Map<String, Double> samples = new TreeMap<>();

    private Metric(String name, String help) {
      this.name = name;
      this.help = help;
    }

    /** Sets the sample that has these labels, each given as its name and then its value. */
    void set(Number value, String... labels) {
      StringJoiner joined = new StringJoiner(",", "{", "}").setEmptyValue("");
      for (int i = 0; i < labels.length; i += 2) {
        String escaped =
            labels[i + 1].replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        joined.add(labels[i] + "=\"" + escaped + '"');
      }
      samples.put(joined.toString(), value.doubleValue());
    }

    private void appendTo(StringBuilder text) {
      if (!samples.isEmpty()) {
        text.append("# HELP ").append(name).append(' ').append(help).append('\n');
        text.append("# TYPE ").append(name);
        text.append(name.endsWith("_total") ? " counter\n" : " gauge\n");
      }
      samples.forEach(
          (labels, value) ->
              text.append(name).append(labels).append(' ').append(value).append('\n'));
    }
  }
}
