package dev.bitcast.server;

import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.FieldBase.Fault;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClusterVerdictTest extends FieldFixture {
  @Test
  void everyNodeKnowsOfAFaultAndOfAMoveBetweenNodes() throws IOException {
    NatsProcess nats = nats(JETSTREAM);
    // What a node says of its sources crosses in real time, while this clock runs faster.
    String settings =
        BASE_ACCOUNT + "mountpoints:\n  \"*\": {open: true, stale-seconds: 100}\n" + NEAR;
    Caster rovers = node(nats.url(), settings);
    Caster bases = node(nats.url(), settings);
    FieldBase close = base("CLOSE", 48);
    FieldBase far = base("FAR", 48.2);
    run(12);
    on(rovers);
    awaitVerdict("CLOSE", "sound");
    Peer rover = routedRover(48, "CLOSE");

    close.fault = Fault.NO_SATELLITES;
    run(12);
    awaitBase(rover, "FAR");
    assertThat(mountpoint("CLOSE")).contains("\"faulty\"", "too-few-satellites", "clear sky");

    node(nats.url(), settings);
    awaitVerdict("CLOSE", "faulty");
    await(() -> admin("/health").contains("\"faulty\":[\"CLOSE\"]"));

    disconnect(far);
    on(rovers);
    base("FAR", 48.200018);
    run(2);
    on(bases);
    await(() -> mountpoint("FAR").contains("\"metres\":2.00"));
  }
}
