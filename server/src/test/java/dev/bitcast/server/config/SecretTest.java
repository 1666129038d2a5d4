package dev.bitcast.server.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class SecretTest {
  @Test
  void readsAHashThatPythonsHashlibMade() {
    Secret secret =
        Secret.ofHash(
            "$pbkdf2-sha256$i=1000$AAECAwQFBgcICQoLDA0ODw$PZJv47cq+RZZjHMtlx7m2OM025jZ24OVtPzj9urXOTQ");
    assertThat(secret.matches("p\u00e4ss\0")).isFalse();
    assertThat(secret.matches("p\u00e4ss")).isTrue();
  }

  @Test
  void saltsEachHash() {
    assertThat(Secret.hash("a", 1000)).isNotEqualTo(Secret.hash("a", 1000));
  }

  @Test
  void needsTheSlowHashOnlyUntilTheRightPasswordHasCome() {
    Secret secret = Secret.ofHash(Secret.hash("right", 1000));
    assertThat(secret.isQuickFor("right")).isFalse();
    assertThat(secret.matches("wrong")).isFalse();
    assertThat(secret.isQuickFor("wrong")).isTrue();
    assertThat(secret.knows("right")).isFalse();
    assertThat(secret.matches("right")).isTrue();
    assertThat(secret.knows("right")).isTrue();
    assertThat(secret.isQuickFor("other")).isTrue();
    assertThat(secret.matches("other")).isFalse();
  }

  @Test
  void refusesAPasswordThatNoPeerCouldSend() {
    assertThatIllegalArgumentException().isThrownBy(() -> Secret.hash(""));
    assertThatIllegalArgumentException().isThrownBy(() -> Secret.hash("a\nb"));
  }
}
