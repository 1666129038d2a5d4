package dev.bitcast.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Needs;
import org.junit.jupiter.api.Test;

class ConformanceTest {
  @Test
  void everyTypeAgreesWithTheCorpus() {
    Run check =
        Run.of(
            new byte[0],
            Needs.program("python3"),
            Needs.shared("tools/conformance.py"),
            "--command",
            Run.LAUNCHER);

    assertThat(check.succeeded().out()).contains(": 0 kinds of failure");
  }
}
