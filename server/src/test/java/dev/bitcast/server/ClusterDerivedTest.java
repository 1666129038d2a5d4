package dev.bitcast.server;

import static dev.bitcast.server.DerivedTest.gps;
import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClusterDerivedTest extends ClusterFixture {
  private static final byte[] HERE = position(1005, 1, 48, 11);
  private static final byte[] THERE = position(1005, 2, 52, 13);
  private static final String SETTINGS =
      OPEN + "  GPS: {open: true, derive: {from: M, keep: gps}}\n";

  @Test
  void theNodeWithTheSourceDerivesForAllAndAnotherTakesOverWithIt() throws IOException {
    String url = nats(JETSTREAM).url();
    Caster a = node(url, SETTINGS);
    Caster b = node(url, SETTINGS);
    awaitCluster(a, b);
    Peer first = on(a).sourceThatSent("M", HERE);
    Peer near = listing(a, "GPS").rover("GPS").expect(HERE);
    Peer far = listing(b, "GPS").rover("GPS").expect(HERE);

    first.send(epoch(1, 1), epoch(1, 2));
    near.expect(gps(1, 1), gps(1, 2));
    far.expect(gps(1, 1), gps(1, 2));
    assertThat(on(a).admin("/page/state?selected=GPS")).contains("\"elsewhere\":false");
    assertThat(on(b).admin("/page/state?selected=GPS"))
        .contains("\"elsewhere\":true", "\"nodes\":2");

    a.close();
    awaitUnlisted(b, "GPS");
    Peer second = on(b).source("M").send(THERE);
    far.expect(THERE);
    second.send(epoch(2, 3));
    far.expect(gps(2, 3));
  }
}
