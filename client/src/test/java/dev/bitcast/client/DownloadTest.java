package dev.bitcast.client;

import static dev.bitcast.client.Samples.CHUNKED;
import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.TABLE;
import static dev.bitcast.client.Samples.chunk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.testing.Corpus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The replies of real casters to a rover. */
class DownloadTest {
  @RegisterExtension final Rig rig = new Rig();

  static Stream<Arguments> acceptances() {
    String pieces = chunk(FRAME.substring(0, 5)) + "B;x=y\r\n" + FRAME.substring(5) + "\r\n";
    return Stream.of(
        argumentSet("ICY and data at once", ICY + FRAME),
        argumentSet("ICY without a line end", "ICY 200 OK" + FRAME),
        argumentSet("ICY and a blank line", ICY + "\r\n" + FRAME),
        argumentSet("ICY, a blank line and NUL", ICY + "\r\n\0" + FRAME),
        argumentSet("ICY and headers", ICY + "Server: NTRIP x/1\r\nDate: now\r\n\r\n" + FRAME),
        argumentSet("ICY and headers but no blank line", ICY + "Server: x\r\n" + FRAME),
        argumentSet("ICY with length 0", ICY + "Content-Length: 0\r\n\r\n" + FRAME),
        argumentSet("ICY in chunks", ICY + "Transfer-Encoding: chunked\r\n\r\n" + pieces),
        argumentSet("HTTP with length 0", "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n" + FRAME),
        argumentSet(
            "ICY in a local code page", ICY + "Date: 5 M\u00E4r \u0085\u00FF\r\n\r\n" + FRAME),
        argumentSet(
            "HTTP in a local code page",
            "HTTP/1.0 200 \u00D3K\r\nD\u00E4te \u00FF\r\n\r\n" + FRAME),
        argumentSet("plain HTTP", HTTP + FRAME),
        argumentSet("HTTP but no blank line", "HTTP/1.0 200 OK\r\nServer: x\r\n" + FRAME),
        argumentSet("chunked HTTP", CHUNKED + pieces),
        argumentSet("chunks declared but not sent", CHUNKED + FRAME),
        argumentSet("bare LF", "\nHTTP/1.1 200\ntransfer-encoding:CHUNKED\n\n" + pieces),
        argumentSet("100 Continue first", "HTTP/1.1 100 Continue\r\n\r\n" + HTTP + FRAME),
        argumentSet("a proxy's reply first", "HTTP/1.0 200 OK\r\nVia: p\r\n\r\n" + ICY + FRAME),
        argumentSet("a proxy's reply before chunks", HTTP + CHUNKED + pieces),
        argumentSet("a proxy's chunks around ICY", CHUNKED + chunk(ICY + "\r\n" + FRAME)));
  }

  @ParameterizedTest
  @MethodSource("acceptances")
  void deliversThePayloadAndNothingElse(String reply) {
    rig.atEverySplit(
        reply,
        answer -> {
          InputLink link = rig.input(rig.builder());
          StringBuilder received = rig.received(link);
          answer.accept(rig.caster.request());
          rig.until(() -> received.length() >= FRAME.length());
          assertThat(received).hasToString(FRAME);
          assertThat(rig.states).containsExactly(LinkState.CONNECTING, LinkState.CONNECTED);
        });
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$GPGGA,1\r\n",
        "fABc@\u007F",
        "Ab\u00D3:x\r\n",
        "\0\1",
        "ST\2",
        "\r\1",
        "5\r\nhello\r\n"
      })
  void losesNothingOfOtherFormats(String payload) {
    for (String head : List.of(ICY, HTTP)) {
      rig.atEverySplit(
          head + payload,
          answer -> {
            StringBuilder received = rig.received(rig.input(rig.builder()));
            answer.accept(rig.caster.request());
            assertThat(received).hasToString(payload);
          });
    }
  }

  @Test
  void releasesDoubtfulBytesAfterASecondOrAtTheClose() {
    StringBuilder received = rig.received(rig.input(rig.builder()));
    Rig.Peer peer = rig.caster.request().send(ICY + "Abc");
    assertThat(rig.states).endsWith(LinkState.CONNECTED);
    rig.advanceSeconds(1);
    assertThat(received).hasToString("Abc");
    peer.close();
    rig.advance(rig.retryIn);
    rig.caster.request().send(ICY + "ST").close();
    assertThat(received).hasToString("AbcST");
  }

  @ParameterizedTest
  @EnumSource(NtripVersion.class)
  void asksAsStrictCastersDemandAndFollowsTheReply(NtripVersion version) {
    boolean first = version == NtripVersion.V1;
    StringBuilder received =
        rig.received(rig.input(rig.builder().version(version).userAgent("Tractor/2")));
    Rig.Peer peer = rig.caster.request().send(first ? CHUNKED + chunk(FRAME) : ICY + FRAME);
    assertThat(peer.request)
        .isEqualTo(
            "GET /BASE HTTP/1."
                + (first ? 0 : 1)
                + "\r\nHost: "
                + rig.caster.address()
                + "\r\n"
                + (first ? "" : "Ntrip-Version: Ntrip/2.0\r\n")
                + "User-Agent: NTRIP Tractor/2\r\nAuthorization: Basic dXNlcjpzZWNyZXQ=\r\n"
                + "Connection: close\r\n\r\n");
    assertThat(received).hasToString(FRAME);
  }

  @ParameterizedTest
  @ValueSource(strings = {"HTTP/1.0 400 Bad Request\r\n", "HTTP/1.0 505 No\r\n", "ERROR - ?", ""})
  void fallsBackToVersion1AndStaysThere(String refusal) {
    rig.input(rig.builder());
    rig.caster.request().send(refusal).close();
    Rig.Peer second = rig.caster.request().send(ICY + FRAME);
    assertThat(second.request).doesNotContain("Ntrip-Version");
    assertThat(rig.failures).isEmpty();
    second.close();
    rig.advance(rig.retryIn);
    assertThat(rig.caster.request().request).doesNotContain("Ntrip-Version");
  }

  static Stream<String> tablesInPlaceOfAStream() {
    return Stream.of(
        "SOURCETABLE 200 OK\r\nContent-Type: text/plain\r\n\r\n" + TABLE,
        "HTTP/1.1 200 OK\r\nContent-Type: gnss/sourcetable\r\n\r\n" + TABLE,
        "HTTP/1.1 200 OK\r\n\r\n\r\n" + TABLE,
        CHUNKED + chunk(TABLE.substring(0, 2)) + chunk(TABLE.substring(2)),
        HTTP + "SOURCETABLE 200 OK\r\n" + TABLE,
        ICY + TABLE);
  }

  @ParameterizedTest
  @MethodSource("tablesInPlaceOfAStream")
  void aSourcetableMeansThatTheMountpointIsNotAvailable(String reply) {
    rig.atEverySplit(
        reply,
        answer -> {
          StringBuilder received = rig.received(rig.input(rig.builder()));
          answer.accept(rig.caster.request());
          LinkException failure = rig.failure();
          assertThat(failure.reason()).isEqualTo(Reason.UNKNOWN_MOUNTPOINT);
          assertThat(failure.sourcetable().orElseThrow().streams()).hasSize(4);
          assertThat(failure.nearestNames()).startsWith("base", "BASE1");
          assertThat(rig.retryIn.toSeconds()).isGreaterThanOrEqualTo(10);
          assertThat(received).isEmpty();
        });
  }

  @Test
  void fetchesTheNearestNamesOnceAfterA404() {
    rig.input(rig.builder());
    rig.caster.request().send("HTTP/1.1 404 Not Found\r\n\r\n");
    assertThat(rig.caster.request().send(HTTP + TABLE).request).startsWith("GET / ");
    assertThat(rig.failure()).hasMessageContaining("the nearest names are base, BASE1");
    rig.advance(rig.retryIn);
    rig.caster.request().send("HTTP/1.1 404 Not Found\r\n\r\n");
    assertThat(rig.failure().nearestNames()).contains("BASE1");
    assertThat(rig.caster.waiting).isEmpty();
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        Arguments.of("HTTP/1.0 401 Unauthorized\r\n", Reason.UNAUTHORIZED, "check the user name"),
        Arguments.of("ICY 401 Unauthorized\r\n", Reason.UNAUTHORIZED, "401"),
        Arguments.of(
            "HTTP/1.1 403 secret dXNlcjpzZWNyZXQ=\u001B\r\n", Reason.UNAUTHORIZED, "403 *** ***)"),
        Arguments.of("ERROR - Bad Password\r\n", Reason.UNAUTHORIZED, "Bad Password"),
        Arguments.of(HTTP + "HTTP/1.0 401 No\r\n", Reason.UNAUTHORIZED, "401"),
        Arguments.of("HTTP/1.1 503 Full\r\n\r\n", Reason.REFUSED, "503 Full"),
        Arguments.of(
            "HTTP/1.1 302 Found\r\nLocation: http://b/M\r\n\r\n", Reason.REFUSED, "http://b/M"),
        Arguments.of("SSH-2.0-OpenSSH\r\n", Reason.BAD_REPLY, "no NTRIP caster"),
        Arguments.of("\u0015\u0003\u0003", Reason.BAD_REPLY, "ntrips://"),
        Arguments.of(FRAME, Reason.BAD_REPLY, "use tcp://"),
        Arguments.of(CHUNKED + "0\r\n\r\n", Reason.DISCONNECTED, "ended the stream"));
  }

  @ParameterizedTest
  @MethodSource("refusals")
  void saysWhatIsWrong(String reply, Reason reason, String advice) {
    rig.atEverySplit(
        reply,
        answer -> {
          StringBuilder received = rig.received(rig.input(rig.builder().version(NtripVersion.V2)));
          answer.accept(rig.caster.request());
          LinkException failure = rig.failure();
          assertThat(failure.reason()).isEqualTo(reason);
          assertThat(failure).hasMessageContaining(advice).hasMessageNotContaining("secret");
          assertThat(received).isEmpty();
        });
  }

  static Stream<Arguments> endlessReplies() {
    return Stream.of(
        Arguments.of("", "x", "1024 bytes"),
        Arguments.of("", "\r\n", "1024 bytes"),
        Arguments.of("HTTP/1.1 200 OK", "K", "1024 bytes"),
        Arguments.of("HTTP/1.1 200 OK\r\n", "A: b\r\n", "16384 bytes"),
        Arguments.of(ICY, "A: b\r\n", "16384 bytes"),
        Arguments.of(ICY + "A: ", "b", "1024 bytes"),
        Arguments.of("", HTTP, "4 replies"),
        Arguments.of("", ICY, "4 replies"),
        Arguments.of(CHUNKED, "f", "256 bytes"),
        Arguments.of(CHUNKED, "7fffffff\r\n", "16 MiB"),
        Arguments.of("SOURCETABLE 200 OK\r\n\r\n", "STR;A;B\r\n", "100000 lines"));
  }

  @ParameterizedTest
  @MethodSource("endlessReplies")
  void stopsAtALimit(String start, String unit, String limit) {
    StringBuilder received = rig.received(rig.input(rig.builder()));
    Rig.Peer peer = rig.caster.request().send(start);
    String block = unit.repeat(100_000 / unit.length());
    for (int i = 0; i < 100 && rig.failures.isEmpty(); i++) {
      peer.send(block);
    }
    LinkException failure = rig.failure();
    assertThat(failure.reason()).isEqualTo(Reason.TOO_LARGE);
    assertThat(failure).hasMessageContaining(limit);
    assertThat(received).isEmpty();
  }

  @Test
  void aRealChunkedReplyYieldsTheFramesOfItsTwin() {
    List<String> frames = new ArrayList<>();
    InputLink link = rig.input(rig.builder());
    link.frames().listen(frame -> frames.add(Samples.text(frame)));
    StringBuilder received = rig.received(link);
    rig.caster.request().send(Samples.text(Corpus.bytes("ntrip2-chunked-eph"))).close();
    rig.failure();
    assertThat(frames)
        .hasSize(470)
        .isEqualTo(Corpus.frames("ntrip2-dechunked-eph").stream().map(Samples::text).toList());
    assertThat(received).hasToString(Samples.text(Corpus.bytes("ntrip2-dechunked-eph")));
  }
}
