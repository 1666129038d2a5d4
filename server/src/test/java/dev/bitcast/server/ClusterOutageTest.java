package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One of two casters loses its way to a real NATS server. */
class ClusterOutageTest extends ClusterFixture {
  private static final byte[] HERE = position(1005, 1, 48, 11);
  private static final byte[] THERE = position(1005, 2, 52, 13);

  private Cable cable;
  private Caster mainland;

  @BeforeEach
  void startNats() throws IOException {
    NatsProcess nats = nats(JETSTREAM);
    cable = cable(nats);
    mainland = node(nats.url());
  }

  @Test
  void startsWithoutNatsAndGivesWayToTheHolderOfTheLeaseOnJoining() throws IOException {
    Peer holder = sourceThatSent("M", HERE);
    Peer mainlandRover = rover("M").expect(HERE);
    cable.cut();
    Caster island = node(cable.url());
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 503")
        .contains("\"status\":\"degraded\"", "\"state\":\"unreachable\",\"nodes\":1");
    awaitLog("Serving only this node's sources");
    Peer rival = sourceThatSent("M", THERE);
    Peer islandRover = rover("M").expect(THERE);
    Peer other = source("OTHER");

    cable.mend();
    awaitCluster(island, mainland);
    rival.expectClosed();
    holder.send(epoch(1, 1));
    mainlandRover.expect(epoch(1, 1));
    islandRover.expect(HERE, epoch(1, 1));
    Peer rover = listing(mainland, "OTHER").rover("OTHER");
    other.send(epoch(3, 1));
    rover.expect(epoch(3, 1));
    assertThat(on(island).admin("/health")).startsWith("HTTP/1.1 200");
  }

  @Test
  void letsAMountpointMoveFromANodeThatIsCutOff() throws IOException {
    Caster island = node(cable.url());
    Peer old = sourceThatSent("M", HERE);
    Peer islandRover = rover("M").expect(HERE);
    Peer mainlandRover = listing(mainland, "M").rover("M").expect(HERE);

    cable.cut();
    Peer moved = source("M").send(THERE);
    mainlandRover.expect(THERE);
    old.send(epoch(1, 1));
    islandRover.expect(epoch(1, 1));

    cable.mend();
    old.expectClosed();
    awaitCluster(island, mainland);
    moved.send(epoch(2, 2));
    mainlandRover.expect(epoch(2, 2));
    islandRover.expect(THERE, epoch(2, 2));
  }

  @Test
  void deliversNothingThatWaitedInAHangingConnection() throws IOException {
    Peer inbound = source("IN");
    Caster island = node(cable.url());
    Peer outbound = source("OUT");
    Peer local = rover("OUT");
    Peer islandRover = listing(island, "IN").rover("IN");
    Peer mainlandRover = listing(mainland, "OUT").rover("OUT");

    cable.block();
    inbound.send(epoch(1, 1));
    outbound.send(HERE, epoch(1, 1));
    local.expect(HERE, epoch(1, 1));
    awaitHealth(island, "unreachable");
    awaitUnlisted(island, "IN");
    awaitUnlisted(mainland, "OUT");

    cable.mend();
    listing(island, "IN").listing(mainland, "OUT");
    inbound.send(epoch(1, 2));
    outbound.send(epoch(1, 2));
    islandRover.expect(epoch(1, 2));
    mainlandRover.expect(HERE, epoch(1, 2));
  }
}
