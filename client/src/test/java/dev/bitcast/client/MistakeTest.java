package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import dev.bitcast.client.internal.net.LinkFailure.Kind;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which failures show that a link's settings are wrong, and which version is asked next. */
class MistakeTest {
  private static final Map<String, String> REPLIES =
      Map.of(
          "close", "",
          "icy", ICY,
          "http", HTTP,
          "400", "HTTP/1.1 400 Bad Request\r\n\r\n",
          "401", "HTTP/1.1 401 Unauthorized\r\n\r\n",
          "409", "HTTP/1.1 409 Conflict\r\n\r\n",
          "proxied401", HTTP + "HTTP/1.0 401 Unauthorized\r\n\r\n",
          "taken", "ERROR - Mount Point Taken or Invalid\r\n",
          "badPassword", "ERROR - Bad Password\r\n",
          "table", "SOURCETABLE 200 OK\r\n\r\nENDSOURCETABLE\r\n");

  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({
    "u:p, POST 401, true",
    ":p, POST 401 SOURCE badPassword, true",
    ":p, POST 401 SOURCE 400 POST 401, true",
    "u:p, POST close SOURCE badPassword, true",
    ":p, POST 401 SOURCE taken SOURCE close SOURCE taken SOURCE icy, false",
    ":p, POST 401 SOURCE close POST 401 SOURCE icy, false",
    ":p, POST close SOURCE close POST 401 SOURCE icy, false",
    ":p, POST badPassword SOURCE icy SOURCE badPassword SOURCE icy, false",
    "u:p, POST http POST 401 POST http, false",
    "u:p, POST 409 POST close POST http, false",
    "u:p, POST http POST 400 SOURCE badPassword POST http, false",
    "u:p, POST 400 SOURCE icy SOURCE 400 POST http, false"
  })
  void ofAnUpload(String login, String dialogue, boolean isMistake) {
    OutputLink link =
        rig.output(rig.builder("ntrip://" + login + "@" + rig.caster.address() + "/M"));
    follow(dialogue, isMistake, () -> link.write(Samples.bytes(FRAME)));
  }

  @ParameterizedTest
  @CsvSource({
    "HTTP/1.1 401, true",
    "HTTP/1.1 proxied401, true",
    "HTTP/1.1 icy HTTP/1.1 401, false",
    "HTTP/1.1 http HTTP/1.1 close HTTP/1.1 401, false",
    "HTTP/1.1 table HTTP/1.0 close HTTP/1.0 icy, false"
  })
  void ofADownload(String dialogue, boolean isMistake) {
    rig.input(rig.builder());
    follow(dialogue, isMistake, () -> {});
  }

  @Test
  void anUploadAsStr2strWritesItEndsAtAPortWithoutTls() {
    rig.output(pasted()).write(Samples.bytes(FRAME));
    rig.caster.accept().send("ERROR - Bad Password\r\n");
    LinkException failure = rig.failure();
    assertThat(failure.suggestsMistake()).isTrue();
    assertThat(failure).hasMessageEndingWith("write ntrip://");
  }

  @Test
  void aTlsGreetingThatIsIgnoredIsAMistakeOnlyTheThirdTime() {
    OutputLink link = rig.output(pasted());
    for (int round = 1; round <= 3; round++) {
      link.write(Samples.bytes(FRAME));
      rig.caster.accept();
      rig.advanceSeconds(10);
      assertThat(rig.failure().suggestsMistake()).isEqualTo(round == 3);
      rig.advance(rig.retryIn);
    }
  }

  @Test
  void everyReasonHasItsKind() {
    assertThat(Arrays.toString(Kind.values())).isEqualTo(Arrays.toString(Reason.values()));
  }

  private LinkBuilder pasted() {
    return rig.builder("ntrips://:p@" + rig.caster.address() + "/M");
  }

  /** Takes pairs of what a request must hold and how it is answered. */
  private void follow(String dialogue, boolean endsInMistake, Runnable offerData) {
    String[] words = dialogue.split(" ", -1);
    for (int at = 0; at < words.length; at += 2) {
      assertThat(rig.failures).noneMatch(LinkException::suggestsMistake);
      for (int second = 0; second < 60 && rig.caster.waiting.isEmpty(); second++) {
        offerData.run();
        rig.advanceSeconds(1);
      }
      Rig.Peer peer = rig.caster.request();
      assertThat(peer.request.lines().findFirst().orElseThrow())
          .as("request %d", at / 2)
          .contains(words[at]);
      peer.send(REPLIES.get(words[at + 1])).close();
    }
    assertThat(rig.failures.stream().anyMatch(LinkException::suggestsMistake))
        .isEqualTo(endsInMistake);
  }
}
