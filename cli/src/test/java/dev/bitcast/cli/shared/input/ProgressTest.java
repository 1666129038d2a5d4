package dev.bitcast.cli.shared.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void showsNothingForASecondAndErasesItselfAtTheEnd() throws IOException {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    AtomicLong nanos = new AtomicLong();
    byte[] quarter = new byte[1_000_000];
    try (Progress file =
        new Progress(
            new ByteArrayInputStream(new byte[4_000_000]),
            4_000_000,
            new PrintStream(terminal, true, UTF_8),
            nanos::get)) {
      assertThat(file.read(quarter)).isEqualTo(quarter.length);
      assertThat(terminal.size()).isZero();
      nanos.set(1_000_000_000);
      assertThat(file.read(quarter)).isEqualTo(quarter.length);
    }
    assertThat(terminal.toString(UTF_8)).isEqualTo("\r\033[K50% of 4 MB\r\r\033[K");
  }
}
