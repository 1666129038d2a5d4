package dev.bitcast.cli.shared.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final ByteArrayOutputStream terminal = new ByteArrayOutputStream();
  private final AtomicLong nanos = new AtomicLong();
  private final byte[] quarter = new byte[1_000_000];
  private final Progress progress =
      new Progress(4_000_000, new PrintStream(terminal, true, UTF_8), nanos::get);

  @Test
  void showsNothingForASecondAndErasesItselfAtTheEnd() throws IOException {
    try (InputStream file = progress.follow(new ByteArrayInputStream(new byte[4_000_000]))) {
      assertThat(file.read(quarter)).isEqualTo(quarter.length);
      assertThat(terminal.size()).isZero();
      nanos.set(1_000_000_000);
      assertThat(file.read(quarter)).isEqualTo(quarter.length);
    }
    assertThat(terminal.toString(UTF_8)).isEqualTo("\r\033[K50% of 4 MB\r\r\033[K");
  }

  @Test
  void filesThatAreEachReadQuicklyShareOneLine() throws IOException {
    for (int i = 0; i < 4; i++) {
      try (InputStream file = progress.follow(new ByteArrayInputStream(quarter.clone()))) {
        nanos.addAndGet(400_000_000);
        assertThat(file.read(quarter)).isEqualTo(quarter.length);
      }
    }
    assertThat(terminal.toString(UTF_8)).isEqualTo("\r\033[K75% of 4 MB\r\r\033[K");
  }
}
