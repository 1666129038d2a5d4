package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.position;
import static dev.bitcast.server.Frames.tail;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.ntrip.Gga;
import java.io.IOException;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Two bases on one meridian, 22 km apart, with the midpoint at 48.1 degrees. */
class NearestBaseTest extends CasterFixture {
  private static final byte[] SOUTH = position(1005, 1, 48.0, 11);
  private static final byte[] NORTH = position(1005, 2, 48.2, 11);

  private Peer south;
  private Peer north;

  static String gga(double latitude, double longitude) {
    return Gga.of(new GeodeticPosition(latitude, longitude, 0), Instant.EPOCH).sentence().trim()
        + "\r\n";
  }

  @BeforeEach
  void startBases() throws IOException {
    startWithAdmin(
        """
        accounts:
          base: {password: <secret>, upload: "*"}
          alice: {password: <wonder>, download: [PAID_NEAR, PAID]}
        mountpoints:
          "*": {open: true}
          PAID: {}
          NEAR: {open: true, nearest: {margin-metres: 2000, max-distance-metres: 50000}}
          ONLY_NORTH: {open: true, nearest: {bases: "N*"}}
          PAID_NEAR: {nearest: {}}
        """);
    south = sourceThatSent("SOUTH", SOUTH);
    north = sourceThatSent("NORTH", NORTH);
  }

  static Stream<String> waysToSendAPosition() {
    String request = "GET /NEAR HTTP/1.0\r\n";
    String gga = gga(48.19, 11);
    return Stream.of(
        request + "\r\n" + gga,
        request + "Ntrip-GGA: " + gga + "\r\n",
        request + gga + "User-Agent: NTRIP x\r\n\r\n",
        request + "\r\nNtrip-GGA: " + gga,
        request + "\r\n" + gga.trim(),
        request + "\r\n$GPRMC,,V*00\r\n$GPGGA,,,,,,0,00,,,M,,M,,*66\r\n\0" + gga,
        request
            + "\r\n$GNGGA,000000.000,4811.4000000000,N,1100.0000000000,E,4,12,0.50,"
            + "545.4000000,M,46.9000000,M,1.000,0000\n");
  }

  @ParameterizedTest
  @MethodSource("waysToSendAPosition")
  void findsThePosition(String request) throws IOException {
    connect().send(request).accepted().expect(NORTH);
  }

  @Test
  void asksForAPositionInTheTable() throws IOException {
    assertThat(table().stream("NEAR").orElseThrow().wantsPosition()).isTrue();
    assertThat(table().stream("NORTH").orElseThrow().wantsPosition()).isFalse();
  }

  @Test
  void switchesBeyondTheMarginAndSendsTheNewPositionFirst() throws IOException {
    Peer rover = rover("NEAR").send(gga(48.05, 11)).expect(SOUTH);
    moveTo(rover, 48.107); // North is 1.6 km nearer.
    Peer newcomer = rover("NEAR").send(gga(48.107, 11)).expect(NORTH);
    north.send(epoch(2, 1));
    newcomer.expect(epoch(2, 1));
    south.send(epoch(1, 1));
    rover.expect(epoch(1, 1));

    rover.send(gga(48.111, 11)).expect(NORTH); // Now it is 2.4 km nearer.
    south.send(epoch(1, 2));
    north.send(epoch(2, 2));
    rover.expect(epoch(2, 2));
    assertThat(log).noneMatch(line -> line.contains("48.1"));
  }

  @Test
  void neverMixesTwoBasesInOneEpoch() throws IOException {
    Peer rover = rover("NEAR").send(gga(48.0, 11)).expect(SOUTH);
    Peer northern = rover("NORTH").expect(NORTH);
    south.send(head(epoch(1, 1), 506));
    north.send(head(epoch(2, 1), 506));
    rover.expect(head(epoch(1, 1), 506));
    northern.expect(head(epoch(2, 1), 506));
    moveTo(rover, 48.2);
    south.send(tail(epoch(1, 1), 506));
    rover.expect(tail(epoch(1, 1), 506)).expect(NORTH);
    north.send(tail(epoch(2, 1), 506), epoch(2, 2));
    rover.expect(epoch(2, 2));
  }

  @Test
  void movesOnWhenItsBaseDisconnectsAndReturnsWhenItHasTo() throws IOException {
    Peer rover = rover("NEAR").send(gga(48.0, 11)).expect(SOUTH);
    south.close();
    rover.expect(NORTH);
    sourceThatSent("SOUTH", SOUTH);
    north.close();
    rover.expect(SOUTH);
  }

  @Test
  void movesOnWhenItsBaseFallsSilent() throws IOException {
    Peer rover = rover("NEAR").send(gga(48.0, 11)).expect(SOUTH);
    advance(5);
    north.send(Frames.message(1019, 0, 61));
    rover.expect(NORTH);
  }

  @Test
  void usesOnlyBasesThatAreListedAllowedPlacedAndInRange() throws IOException {
    byte[] paid = position(1005, 3, 48.05, 11);
    source("PAID").send(paid);
    sourceThatSent("UNPLACED", epoch(4, 1));
    rover("PAID", basic("alice:wonder")).expect(paid);
    rover("PAID_NEAR", basic("alice:wonder")).send(gga(48.05, 11)).expect(paid);
    rover("NEAR").send(gga(48.05, 11)).expect(SOUTH);
    rover("ONLY_NORTH").send(gga(48.0, 11)).expect(NORTH);
    Peer far = rover("NEAR");
    moveTo(far, 49.0);
    far.send(gga(47.9, 11)).expect(SOUTH);
  }

  private void moveTo(Peer rover, double latitude) throws IOException {
    rover.send(gga(latitude, 11));
    double parsed = Gga.parse(gga(latitude, 11)).orElseThrow().position().latitude();
    await(() -> admin("/connections").contains("\"latitude\":" + parsed));
  }
}
