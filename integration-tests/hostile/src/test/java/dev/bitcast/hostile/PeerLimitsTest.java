package dev.bitcast.hostile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.EmbeddedClient;
import dev.bitcast.client.EmbeddedClient.Outcome;
import dev.bitcast.client.EmbeddedClient.Wish;
import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.hostile.fuzz.CasterTarget;
import dev.bitcast.ntrip.GgaDecoder;
import dev.bitcast.server.session.EmbeddedCaster;
import dev.bitcast.server.session.EmbeddedCaster.Peer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A peer that never stops is cut off at the limit, or else costs no memory. */
class PeerLimitsTest {
  private static final String UPLOAD =
      "POST /UP HTTP/1.1\\nAuthorization: Basic dXNlcjpzZWNyZXQ=\\nTransfer-Encoding: chunked\\n\\n";
  private static final String CHUNKED = "HTTP/1.1 200 OK\\nTransfer-Encoding: chunked\\n\\n";
  private static final String TABLE = "SOURCETABLE 200 OK\r\n\r\n";

  @BeforeAll
  static void theHeapIsSmall() {
    assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(64 << 20);
  }

  @AfterEach
  void nothingWasLoggedAsAFault() {
    LoggedFaults.requireNone();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "HTTP/1.1 | x | 1024 | status line is longer",
        "\\n | \\r\\n | 1024 | status line is longer",
        "HTTP/1.1 200 OK\\n | a: b\\n | 16384 | headers are longer",
        "HTTP/1.1 200 OK\\na: | b | 16384 | headers are longer",
        "ICY 200 OK\\n | a: b\\n | 16384 | headers are longer",
        "ICY 200 OK\\na: | b | 1024 | header is longer",
        "\\n | HTTP/1.1 100 Continue\\n\\n | 100 | more than 4 replies",
        CHUNKED + " | 0 | 256 | size line is longer",
        CHUNKED + "1\\nx\\n | \\r\\n | 256 | size line is longer",
        CHUNKED + "1000001\\n | x | 0 | larger than 16 MiB",
        "SOURCETABLE 200 OK\\n\\nSTR; | x | 65536 | longer than 64 KiB",
        "SOURCETABLE 200 OK\\n\\n | " + Samples.STR + "\\n | 8388608 | larger than 8 MiB",
        "SOURCETABLE 200 OK\\n\\n | STR;A\\n | 600000 | more than 100000 lines"
      })
  void theClientHangsUp(String start, String repeated, int limit, String problem) {
    Flood reply = new Flood(start, repeated);
    Outcome outcome = new EmbeddedClient().ask(Wish.DOWNLOAD, false, reply);
    assertThat(outcome.problem()).contains(problem);
    assertThat(outcome.reason()).isEqualTo(Reason.TOO_LARGE);
    reply.assertStoppedAt(limit);
  }

  @ParameterizedTest
  @ValueSource(ints = {130, 100_000})
  void theClientHoldsTheLargestTable(int lines) {
    int length = (8 << 20) / lines - 20;
    Iterable<byte[]> reply =
        () ->
            Stream.concat(
                    Stream.of(TABLE),
                    IntStream.range(0, lines)
                        .mapToObj(line -> "STR;" + line + "\u20ac" + "x".repeat(length) + "\r\n"))
                .map(text -> text.getBytes(UTF_8))
                .iterator();
    Outcome outcome = new EmbeddedClient().ask(Wish.DOWNLOAD, false, reply);
    assertThat(outcome.reason()).as(outcome.problem()).isEqualTo(Reason.UNKNOWN_MOUNTPOINT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "GET / | x | 8192 | HTTP/1.1 431",
        "\\n | \\r\\n | 8192 | HTTP/1.1 431",
        "GET /\\n | a: b\\n | 8192 | HTTP/1.1 431",
        "PROXY TCP4 | 1 | 108 | ''",
        "\\r\\n\\r\\n\\0\\r\\nQUIT\\n\\41\\21\\377\\377 | x | 65551 | ''",
        UPLOAD + " | 0 | 256 | HTTP/1.1 200",
        UPLOAD + "1\\nx\\n | \\r\\n | 256 | HTTP/1.1 200",
        UPLOAD + "1000001\\n | x | 0 | HTTP/1.1 200",
        "GET /NEAR\\n\\n | " + Samples.GGA + "\\n | 262144 | ICY 200"
      })
  void theCasterRefusesOrHangsUp(String start, String repeated, int limit, String reply) {
    try (EmbeddedCaster caster = new EmbeddedCaster(CasterTarget.configuration("secret"))) {
      Peer peer = caster.connect(reply.isEmpty());
      Flood request = new Flood(start, repeated);
      StringBuilder heard = new StringBuilder();
      for (var pieces = request.iterator(); peer.isOpen() && heard.indexOf(" 431 ") < 0; ) {
        heard.append(peer.send(pieces.next()).read());
      }
      assertThat(heard).startsWith(reply);
      request.assertStoppedAt(limit);
    }
  }

  @Test
  void aSentenceWithoutAnEndIsNotKept() {
    List<Object> results = new ArrayList<>();
    Pipelines.run(
        new Flood(Samples.GGA, "0"), line -> line.addLast(new GgaDecoder()), results::add);
    assertThat(results).isEmpty();
  }

  @Test
  void aRoverThatNeverReadsCostsNoMoreThanItsBacklog() {
    try (EmbeddedCaster caster = new EmbeddedCaster(CasterTarget.configuration("secret"))) {
      Peer source = caster.connect(false).send(Bytes.of("SOURCE secret /OPEN\n\n"));
      // No time passes, so it stays in the pause that follows the reply of NTRIP 1.
      Peer rover = caster.connect(false).send(Bytes.of("GET /OPEN\n\n"));
      new Flood("", "x").forEach(source::send);
      caster.advance(Duration.ofSeconds(1));
      assertThat(rover.read().length()).isBetween(1 << 19, 1 << 20);
    }
  }
}
