package dev.bitcast.server;

import static dev.bitcast.server.Frames.bytes;
import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Frames.head;
import static dev.bitcast.server.Frames.tail;
import static dev.bitcast.server.Peer.ICY;
import static dev.bitcast.server.Peer.V2;
import static dev.bitcast.server.Peer.basic;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Requests as real firmware words them. */
class SloppyPeerTest extends CasterFixture {
  private static final byte[] EPOCH = epoch(1, 1);
  private static final String POST = "POST /M HTTP/1.1\r\n" + basic("base:secret");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GET /M HTTP/1.0\nuser-agent: NTRIP x\n\n",
        "GET /M HTTP/1.1\r\nUSER-AGENT: NTRIP x\r\nUser-Agent: again\r\n\r\n",
        "GET /M\r\n\r\n",
        "GET M HTTP/1.0\r\n\r\n",
        "GET /M?x=1 HTTP/1.0\r\n\r\n",
        "GET http://caster.example:2101/M HTTP/1.0\r\n\r\n",
        "GET /M HTTP/1.1\r\nHost: x\r\nUser-Agent: Mozilla/5.0 QGIS\r\n\r\n",
        "GET /M HTTP/1.1\r\nNtrip-Version: Ntrip/1.0\r\n\r\n",
        "\r\n\r\nget  //M/ \thttp/1.0 \r\nno colon here\r\nX: \u00ff\u00fe\r\n\r\n",
        "GET /%4D HTTP/1.0\r\nAuthorization: Basic Og==\r\n\r\n\r\n",
        "GET /M HTTP/1.0\r\nAuthorization: Basic !!!\r\nAccept: */*\r\n\r\n\0\0junk",
      })
  void servesAnNtrip1Rover(String request) throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = connect().send(request).expect(ICY);
    source.send(EPOCH);
    rover.expect(EPOCH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SOURCE secret /M HTTP/1.1\r\nUser-Agent: NTRIP x\r\nSTR:\r\n\r\n",
        "SOURCE secret M\nSource-Agent: NTRIP x\nSTR: \n\n",
        "source  secret  /M \r\n\r\n",
        "POST /M HTTP/1.1\r\nauthorization: basic YmFzZTpzZWNyZXQ\r\nNtrip-Version: Ntrip/2.0\r\n\r\n",
        "POST /M HTTP/1.0\r\nAuthorization:Basic YmFzZTpzZWNyZXQK\r\nContent-Length: 0\r\n\r\n",
        "POST http://base:secret@caster.example/M HTTP/1.1\r\n\r\n",
      })
  void takesAPlainUpload(String request) throws IOException {
    start(OPEN);
    Peer source = connect().send(request).accepted();
    Peer rover = rover("M");
    source.send(EPOCH);
    rover.expect(EPOCH);
  }

  @Test
  void takesARequestThatComesByteByByte() throws IOException {
    start(OPEN);
    Peer source = connect();
    for (char next : (POST + "\r\n").toCharArray()) {
      source.send(String.valueOf(next));
    }
    assertThat(source.head()).startsWith("HTTP/1.1 200 OK\r\n").contains(V2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", ""})
  void keepsDataThatASourceSendsBeforeTheReplyOrWithoutABlankLine(String blank) throws IOException {
    start(OPEN);
    byte[] position = Frames.position(1005, 1, 48, 11);
    connect().send(bytes("SOURCE secret /M\r\nSource-Agent: x\r\n" + blank), position).expect(ICY);
    rover("M").expect(position);
  }

  @Test
  void removesChunkSizesWhereverTheyFall() throws IOException {
    start(OPEN);
    Peer source =
        connect().send(POST + "Transfer-Encoding: chunked\r\nExpect: 100-continue\r\n\r\n");
    source.expect("HTTP/1.1 100 Continue\r\n\r\n").accepted();
    Peer rover = rover("M");
    source.send(bytes("a;x=y\r\n"), head(EPOCH, 10), bytes("\r\n3EA\r\n"), tail(EPOCH, 10));
    source.send("\r\n0\r\n\r\n").expectClosed();
    rover.expect(EPOCH);
    awaitLog("the upload ended");
  }

  @Test
  void readsAsPlainAndLogsAnUploadThatOnlyClaimsToBeChunked() throws IOException {
    start(OPEN);
    Peer source = connect().send(POST + "Transfer-Encoding: chunked\r\n\r\n").accepted();
    Peer rover = rover("M");
    source.send(EPOCH);
    rover.expect(EPOCH);
    awaitLog("declares chunks but sends none");
  }

  @Test
  void endsAnUploadWhoseChunksLoseStep() throws IOException {
    start(OPEN);
    connect()
        .send(POST + "Transfer-Encoding: chunked\r\n\r\n")
        .accepted()
        .send("1\r\nab\r\n")
        .expectClosed();
    awaitLog("a chunk is longer than its size says");
  }

  @Test
  void sendsTheNtrip1ReplyWellAheadOfAnyData() throws IOException {
    start(OPEN);
    byte[] position = Frames.position(1005, 1, 48, 11);
    sourceThatSent("M", position);
    long asked = System.nanoTime();
    get("M").expect(ICY).expect(position);
    assertThat(System.nanoTime() - asked).isGreaterThanOrEqualTo(100_000_000);
  }

  @Test
  void putsOnlyWholeFramesInAChunk() throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = get("M", V2);
    assertThat(rover.head()).contains("Transfer-Encoding: chunked", "Content-Type: gnss/data", V2);
    source.send(head(EPOCH, 700));
    assertThat(rover.chunk()).isEqualTo(head(EPOCH, 506));
    source.send(tail(EPOCH, 700));
    assertThat(rover.chunk()).isEqualTo(tail(EPOCH, 506));
  }

  @Test
  void offersNtrip2WithoutChunks() throws IOException {
    start(BASE_ACCOUNT + "mountpoints:\n  M: {open: true, chunked: false}\n");
    Peer source = source("M");
    Peer rover = get("M", "ntrip-version: NTRIP/2.0\r\n");
    assertThat(rover.head()).startsWith("HTTP/1.1 200 OK").doesNotContain("chunked");
    source.send(EPOCH);
    rover.expect(EPOCH);
  }

  @Test
  void answersABrowserInHttpAndAnOldRoverInNtrip() throws IOException {
    start(OPEN);
    assertThat(
            connect().send("GET / HTTP/1.1\r\nHost: x\r\nUser-Agent: Mozilla/5.0\r\n\r\n").rest())
        .startsWith("HTTP/1.1 200 OK\r\n")
        .contains("text/plain", "nosniff");
    assertThat(connect().send("GET / HTTP/1.0\r\n\r\n").rest())
        .startsWith("SOURCETABLE 200 OK\r\n");
    assertThat(connect().send("GET HTTP/1.0\r\n\r\n").rest()).startsWith("SOURCETABLE 200 OK\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"GET /M HTTP/1.0\r\n\r\n", "GET /M HTTP/1.0\r\n", "GET /M"})
  void keepsWritingToARoverThatHalfCloses(String request) throws IOException {
    start(OPEN);
    Peer source = source("M");
    Peer rover = connect().send(request);
    rover.socket().shutdownOutput();
    rover.expect(ICY);
    for (int second = 0; second < 3; second++) {
      source.send(epoch(1, second));
      rover.expect(epoch(1, second));
    }
  }

  @Test
  void neverTimesOutARoverForSendingNothing() throws IOException {
    startWithAdmin(OPEN + "limits: {source-silence-seconds: 9000, source-grace-seconds: 9000}\n");
    Peer source = source("M");
    Peer rover = rover("M");
    Peer idle = connect();
    awaitAccepted(idle);
    advance(3600);
    idle.expectClosed();
    source.send(EPOCH);
    rover.expect(EPOCH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", V2})
  void sendsTheTableWholeWithItsLengthInBytesAnd19Fields(String version) throws IOException {
    start(BASE_ACCOUNT + "mountpoints:\n  M: {table: {identifier: Z\u00fcrich}}\n");
    source("M");
    String[] reply = get("", version).rest().split("\r\n\r\n", 2);
    assertThat(reply[0])
        .endsWith("Content-Length: " + reply[1].getBytes(UTF_8).length)
        .contains(version.isEmpty() ? "text/plain" : "gnss/sourcetable")
        .doesNotContain("chunked");
    assertThat(reply[1])
        .isEqualTo(
            "STR;M;Z\u00fcrich;RTCM 3;;0;;;;0.00;0.00;0;0;;none;B;N;0;\r\nENDSOURCETABLE\r\n");
  }

  @Test
  void takesOddPasswordsInEitherCharset() throws IOException {
    String password = "p\u00e4 ss:@/%41";
    caster = Caster.builder().listen("0").sourcePassword(password).rover("a@b.c", password).start();
    connect().send("SOURCE " + password + " /M\r\n\r\n").expect(ICY);
    rover("M", basic("a@b.c:" + password));
    rover(
        "M",
        "Authorization: Basic "
            + Base64.getEncoder().encodeToString(bytes("a@b.c:" + password))
            + "\r\n");
  }

  @Test
  void refusesWhatIsNoRequest() throws IOException {
    start(OPEN);
    assertThat(connect().send("OPTIONS * HTTP/1.1\r\n" + V2 + "\r\n").rest())
        .startsWith("HTTP/1.1 501 ");
    assertThat(connect().send("\u0016\u0003\u0001\u0002").rest()).startsWith("HTTP/1.1 400 ");
    assertThat(connect().send(EPOCH).rest()).startsWith("HTTP/1.1 400 ");
    assertThat(connect().send("SOURCE\r\n\r\n").rest()).isEqualTo("ERROR - Bad Password\r\n");
  }
}
