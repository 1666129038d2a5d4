package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Accounts, rights and limits. */
class AccessTest extends CasterFixture {
  private static final String NETWORK =
      """
      accounts:
        base: {password: <secret>, upload: [FREE, "FARM*"], connections: 3}
        other: {password: <other>, upload: TOWN, connections: 1}
        alice: {password: <wonder>, download: "FARM*", connections: 2}
        fleet: {password: <fleet>, download: "*"}
      mountpoints:
        FREE: {open: true}
        TOWN: {listed: false}
      """;

  @Test
  void hasNoDefaultPassword() throws IOException {
    caster = Caster.builder().listen("0").start();
    assertThat(caster.address().getAddress().isLoopbackAddress()).isTrue();
    assertThat(caster.adminAddress()).isEmpty();
    for (String line : List.of("SOURCE /M", "SOURCE  /M", "SOURCE password /M")) {
      assertThat(connect().send(line + "\r\n\r\n").rest()).isEqualTo("ERROR - Bad Password\r\n");
    }
  }

  @Test
  void withoutAFileRoversNeedAnAccountOnlyIfOneIsGiven() throws IOException {
    caster = Caster.builder().listen("0").sourcePassword("secret").rover("u", "p").start();
    connect().send("POST /M HTTP/1.1\r\n" + basic("anyone:secret") + "\r\n").accepted();
    assertThat(get("M").rest()).startsWith("HTTP/1.0 401 ");
    assertThat(get("M", basic("u:secret")).rest()).startsWith("HTTP/1.0 401 ");
    assertThat(post("N", "u:p")).startsWith("HTTP/1.1 404 ");
    rover("M", basic("u:p"));
  }

  @Test
  void keepsOpenAndPrivateMountpointsSideBySide() throws IOException {
    start(NETWORK);
    source("FREE");
    source("FARM1");
    connect().send("SOURCE other /TOWN\r\n\r\n").expect(ICY);
    rover("FREE");
    rover("FREE", basic("someone@example.com:none"));
    rover("FARM1", basic("alice:wonder"));
    rover("TOWN", basic("fleet:fleet"));
    assertThat(get("FARM1").rest())
        .startsWith("HTTP/1.0 401 Unauthorized\r\n")
        .contains("WWW-Authenticate: Basic realm=\"/FARM1\"\r\n");
    assertThat(get("FARM1", V2, basic("alice:fleet")).rest()).startsWith("HTTP/1.1 401 ");
    assertThat(get("FARM1", V2, basic("nobody:wonder")).rest()).startsWith("HTTP/1.1 401 ");
    assertThat(get("FARM1", V2, "Authorization: Bearer secret\r\n").rest())
        .startsWith("HTTP/1.1 401 ");
    assertThat(get("FARM1", V2, basic("base:secret")).rest()).startsWith("HTTP/1.1 403 ");
    assertThat(get("TOWN", V2, basic("alice:wonder")).rest()).startsWith("HTTP/1.1 403 ");
    assertThat(get("NONE").rest()).startsWith("SOURCETABLE 200 OK");
    assertThat(get("NONE", V2).rest()).startsWith("HTTP/1.1 404 ");
    assertThat(table().streams())
        .extracting(entry -> entry.mountpoint() + " " + entry.needsAccount())
        .containsExactly("FARM1 true", "FREE false");
  }

  @Test
  void holdsSourcesToTheirMountpoints() throws IOException {
    start(NETWORK);
    assertThat(connect().send("SOURCE secret /TOWN\r\n\r\n").rest())
        .isEqualTo("ERROR - Bad Password\r\n");
    assertThat(post("TOWN", "base:secret")).startsWith("HTTP/1.1 403 ");
    assertThat(post("ELSE", "base:secret")).startsWith("HTTP/1.1 404 ");
    assertThat(post("FARM;1", "base:secret")).startsWith("HTTP/1.1 404 ");
    assertThat(post("FREE", "base:other")).startsWith("HTTP/1.1 401 ");
  }

  @Test
  void limitsAnAccountButGivesAwayThePlaceOfARoverThatLeft() throws IOException {
    start(NETWORK);
    Peer source = source("FARM1");
    Peer staying = rover("FARM1", basic("alice:wonder"));
    Peer leaving = rover("FARM1", basic("alice:wonder"));
    assertThat(get("FARM1", basic("alice:wonder")).rest()).startsWith("HTTP/1.0 429 ");
    leaving.close();
    await(() -> get("FARM1", basic("alice:wonder")).head().equals(ICY));
    source.send(epoch(1, 1));
    staying.expect(epoch(1, 1));
  }

  @Test
  void aSourceAtItsAccountsLimitReplacesItsOwnSilentConnection() throws IOException {
    start(NETWORK);
    Peer dead = connect().send("SOURCE other /TOWN\r\n\r\n").expect(ICY);
    advance(5);
    await(() -> connect().send("SOURCE other /TOWN\r\n\r\n").head().equals(ICY));
    dead.expectClosed();
  }

  @Test
  void throttlesGuessesWhileHundredsOfValidRoversShareTheAddress() throws IOException {
    start(NETWORK);
    source("FARM1");
    rover("FARM1", basic("fleet:fleet"));
    for (int guess = 0; guess < 10; guess++) {
      assertThat(get("FARM1", basic("alice:" + guess)).rest()).startsWith("HTTP/1.0 401 ");
    }
    List<Peer> guesses = new ArrayList<>();
    List<Peer> crowd = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      crowd.add(get("FARM1", basic("fleet:fleet")));
      if (i < 30) {
        guesses.add(get("FARM1", basic("alice:more" + i)));
      }
    }
    for (Peer rover : crowd) {
      rover.expect(ICY);
    }
    for (Peer guess : guesses) {
      assertThat(guess.socket().getInputStream().available()).isZero();
    }
    advance(5);
    List<String> answers = new ArrayList<>();
    for (Peer guess : guesses) {
      answers.add(guess.rest().substring(9, 12));
    }
    assertThat(answers).filteredOn("401"::equals).hasSize(5);
    assertThat(answers).filteredOn("429"::equals).hasSize(25);
  }

  @Test
  void boundsTheSizeAndTimeOfARequest() throws IOException {
    startWithAdmin(OPEN);
    assertThat(get("", "X: " + "x".repeat(8200) + "\r\n").rest()).startsWith("HTTP/1.1 431 ");
    assertThat(get("", "X: x\r\n".repeat(1400)).rest()).startsWith("HTTP/1.1 431 ");
    Peer slow = connect().send("GET /M HTTP/1.0\r\n");
    awaitAccepted(slow);
    advance(10);
    slow.expectClosed();
    awaitLog("no request in time");
  }

  @Test
  void idleSocketsMakeRoomForARequest() throws IOException {
    start(OPEN + "limits: {handshakes: 16}\n");
    source("M");
    for (int i = 0; i < 10; i++) {
      connect();
    }
    await(() -> log.stream().filter(line -> line.contains("too many unfinished")).count() == 6);
    rover("M");
  }

  @Test
  void limitsMountpointsAndConnections() throws IOException {
    start(OPEN + "limits: {mountpoints: 1, connections: 2}\n");
    Peer first = source("A");
    assertThat(post("B", "base:secret")).startsWith("HTTP/1.1 503 ");
    first.close();
    awaitLog("source address");
    source("B");
    rover("B");
    assertThat(get("B").rest()).startsWith("HTTP/1.0 503 ");
  }

  @Test
  void slowsAFastSourceWithoutLossAndEndsOneThatStaysFast() throws IOException {
    startWithAdmin(OPEN + "limits: {upload-bytes-per-second: 2048}\n");
    Peer source = source("M");
    Peer rover = rover("M");
    source.send("x".repeat(20_000));
    rover.expect("x");
    // No read is as large as what was sent, and the first ones use up the allowance.
    assertThat(admin("/mountpoints")).doesNotContain("\"receivedBytes\":20000");
    await(() -> advanceUnless(admin("/mountpoints").contains("\"receivedBytes\":20000")));
    rover.expect("x".repeat(19_999));

    source.send("x".repeat(100_000));
    await(() -> advanceUnless(log.toString().contains("source address")));
    awaitLog("over the upload rate");
  }

  @Test
  void countsTheWorkOfFalsePreamblesAgainstTheUploadRate() throws IOException {
    startWithAdmin(OPEN + "limits: {upload-bytes-per-second: 16384}\n");
    // As plain bytes, these would be through in three seconds.
    byte[] preambles = new byte[50_000];
    Arrays.fill(preambles, (byte) 0xD3);
    source("M").send(preambles);
    await(() -> advanceUnless(log.toString().contains("source address")));
    awaitLog("over the upload rate");
  }

  private boolean advanceUnless(boolean done) {
    advance(done ? 0 : 1);
    return done;
  }

  @Test
  void logsOneLinePerConnectionWithoutSecretsOrPositions() throws IOException {
    start(NETWORK);
    Peer source = source("FARM1");
    Peer rover =
        connect()
            .send(
                "GET /FARM1 HTTP/1.0\r\nUser-Agent: a\"b\u001b[2J\rINFO c\r\n"
                    + basic("alice:wonder"))
            .send(NearestBaseTest.gga(48.117, 11.516) + "\r\n")
            .expect(ICY);
    advance(3);
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    connect().send("SOURCE secret\r\n\r\n").rest();
    caster.close();
    assertThat(log)
        .hasSize(3)
        .contains(
            "rover address=127.0.0.1:"
                + rover.socket().getLocalPort()
                + " tls=false user=\"alice\" mountpoint=\"FARM1\" agent=\"a\\\"b?[2J?INFO c\""
                + " seconds=3.0 bytes=1012 end=\"the caster is shutting down\"")
        .noneMatch(line -> line.contains("secret") || line.contains("wonder"));
  }

  private String post(String mountpoint, String account) throws IOException {
    return connect().send("POST /" + mountpoint + " HTTP/1.1\r\n" + basic(account) + "\r\n").rest();
  }
}
