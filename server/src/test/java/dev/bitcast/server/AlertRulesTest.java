package dev.bitcast.server;

import static dev.bitcast.server.NatsProcess.JETSTREAM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Certificates;
import dev.bitcast.testing.Needs;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class AlertRulesTest extends FieldFixture {
  @Test
  void theRulesAndTheManualNameTheMetricsThatTheCasterHas() throws Exception {
    Certificates.openssl(
        folder, "req -x509 -nodes -subj /CN=c -newkey ed25519 -keyout c.key -out c.crt");
    node(
        nats(JETSTREAM).url(),
        OPEN
            + NEAR
            + "  PINNED: {open: true, pin: {position: \"1.0, 2.0\"}}\n"
            + "tls: {listen: 0, certificate: c.crt, key: c.key}\n");
    base("PINNED", 48);
    FieldBase moving = base("MOVING", 48);
    run(1);
    moving.fault = FieldBase.Fault.WANDERING;
    run(1);
    String metrics = admin("/metrics");
    List<String> names = all("(?m)^(bitcast_\\w+)", metrics);

    String rules = Files.readString(Needs.projectRoot().resolve("docs/alerts.yaml"));
    assertThat(all("(bitcast_\\w+)", rules)).hasSizeGreaterThan(6).isSubsetOf(names);
    List<MatchResult> selectors =
        Pattern.compile("(bitcast_\\w+)\\{(\\w+)=~?\"(.*?)\"").matcher(rules).results().toList();
    assertThat(selectors).isNotEmpty();
    for (MatchResult selector : selectors) {
      for (String value : selector.group(3).split("\\|", -1)) {
        assertThat(metrics)
            .containsPattern(
                selector.group(1) + "\\{.*" + selector.group(2) + "=\"" + value + "\"");
      }
    }
    String manual = Files.readString(Needs.projectRoot().resolve("docs/monitoring.md"));
    assertThat(all("`(bitcast_\\w+)`", manual)).hasSameElementsAs(names);
  }

  private static List<String> all(String pattern, String text) {
    return Pattern.compile(pattern)
        .matcher(text)
        .results()
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }
}
