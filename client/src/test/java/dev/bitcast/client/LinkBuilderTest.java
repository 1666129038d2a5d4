package dev.bitcast.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkBuilderTest {
  @RegisterExtension final Rig rig = new Rig();

  @ParameterizedTest
  @CsvSource({
    "me@example.org:p@#:/^!?, me@example.org:p@#:/^!?",
    "me%40example.org:%2540+%24%5C, me@example.org:%40+$\\",
    "j\u00FC:100%%C3%A4, j\u00FC:100%\u00E4",
    "me, me:"
  })
  void decodesTheAccountOfAUrlOnce(String inUrl, String sent) {
    rig.atEverySplit(
        Samples.ICY,
        answer -> {
          InputLink link =
              rig.input(rig.builder("NTRIP://" + inUrl + "@" + rig.caster.address() + "/BASE/"));
          Rig.Peer peer = rig.caster.request();
          answer.accept(peer);
          assertThat(peer.request).startsWith("GET /BASE ").contains(basic(sent));
          assertThat(link.state()).isEqualTo(LinkState.CONNECTED);
          assertThat(link).hasToString("ntrip://" + rig.caster.address() + "/BASE");
        });
  }

  @ParameterizedTest
  @CsvSource({"M#rtcm3, M", "M/#RTCM3, M", "M%23rtcm3, M%23rtcm3", "M#2, M%232"})
  void leavesRtklibsFormatOutOfTheMountpoint(String inUrl, String sent) {
    rig.input(rig.builder("ntrip://" + rig.caster.address() + "/" + inUrl));
    assertThat(rig.caster.request().request).startsWith("GET /" + sent + " HTTP");
  }

  @Test
  void takesFieldsAsTheyAre() {
    rig.input(
        Link.builder("127.0.0.1", rig.caster.port, "/A B%?")
            .user("a%40")
            .password("%41@")
            .eventLoopGroup(rig.loop));
    assertThat(rig.caster.request().request)
        .startsWith("GET /A%20B%25%3F HTTP")
        .contains(basic("a%40:%41@"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "u:hunter2@h/M",
        "ftp://u:hunter2@h/M",
        "ntrip://u:hunter2",
        "ntrip://u:hunter2@h",
        "ntrip://u:hunter2@/M",
        "ntrip://u:hunter2@h:65536/M",
        "ntrip://u:hunter2@h:0/M",
        "ntrip://u:hunter2@::1/M",
        "ntrip://u:hunter2%0A@h/M",
        "ntrip://h/M%0D%0AX:hunter2",
        "ntrip://h/M?\nhunter2",
        "tcp://h",
        "tcp://u:hunter2@h:1",
        "tcp-listen://:1",
        "serial://",
        "serial://ttyUSB0:9600",
        "serial:///dev/x?baud=fast",
        "serial:///dev/x?buad=9600"
      })
  void refusesABadUrlWithoutQuotingIt(String url) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Link.builder(url).buildInput())
        .withMessageNotContaining("hunter2");
  }

  @Test
  void refusesSettingsThatWouldAddALineOrCannotWork() {
    List<Supplier<Object>> mistakes =
        List.of(
            () -> Link.builder("h\r\nX: y", 1, "M"),
            () -> Link.builder("h", 1, "M\r\nX: y"),
            () -> rig.builder().user("a\r\nX: y"),
            () -> rig.builder().password("a\nX"),
            () -> rig.builder().userAgent("a\r\nX: y"),
            () -> rig.builder().proxy("http://h\r\nX:1"),
            () -> rig.builder().password("a /OTHER").version(NtripVersion.V1).buildOutput(),
            () -> rig.builder().positionInterval(Duration.ofMillis(100)),
            () -> rig.builder().silenceTimeout(Duration.ZERO),
            () -> rig.builder().trustedCertificates(Path.of("ca.pem")).buildInput(),
            () -> rig.builder().tls(true).trustedCertificates(Path.of("missing.pem")).buildInput());
    assertThat(mistakes)
        .allSatisfy(mistake -> assertThatIllegalArgumentException().isThrownBy(mistake::get));
  }

  private static String basic(String account) {
    return "Basic " + Base64.getEncoder().encodeToString(account.getBytes(UTF_8)) + "\r\n";
  }
}
