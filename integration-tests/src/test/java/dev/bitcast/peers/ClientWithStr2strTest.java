package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkState;
import dev.bitcast.client.OutputLink;
import dev.bitcast.testing.Corpus;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.testcontainers.containers.GenericContainer;

class ClientWithStr2strTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  @Test
  void receivesARealCaptureFromStr2strAsCaster() throws Exception {
    byte[] capture = Corpus.bytes("ntrip2-dechunked-eph");
    int port = Str2str.freePort();
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    try (OutputLink base =
            Link.builder("tcp-listen://127.0.0.1:0").lossless().buildOutput().start();
        InputLink rover =
            Link.builder("ntrip://rover:secret@127.0.0.1:" + port + "/BASE").buildInput()) {
      await().atMost(PATIENCE).until(() -> base.listenAddress().isPresent());
      String in = "tcpcli://127.0.0.1:" + base.listenAddress().orElseThrow().getPort();
      try (GenericContainer<?> caster =
          Str2str.container(
              "-in", in, "-s", "0", "-out", "ntripc://rover:secret@:" + port + "/BASE")) {
        caster.start();
        rover.bytes().listen(received::writeBytes);
        rover.start();
        await().atMost(PATIENCE).until(() -> rover.state() == LinkState.CONNECTED);
        base.write(capture);
        await().atMost(PATIENCE).until(() -> received.size() >= capture.length);
        rover.close();
      }
      assertThat(received.toByteArray()).isEqualTo(capture);
      assertThat(rover.counters().frames()).isEqualTo(470);
    }
  }
}
