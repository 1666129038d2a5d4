package dev.bitcast.server.admin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MetricsTextTest {
  @Test
  void groupsSortsAndEscapesAsPrometheusAsks() {
    MetricsText text = new MetricsText();
    text.metric("b_total", "Bytes").set(12_345_678_901L);
    text.metric("a", "Age").set(Double.NaN, "x", "z", "y", "1");
    text.metric("empty", "Nothing");
    text.metric("a", "Age").set(1, "x", "\"} 1\n\\", "y", "1");
    text.metric("a", "Age").set(2, "x", "\"} 1\n\\", "y", "1");
    assertThat(text.text().lines())
        .containsExactly(
            "# HELP a Age",
            "# TYPE a gauge",
            "a{x=\"\\\"} 1\\n\\\\\",y=\"1\"} 2.0",
            "a{x=\"z\",y=\"1\"} NaN",
            "# HELP b_total Bytes",
            "# TYPE b_total counter",
            "b_total 1.2345678901E10");
  }
}
