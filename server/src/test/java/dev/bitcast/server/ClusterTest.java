package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Frames.receiver;
import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Casters on a single real NATS server, while all is well. */
class ClusterTest extends ClusterFixture {
  private static final byte[] HERE = position(1005, 1, 48, 11);
  private static final byte[] THERE = position(1005, 2, 52, 13);

  private NatsProcess nats;

  @BeforeEach
  void startNats() throws IOException {
    nats = nats(JETSTREAM);
  }

  @Test
  void coversTheClusterWithTableReplayAndNearestBase() throws IOException {
    String settings = OPEN + "  NEAR: {open: true, nearest: {}}\n";
    Caster a = node(nats.url(), settings);
    Peer south = sourceThatSent("SOUTH", HERE, receiver(1, "ACME"), epoch(1, 1));
    Caster b = node(nats.url(), settings);
    Peer north = sourceThatSent("NORTH", THERE, epoch(2, 1));
    Caster late = node(nats.url(), settings);

    listing(late, "SOUTH").listing(late, "NORTH");
    String table = table().format();
    assertThat(table).contains(";48.00;11.00;", ";ACME;", ";52.00;13.00;");
    await(() -> on(a).table().format().equals(table));

    Peer rover = on(late).rover("SOUTH").expect(HERE, receiver(1, "ACME"));
    south.send(epoch(1, 2));
    rover.expect(epoch(1, 2));

    Peer driver = rover("NEAR").send(NearestBaseTest.gga(48, 11));
    driver.expect(HERE, receiver(1, "ACME")).send(NearestBaseTest.gga(52, 13)).expect(THERE);
    await(
        () -> north.send(epoch(2, 3)) != null && driver.socket().getInputStream().available() > 0);
    driver.expect(epoch(2, 3));

    b.close();
    awaitUnlisted(late, "NORTH");
  }

  @Test
  void sendsAStreamToANodeOnceAndOnlyWhileItHasRovers() throws Exception {
    Cable cable = cable(nats);
    Caster far = node(cable.url());
    node(nats.url());
    Peer source = source("M");
    Peer witness = rover("M");
    Peer marker = source("MARKER");
    Peer markerRover = listing(far, "MARKER").rover("MARKER");
    List<Peer> rovers = new ArrayList<>(List.of(witness));
    Callable<Double> copies =
        () -> {
          advance(1); // For the upload rate.
          long before = cable.bytesToCaster.get();
          for (int second = 0; second < 100; second++) {
            source.send(epoch(1, second));
            for (Peer rover : rovers) {
              rover.expect(epoch(1, second));
            }
          }
          // Behind the stream on the same way, so all of that has crossed.
          marker.send(epoch(2, 1));
          markerRover.expect(epoch(2, 1));
          return (cable.bytesToCaster.get() - before) / (100.0 * epoch(1, 1).length);
        };
    assertThat(copies.call()).isLessThan(0.1);

    for (int i = 0; i < 8; i++) {
      rovers.add(rover("M"));
    }
    assertThat(copies.call()).isBetween(1.0, 1.25);

    while (rovers.size() > 1) {
      Peer rover = rovers.remove(1);
      rover.socket().setSoLinger(true, 0);
      rover.close();
    }
    await(() -> copies.call() < 0.1);
  }

  @Test
  void refusesASecondSourceUntilTheFirstFallsSilent() throws IOException {
    Caster a = node(nats.url());
    Peer first = sourceThatSent("M", HERE);
    Caster b = node(nats.url());
    Caster c = node(nats.url());
    List<Peer> rovers = new ArrayList<>();
    for (Caster node : List.of(a, b, c)) {
      rovers.add(listing(node, "M").rover("M").expect(HERE));
    }
    advance(4);
    assertThat(on(b).upload("M").rest()).startsWith("ERROR - Mount Point Taken");

    advance(1);
    Peer second = source("M");
    first.expectClosed();
    second.send(THERE, epoch(2, 1));
    for (Peer rover : rovers) {
      rover.expect(THERE, epoch(2, 1));
    }
    on(a).rover("M").expect(THERE);

    second.close();
    awaitUnlisted(c, "M");
    source("M").send(epoch(3, 2));
    for (Peer rover : rovers) {
      rover.expect(epoch(3, 2));
    }
  }

  @Test
  void acceptsASourceOnlyOnceEveryNodeCanServeIt() throws IOException {
    Cable cable = cable(nats);
    Caster far = node(cable.url());
    Caster near = node(nats.url());
    awaitCluster(near, far);
    for (int round = 0; round < 100; round++) {
      Peer source = on(near).source("M" + round);
      Peer rover = on(far).rover("M" + round, Peer.V2);
      byte[] frame = Frames.observation(1077, 1, round, true);
      source.send(frame);
      assertThat(rover.chunk()).isEqualTo(frame);
    }
  }

  @Test
  void grantsOneOfSeveralClaimsThatComeTogether() throws IOException {
    Caster[] nodes = {node(nats.url()), node(nats.url()), node(nats.url())};
    awaitCluster(nodes);
    for (int round = 0; round < 30; round++) {
      List<Peer> claims = new ArrayList<>();
      for (Caster node : nodes) {
        claims.add(on(node).connect());
      }
      for (Peer claim : claims) {
        claim.send("SOURCE secret /M" + round + "\r\n\r\n");
      }
      List<String> replies = new ArrayList<>();
      for (Peer claim : claims) {
        replies.add(claim.readUntil("\r\n"));
      }
      assertThat(replies).containsOnlyOnce("ICY 200 OK\r\n");
    }
  }

  @Test
  void keepsApartNamesWithDotsAndClustersWithOtherNames() throws IOException {
    Caster stranger = node(nats.url(), OPEN + "cluster: {name: other}\n");
    Caster far = node(nats.url());
    Caster near = node(nats.url());
    List<String> names = List.of("A", "A.B", "A..B", ".A", "A.", "A_B", "a");
    List<Peer> sources = new ArrayList<>();
    List<Peer> rovers = new ArrayList<>();
    for (String name : names) {
      sources.add(on(near).source(name));
      rovers.add(listing(far, name).rover(name));
    }
    for (int i = 0; i < names.size(); i++) {
      sources.get(i).send(epoch(i, 1));
      rovers.get(i).expect(epoch(i, 1));
    }
    for (String wildcard : List.of("*", "A.*", "%3E", "A.%3E")) {
      assertThat(get(wildcard, Peer.V2).head()).startsWith("HTTP/1.1 404");
    }
    on(stranger).source("A");
    assertThat(table().streams()).hasSize(1);
  }

  @Test
  void countsTheMountpointsOfAllNodesAgainstTheLimit() throws IOException {
    Caster small = node(nats.url(), OPEN + "limits: {mountpoints: 1}\n");
    node(nats.url());
    Peer first = source("ONE");
    assertThat(listing(small, "ONE").upload("TWO").rest()).startsWith("ERROR - Too many");
    first.close();
    awaitUnlisted(small, "ONE");
    source("TWO");
  }

  @Test
  void pullsARelayOnOneNodeAndMovesItWhenThatStops() throws IOException {
    Caster upstream = Caster.builder().listen("0").admin("0").sourcePassword("secret").start();
    opened.add(upstream);
    Peer base = on(upstream).sourceThatSent("THEIRS", HERE);
    String relay =
        OPEN
            + "  R: {open: true, relay: {url: \"ntrip://127.0.0.1:%d/THEIRS\"}}\n"
                .formatted(upstream.address().getPort());
    Caster first = node(nats.url(), relay);
    listing(first, "R").rover("R").expect(HERE);
    Caster second = node(nats.url(), relay);
    Caster third = node(nats.url(), relay);
    Peer rover = listing(third, "R").rover("R").expect(HERE);
    await(() -> on(upstream).admin("/mountpoints").contains("\"rovers\":1,") || poke(base));

    first.close();
    awaitCluster(second, third);
    await(() -> on(upstream).admin("/mountpoints").contains("\"rovers\":1,") || poke(base));
    // Each node that connects gets the position first, so that can come more than once.
    String wanted = new String(epoch(1, 9), ISO_8859_1);
    await(
        () -> base.send(epoch(1, 9)) != null && rover.socket().getInputStream().available() > 2000);
    assertThat(rover.readUntil(wanted)).endsWith(wanted);
  }

  @Test
  void ignoresWhatOthersPublishOnItsSubjects() throws IOException {
    Caster a = node(nats.url());
    connect(new Socket(), new InetSocketAddress(InetAddress.getLoopbackAddress(), nats.port()))
        .send("CONNECT {}\r\nPUB bitcast.nodes 5\r\nhello\r\nPUB bitcast.nodes 0\r\n\r\n");
    awaitLog("Ignoring a message from NATS: it has another format");
    awaitCluster(a, node(nats.url()));
  }

  /** Only a write shows a caster that a rover has gone. */
  private static boolean poke(Peer base) throws IOException {
    base.send(HERE);
    return false;
  }
}
