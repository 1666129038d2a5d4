package dev.bitcast.server;

import static dev.bitcast.server.Frames.bytes;
import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.observation;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Frames.receiver;
import static dev.bitcast.server.NearestBaseTest.gga;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.ntrip.StreamEntry;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.server.simulator.SimulatedBase;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class DerivedTest extends CasterFixture {
  private static final byte[] HERE = position(1005, 1, 48, 11);
  private static final byte[] THERE = position(1005, 2, 52, 13);
  private static final String GPS = "  GPS: {open: true, derive: {from: M, keep: gps}}\n";

  /** What remains of an epoch without Galileo: its 1077, which now ends it. */
  static byte[] gps(int stationId, int second) {
    return observation(1077, stationId, second, true);
  }

  @Test
  void oneSourceFeedsSeveralOutputsAndStaysAsItIs() throws IOException {
    start(
        OPEN
            + GPS
            + "  SLOW: {open: true, derive: {from: GPS, epoch-interval: 2, station-id: 7}}\n"
            + "  COPY: {open: true, derive: {from: M}}\n");
    Peer source = sourceThatSent("M", HERE);
    Peer plain = rover("M").expect(HERE);
    Peer gps = joined("GPS", HERE);
    Peer slow = joined("SLOW", position(1005, 7, 48, 11));
    Peer copy = joined("COPY", HERE);

    byte[][] sent = {epoch(1, 1), bytes("noise"), epoch(1, 2), epoch(1, 3), epoch(1, 4)};
    source.send(sent);

    plain.expect(sent);
    copy.expect(sent);
    gps.expect(gps(1, 1), gps(1, 2), gps(1, 3), gps(1, 4));
    slow.expect(gps(7, 2), gps(7, 4));
  }

  @Test
  void theTableTellsOfTheRepairedStreamAndOfTheSourcesPlace() throws IOException {
    startWithAdmin(OPEN + GPS + "  M: {table: {position: \"47.0, 10.0\", nav-system: ALL}}\n");
    assertThat(table().streams()).isEmpty();
    assertThat(admin("/health")).contains("\"offline\":[\"GPS\",\"M\"]");

    connect()
        .send("SOURCE secret /M\r\nSTR: Town;;;;;NET;DEU\r\n\r\n")
        .expect(ICY)
        .send(HERE, epoch(1, 1), epoch(1, 2));

    await(() -> table().format().contains("STR;GPS;Town;RTCM 3.3;1005,1077(1);2;GPS;NET;DEU;"));
    StreamEntry entry = table().stream("GPS").orElseThrow();
    assertThat(entry.position().orElseThrow().latitude()).isEqualTo(47.0);
    assertThat(admin("/mountpoints")).contains("\"derivedFrom\":\"M\"");
  }

  @Test
  void holdsItsRoversAcrossAChangeOfSourceAndKeepsNothingOfTheOldOne() throws IOException {
    start(OPEN + GPS);
    Peer first = sourceThatSent("M", HERE, receiver(1, "OLD"));
    Peer rover = joined("GPS", HERE, receiver(1, "OLD"));

    first.send(epoch(1, 1), head(epoch(1, 2), 99)).close();
    rover.expect(gps(1, 1));
    await(() -> table().streams().isEmpty());
    assertThat(get("GPS", V2).head()).startsWith("HTTP/1.1 404 ");

    Peer second = source("M").send(THERE, epoch(2, 3));
    rover.expect(THERE, gps(2, 3));
    Peer late = rover("GPS").expect(THERE);
    second.send(epoch(2, 4));
    late.expect(gps(2, 4));
  }

  @Test
  void goesStaleWithItsSourceAndFollowsTheOneThatTakesOver() throws IOException {
    startWithAdmin(OPEN + GPS + "  SLOW: {derive: {from: M, epoch-interval: 10}}\n");
    sourceThatSent("M", HERE);
    Peer rover = joined("GPS", HERE);
    await(() -> table().format().matches("(?s).*STR;SLOW;[^\n]*;48.00;.*"));

    advance(6);
    assertThat(admin("/health")).contains("\"stale\":[\"GPS\",\"M\"]");

    source("M").send(THERE, epoch(2, 1));
    rover.expect(THERE, gps(2, 1));
  }

  @Test
  void neitherAFalsePreambleNorAnUnfinishedEpochHoldsDataBack() throws IOException {
    start(OPEN + GPS);
    Peer source = sourceThatSent("M", HERE);
    Peer rover = joined("GPS", HERE);

    source.send(bytes("\u00d3\u0003\u00ff"), gps(1, 1));
    rover.expect(gps(1, 1));
    source.send(observation(1077, 1, 2, false));
    rover.expect(observation(1077, 1, 2, false));
  }

  @Test
  void offersABaseAsLegacy() throws IOException {
    start(OPEN + GPS.replace("keep: gps", "legacy: true, keep: [1005, 1004]"));
    Peer source = sourceThatSent("M", HERE);
    Peer rover = joined("GPS", HERE);
    SimulatedBase base =
        new SimulatedBase(1, new GeodeticPosition(48, 11, 0), new GpsTime(1L << 40), 1);
    source.send(base.stream(1).readAllBytes());

    byte[] head = rover.read(3);
    byte[] rest = rover.read(((head[1] & 3) << 8 | (head[2] & 0xFF)) + 3);
    assertThat(RtcmMessage.parseFrame(Frames.join(head, rest)))
        .isInstanceOfSatisfying(
            LegacyObservations.class,
            message -> {
              assertThat(message.satellites()).hasSizeGreaterThan(5);
              assertThat(message.multipleMessage()).isFalse();
            });
  }

  @Test
  void aPrivateSourceStaysPrivateUnlessTheFileSaysOtherwise() throws IOException {
    start(
        """
        accounts:
          base: {password: <secret>, upload: "*"}
          all: {password: <pw>, download: "*"}
          named: {password: <pw>, download: R-SHUT}
          wild: {password: <pw>, download: "R-*"}
        mountpoints:
          "*": {open: true}
          M: {listed: false}
          R-SHUT: {derive: {from: M, keep: gps}}
          R-FURTHER: {derive: {from: R-SHUT}}
          R-OPEN: {open: true, listed: true, derive: {from: M}}
          R-AFTER: {derive: {from: R-OPEN}}
        """);
    source("M").send(HERE);
    await(() -> get("R-FURTHER", V2).head().startsWith("HTTP/1.1 401 "));
    await(() -> table().stream("R-AFTER").isPresent());

    assertThat(table().streams()).map(StreamEntry::mountpoint).containsExactly("R-AFTER", "R-OPEN");
    assertThat(get("R-SHUT", V2).head()).startsWith("HTTP/1.1 401 ");
    assertThat(get("R-SHUT", V2, basic("wild:pw")).head()).startsWith("HTTP/1.1 403 ");
    assertThat(get("R-FURTHER", V2, basic("wild:pw")).head()).startsWith("HTTP/1.1 403 ");
    assertThat(get("M", V2, basic("named:pw")).head()).startsWith("HTTP/1.1 403 ");
    rover("R-SHUT", basic("named:pw")).expect(HERE);
    rover("R-FURTHER", basic("all:pw")).expect(HERE);
    rover("R-AFTER", basic("wild:pw")).expect(HERE);
    rover("R-OPEN").expect(HERE);
  }

  @Test
  void takesNoUploadAndEndsOneThatCameBefore() throws IOException {
    start(OPEN);
    Peer upload = sourceThatSent("GPS", THERE);
    Peer rover = rover("GPS").expect(THERE);
    sourceThatSent("M", HERE);

    write(OPEN + GPS);
    caster.reload();

    upload.expectClosed();
    rover.expect(HERE);
    assertThat(connect().send("SOURCE secret /GPS\r\n\r\n").rest()).startsWith("ERROR - ");
  }

  @Test
  void aReloadTouchesOnlyWhatChangedAndStartsAtAnEpoch() throws IOException {
    start(OPEN + GPS + "  ID: {open: true, derive: {from: M, station-id: 7}}\n");
    Peer source = sourceThatSent("M", HERE);
    Peer untouched = joined("GPS", HERE);
    Peer rover = joined("ID", position(1005, 7, 48, 11));
    source.send(observation(1077, 1, 1, false));
    rover.expect(observation(1077, 7, 1, false));
    untouched.expect(observation(1077, 1, 1, false));

    write(OPEN + GPS + "  ID: {open: true, derive: {from: M, station-id: 8}}\n");
    caster.reload();
    rover.expect(position(1005, 8, 48, 11));
    source.send(observation(1097, 1, 1, true), epoch(1, 2));
    rover.expect(epoch(8, 2));
    untouched.expect(gps(1, 2));

    write(OPEN + GPS);
    caster.reload();
    await(() -> table().stream("ID").isEmpty());
  }

  @Test
  void itsRoverStartsARelayOnDemandAndTheLastOneEndsIt() throws IOException {
    ServerSocket upstream = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    upstream.setSoTimeout(30_000);
    opened.add(upstream);
    String url = "ntrip://127.0.0.1:" + upstream.getLocalPort() + "/THEIRS";
    startWithAdmin(OPEN + GPS + "  M: {relay: {on-demand: true, url: \"" + url + "\"}}\n");
    assertThat(admin("/health")).startsWith("HTTP/1.1 200 ");

    Peer rover = rover("GPS");
    try (Peer link = new Peer(upstream.accept())) {
      link.socket().setSoTimeout(30_000);
      link.head();
      assertThat(admin("/mountpoints")).doesNotContain("idle");
      link.send(bytes(ICY), HERE, epoch(1, 1));
      rover.expect(HERE, gps(1, 1)).socket().setSoLinger(true, 0);
      rover.close();
      awaitLog("rover address");
      await(
          () -> {
            advance(10);
            return admin("/mountpoints").matches("(?s).*\"idle\".*\"idle\".*");
          });
      link.expectClosed();
    }
  }

  @Test
  void nearestBaseRoutingTakesItOnlyInPlaceOfItsSource() throws IOException {
    start(
        OPEN
            + "  A-RADIO: {open: true, derive: {from: M, station-position: \"48.1,11,100\"}}\n"
            + "  ANY: {open: true, nearest: {}}\n"
            + "  RADIOS: {open: true, nearest: {bases: \"*-RADIO\"}}\n");
    sourceThatSent("M", HERE);
    byte[] moved = position(1005, 1, 48.1, 11);
    joined("A-RADIO", moved);

    rover("ANY").send(gga(48.1, 11)).expect(HERE);
    rover("RADIOS").send(gga(48.1, 11)).expect(moved);
  }

  @Test
  void waitsForRoomUnderTheLimitAndSaysSo() throws IOException {
    start(OPEN + GPS + "limits: {mountpoints: 1}\n");
    sourceThatSent("M", HERE, epoch(1, 1));
    awaitLog("Cannot derive GPS: limits.mountpoints is reached");

    write(OPEN + GPS);
    caster.reload();

    joined("GPS", HERE);
  }

  /** Returns a rover that came after the station's frames, and has had them replayed. */
  private Peer joined(String mountpoint, byte[]... station) throws IOException {
    await(() -> table().stream(mountpoint).flatMap(StreamEntry::position).isPresent());
    return rover(mountpoint).expect(station);
  }
}
