package dev.bitcast.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintableTest {
  @Test
  void replacesWhatBreaksALineOrSteersATerminal() {
    assertThat(Printable.line("a\r\n\033[2J\u202e\u2028\ud800z")).isEqualTo("a???[2J???z");
    assertThat(Printable.line("a\nb", '$')).isEqualTo("a$b");
  }

  @Test
  void keepsEveryScript() {
    assertThat(Printable.line("Zürich 東京 🛰")).isEqualTo("Zürich 東京 🛰");
  }
}
