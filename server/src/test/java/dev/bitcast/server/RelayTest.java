package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.NearestBaseTest.gga;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.bitcast.gnss.GeodeticPosition;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test plays the other caster. */
class RelayTest extends CasterFixture {
  private static final byte[] POSITION = position(1005, 1, 48, 11);

  private ServerSocket upstream;

  @BeforeEach
  void listen() throws IOException {
    upstream = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    upstream.setSoTimeout(30_000);
    opened.add(upstream);
  }

  @Test
  void pullsAlwaysAndHoldsItsRoversAcrossABreak() throws IOException {
    startWithAdmin(relay("THEIRS", ""));
    assertThat(admin("/health")).contains("\"offline\":[\"R\"]");
    Peer first = accept();
    assertThat(first.head()).startsWith("GET /THEIRS ").contains(basic("me:p@ss"));
    first.send(Frames.bytes(ICY), POSITION, head(epoch(1, 1), 99));
    await(() -> table().format().contains(";48.00;11.00;"));
    Peer rover = rover("R").expect(POSITION);
    assertThat(connect().send("SOURCE secret /R\r\n\r\n").rest()).startsWith("ERROR - Mount Point");

    first.close();
    Peer second = accept();
    second.head();
    second.send(Frames.bytes(ICY), epoch(1, 2));
    rover.expect(epoch(1, 2));
    assertThat(log)
        .anyMatch(line -> line.startsWith("Relay R: "))
        .noneMatch(line -> line.contains("p@ss"));
  }

  @Test
  void pullsOnDemandWhileARoverIsThere() throws IOException {
    startWithAdmin(relay("THEIRS", ", on-demand: true, position: \"48.5, 11.5\""));
    assertThat(admin("/mountpoints")).contains("\"state\":\"idle\"");
    assertThat(table().stream("R")).isPresent();
    Peer rover = rover("R");
    Peer link = accept();
    assertThat(link.head()).contains("4830.0");
    link.send(Frames.bytes(ICY), epoch(1, 1));
    rover.expect(epoch(1, 1)).socket().setSoLinger(true, 0);
    rover.close();
    awaitLog("rover address");
    await(
        () -> {
          advance(10);
          return admin("/mountpoints").contains("\"state\":\"idle\"");
        });
    assertThat(link.rest()).matches("(\\$GPGGA.*\r\n)*");
  }

  @Test
  void aReloadTouchesOnlyARelayThatChanged() throws IOException {
    start(relay("THEIRS", ""));
    Peer link = accept();
    link.head();
    link.send(ICY);
    await(() -> table().stream("R").isPresent());
    Peer rover = rover("R");
    write(relay("THEIRS", "") + "  OTHER: {}\n");
    caster.reload();
    link.send(epoch(1, 1));
    rover.expect(epoch(1, 1));

    write(relay("MOVED", ""));
    caster.reload();
    Peer moved = accept();
    assertThat(moved.head()).startsWith("GET /MOVED ");
    link.expectClosed();
    moved.send(Frames.bytes(ICY), epoch(2, 2));
    rover.expect(epoch(2, 2));
  }

  @Test
  void givesEachRoverItsOwnConnectionWhichCarriesItsPosition() throws IOException {
    startWithAdmin(relay("VRS", ", per-rover: true, max-rovers: 2"));
    assertThat(table().stream("R").orElseThrow().wantsPosition()).isTrue();
    assertThat(admin("/health")).startsWith("HTTP/1.1 200");
    Peer north = rover("R");
    Peer south = rover("R", Peer.V2);
    assertThat(get("R", Peer.V2).rest()).startsWith("HTTP/1.1 503");

    north.send(gga(52.5, 13.25));
    Peer northLink = accept();
    assertThat(northLink.head()).startsWith("GET /VRS ").contains(gga(52.5, 13.25));
    south.send(gga(47.5, 11.25));
    Peer southLink = accept();
    assertThat(southLink.head()).contains(gga(47.5, 11.25));
    northLink.send(Frames.bytes(ICY), position(1005, 1, 52.5, 13.25), epoch(1, 1));
    southLink.send(Frames.bytes(ICY), epoch(2, 1));
    north.expect(position(1005, 1, 52.5, 13.25), epoch(1, 1));
    assertThat(south.chunk()).startsWith(head(epoch(2, 1), 506));

    north.send(gga(52.75, 13.25));
    assertThat(northLink.readUntil(gga(52.75, 13.25))).endsWith(gga(52.75, 13.25));
    assertThat(table().format() + admin("/mountpoints") + log).doesNotContain("52.5", "47.5");
    north.socket().setSoLinger(true, 0);
    north.close();
    assertThat(northLink.rest()).matches("(\\$GPGGA.*\r\n)*");
  }

  @Test
  void holdsARoverWhileItsOwnConnectionBreaksOrMoves() throws IOException {
    start(relay("VRS", ", per-rover: true"));
    Peer rover = rover("R").send(gga(48, 11));
    Peer first = accept();
    first.head();
    first.send(Frames.bytes(ICY), POSITION, head(epoch(1, 1), 99));
    rover.expect(POSITION);
    first.socket().shutdownOutput();
    Peer second = accept();
    second.head();
    second.send(Frames.bytes(ICY), epoch(1, 2));
    rover.expect(epoch(1, 2));

    write(relay("MOVED", ", per-rover: true"));
    caster.reload();
    Peer moved = accept();
    assertThat(moved.head()).startsWith("GET /MOVED ").contains(gga(48, 11));
    moved.send(Frames.bytes(ICY), epoch(2, 3));
    rover.expect(epoch(2, 3));

    write(relay("MOVED", ", on-demand: true"));
    caster.reload();
    rover.expectClosed();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ", per-rover: true"})
  void saysWhyTheOtherCasterDoesNotServe(String options) throws IOException {
    startWithAdmin(relay("THEIRS", options));
    if (!options.isEmpty()) {
      assertThat(admin("/mountpoints")).contains("\"state\":\"per_rover\"", "\"unjudged\"");
      rover("R").send(gga(48, 11));
    }
    Peer link = accept();
    link.head();
    link.send("HTTP/1.1 401 Unauthorized\r\nNtrip-Version: Ntrip/2.0\r\nContent-Length: 0\r\n\r\n");
    await(() -> admin("/mountpoints").contains("\"kind\":\"upstream\""));
    assertThat(admin("/mountpoints")).contains("\"faulty\"").doesNotContain("p@ss", "p%40ss");
    assertThat(admin("/health")).contains("\"degraded\"");
  }

  @Test
  void judgesAPulledStream() throws IOException {
    startWithAdmin(relay("THEIRS", ""));
    Peer link = accept();
    link.head();
    FieldBase base = new FieldBase(1, new GeodeticPosition(48, 11, 500), clock.instant());
    base.fault = FieldBase.Fault.LATE;
    link.send(Frames.bytes(ICY), base.next(), base.next());
    await(() -> admin("/mountpoints").contains("\"station\":{"));
    advance(1);
    await(() -> admin("/mountpoints").contains("\"kind\":\"stale\""));
  }

  @Test
  void refusesSettingsThatARelayPerRoverCannotHonour() {
    assertThatIOException()
        .isThrownBy(() -> start(relay("VRS", ", per-rover: true, position: \"48.5, 11.5\"")))
        .withMessageContaining("cannot be combined with 'per-rover'");
    assertThatIOException()
        .isThrownBy(() -> start(relay("VRS", ", per-rover: true") + "  D: {derive: {from: R}}\n"))
        .withMessageContaining("none to derive from");
  }

  private String relay(String theirs, String options) {
    return OPEN
        + "  R: {open: true, relay: {url: \"ntrip://me:p%%40ss@127.0.0.1:%d/%s\"%s}}\n"
            .formatted(upstream.getLocalPort(), theirs, options);
  }

  private Peer accept() throws IOException {
    Socket socket = upstream.accept();
    socket.setSoTimeout(30_000);
    opened.add(socket);
    return new Peer(socket);
  }
}
