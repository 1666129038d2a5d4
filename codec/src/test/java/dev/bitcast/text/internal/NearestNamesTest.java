package dev.bitcast.text.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class NearestNamesTest {
  @Test
  void ranksByEditsWhateverTheCase() {
    List<String> names = List.of("ROME", "BERLIN", "BERN2", "BERN", "BERN");
    assertThat(NearestNames.of("bern", names, 3)).containsExactly("BERN", "BERN2", "BERLIN");
  }

  @Test
  void tellsASlipFromAnotherWord() {
    assertThat(NearestNames.isSlipFor("Pasword", "password")).isTrue();
    assertThat(NearestNames.isSlipFor("listen", "password")).isFalse();
  }
}
