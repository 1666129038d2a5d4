package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    awaitLog("end=\"upload refused: forbidden\"");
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
    long began = clock.millis();
    source.send("x".repeat(20_000));
    rover.expect("x");
    // No read is as large as what was sent, and the first ones use up the allowance.
    assertThat(admin("/mountpoints")).doesNotContain("\"receivedBytes\":20000");
    await(() -> keepPace(began, 2048) == 20_000);
    rover.expect("x".repeat(19_999));

    source.send("x".repeat(100_000));
    await(() -> keepPace(began, 2048) < 0);
    awaitLog("over the upload rate");
  }

  /** Moves the clock to just before the source has paid. Returns its bytes, or -1 if it is gone. */
  private long keepPace(long began, int bytesPerSecond) throws IOException {
    Matcher source =
        Pattern.compile("\"source\".*?\"bytes\":(\\d+)").matcher(admin("/connections"));
    long bytes = source.find() ? Long.parseLong(source.group(1)) : -1;
    advanceTo(began + 1000 * bytes / bytesPerSecond - 100);
    return bytes;
  }

  @Test
  void bearsARoverThatSendsItsReceiversWholeOutputButNoFlood() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = rover("M").send("$GPGSV,3,1,11,03,03,111,00*74\r\n".repeat(5000));
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));

    assertThatIOException()
        .isThrownBy(
            () -> {
              for (int mebibytes = 0; mebibytes < 200; mebibytes++) {
                rover.send(new byte[1 << 20]);
              }
            });
    awaitLog("sent too much");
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
