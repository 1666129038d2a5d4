package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.GGA;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static dev.bitcast.client.Samples.chunk;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A reply of 200 that is meant for people, as from a caster that bans or a network's login. */
class WebPageTest {
  private static final String HTML = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n\r\n";
  private static final String PAGE =
      "<html><style>p{}</style><!-- x --><p>You are&nbsp;<b>banned</b>\r\nsecret\u001B</html>";

  @RegisterExtension final Rig rig = new Rig();

  static Stream<Arguments> pages() {
    String inChunks =
        "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\nContent-Type: text/html\r\n\r\n";
    return Stream.of(
        Arguments.of(HTML + PAGE, "says 'You are banned ***'"),
        Arguments.of("HTTP/1.0 200 OK\r\n\r\n\n<!DOCTYPE html><title>No</title>", "says 'No'"),
        Arguments.of("HTTP/1.0 200 OK\r\n\r\n\u00EF\u00BB\u00BF<p>No", "No'"),
        Arguments.of(HTML + "Please log in", "says 'Please log in'"),
        Arguments.of(HTML + "Gel\u00C3\u00B6scht", "says 'Gel\u00F6scht'"),
        Arguments.of(inChunks + chunk("Too ") + chunk("many") + "0\r\n\r\n", "says 'Too many'"),
        Arguments.of(
            "HTTP/1.1 200 OK\r\nContent-Type: text/plain\r\nContent-Length: 3\r\n\r\nBan",
            "says 'Ban'"),
        Arguments.of(HTML, "is a web page;"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void isARefusalThatIsQuoted(String reply, String words) {
    rig.atEverySplit(
        reply,
        answer -> {
          StringBuilder received = rig.received(rig.input(rig.builder().version(NtripVersion.V2)));
          expectRefusal(answer, words);
          assertThat(received).isEmpty();
        });
  }

  @ParameterizedTest
  @MethodSource("pages")
  void refusesAnUploadToo(String reply, String words) {
    rig.output(rig.builder().version(NtripVersion.V2)).write(Samples.bytes(FRAME));
    expectRefusal(peer -> peer.send(reply), words);
  }

  @Test
  void isTriedOnceInTheOtherVersionAndThenOnlySlowly() {
    rig.input(rig.builder());
    rig.caster.request().send(HTML + PAGE);
    rig.caster.request().send(ICY + PAGE);
    assertThat(rig.failure()).hasMessageContaining("banned");
    rig.advanceSeconds(9);
    assertThat(rig.caster.waiting).isEmpty();
  }

  @Test
  void aServerThatKeepsTheConnectionOpenIsLeftAfterASecond() {
    rig.input(rig.builder().version(NtripVersion.V2));
    rig.caster.request().send(HTML + "<h1>Banned</h1>");
    rig.advanceSeconds(1);
    assertThat(rig.failure()).hasMessageContaining("says 'Banned'");
    assertThat(rig.states).doesNotContain(LinkState.CONNECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", GGA, "<OK\r\n\u00AAD"})
  void aStreamUnderThatTypeIsAStream(String start) {
    String head = start.startsWith("<") ? HTTP : HTML;
    StringBuilder received = rig.received(rig.input(rig.builder()));
    rig.caster.request().send(head + start + FRAME);
    assertThat(received).hasToString(start + FRAME);
    assertThat(rig.states).endsWith(LinkState.CONNECTED);
  }

  @Test
  void silenceUnderThatTypeIsAnAcceptance() {
    rig.output(rig.builder()).write(Samples.bytes(FRAME));
    Rig.Peer caster = rig.caster.request().send(HTML);
    rig.advanceSeconds(1);
    assertThat(caster.heard).hasToString(chunk(FRAME));
  }

  private void expectRefusal(Consumer<Rig.Peer> answer, String words) {
    Rig.Peer peer = rig.caster.request();
    answer.accept(peer);
    peer.close();
    LinkException failure = rig.failure();
    assertThat(failure.reason()).isEqualTo(Reason.REFUSED);
    assertThat(failure).hasMessageContaining(words);
    assertThat(rig.retryIn.toSeconds()).isGreaterThanOrEqualTo(10);
  }
}
