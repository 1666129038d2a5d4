package dev.bitcast.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.slf4j.LoggerFactory;

class CapturedLogTest {
  @RegisterExtension final CapturedLog log = CapturedLog.warningsOf("example");

  @Test
  void anErrorFailsUnlessItIsExpected() {
    LoggerFactory.getLogger("example.part").info("all is well");
    LoggerFactory.getLogger("example.part").error("it broke", new IllegalStateException("why"));

    assertThat(log.lines()).containsExactly("it broke");
    assertThatThrownBy(log::requireOnlyExpectedErrors).hasMessageContainingAll("it broke", "why");
    log.expectingError("broke").requireOnlyExpectedErrors();
  }
}
