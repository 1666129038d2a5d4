package dev.bitcast.server.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class RefusalsTest {
  private final Refusals refusals = new Refusals();

  @Test
  void mergesRepetitionsAndLetsNoAddressPushOutTheOthers() {
    refuse("192.0.2.1", "ann");
    refuse("192.0.2.1", "ann");
    for (int i = 0; i < 500; i++) {
      refuse("192.0.2.2", "guess" + i);
    }
    assertThat(refusals.count(Refusal.BAD_LOGIN)).isEqualTo(502);
    assertThat(refusals.recent()).hasSize(Refusals.MAX_PER_ADDRESS + 1);
    assertThat(refusals.recent().get(0).user()).isEqualTo("guess499");
    assertThat(refusals.recent().get(Refusals.MAX_PER_ADDRESS).count()).isEqualTo(2);
  }

  @Test
  void keepsOnlyTheLatest() {
    for (int i = 0; i < 250; i++) {
      refuse("192.0.2." + i, "user" + i);
    }
    assertThat(refusals.recent()).hasSize(Refusals.MAX_RECENT);
    assertThat(refusals.recent().get(Refusals.MAX_RECENT - 1).user()).isEqualTo("user50");
  }

  private void refuse(String address, String user) {
    refusals.add(Connections.of(address, user).facts(), Refusal.BAD_LOGIN, "", Instant.EPOCH);
  }
}
