package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Frames;
import dev.bitcast.hostile.Samples;
import dev.bitcast.server.admin.EmbeddedAdmin;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.session.EmbeddedCaster;
import dev.bitcast.server.session.EmbeddedCaster.Peer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The admin port without a token. An input is a request, then after a form feed what a peer has
 * sent to the NTRIP port, which the reply may quote.
 */
final class AdminTarget implements Target {
  private static final Pattern HEAD =
      Pattern.compile("HTTP/1\\.1 (\\d{3}) [ -~]+\r\n([\\w-]+: [ -~]+\r\n)+\r\n");
  private static final Pattern METRIC =
      Pattern.compile("# [ -~]+|\\w+(\\{(\\w+=\"[\\w.-]*\",?)+})? [\\w.+-]+");

  /** One digit counts from the oldest connection, as no input could guess a real id. */
  private static final Pattern CONNECTION = Pattern.compile("(?<=/connections/)\\d(?= )");

  private static final String FOREIGN = "HTTP/1.1\r\nHost: elsewhere.example\r\n";

  private final Configuration configuration = CasterTarget.configuration("secret");
  private final String stream = Bytes.text(Samples.stream(2));

  @Override
  public List<byte[]> seeds() {
    String upload =
        "\fSOURCE secret /UP\r\nSource-Agent: a\"b\r\nSTR: "
            + Samples.STR
            + "\r\n\r\n"
            + Samples.stationFrames();
    String rover = "\fGET /NEAR HTTP/1.0\r\nUser-Agent: <b>\r\n\r\n" + Samples.GGA + "\r\n";
    String end = " HTTP/1.1\r\nHost: localhost:2180\r\n\r\n";
    return Bytes.each(
        "GET /mountpoints" + end + upload,
        "GET /metrics" + end + upload,
        "GET /health" + end,
        "GET /ready" + end,
        "HEAD /health/OPEN" + end,
        "GET /connections" + end + rover,
        "GET /incidents" + end + upload,
        "GET /refusals" + end + "\fGET /NONE HTTP/1.0\r\nUser-Agent: \\\"\r\n\r\n",
        "GET /page/map" + end + rover,
        "GET /page/state?selected=UP&mountpointOrder=-rovers&mountpointPage=1&roverSearch=%231"
            + end
            + upload,
        "GET /page/state?roverScope=selected&selected=OPEN&roverFix=fixed&roverOrder=farthest"
            + end
            + rover,
        "GET /page/status.js" + end,
        "DELETE /connections/1 HTTP/1.1\r\nHost: [::1]\r\nOrigin: http://[::1]\r\nSec-Fetch-Site: same-origin\r\n\r\n");
  }

  @Override
  public void requireGood(byte[] seed) throws IOException {
    String reply = ask(Bytes.text(seed));
    require(reply.matches("(?s)HTTP/1.1 (200|204|503) .*"), "a seed is understood: " + reply);
  }

  @Override
  public void check(byte[] input) throws IOException {
    String text = Bytes.text(input);
    ask(text);
    // What a page of another site can send, once its name points at this machine.
    int version = text.indexOf(" HTTP/1.1\r\n");
    if (version >= 0 && text.substring(0, version).matches("[A-Z]+ [!-~]+")) {
      String reply = ask(text.substring(0, version + 1) + FOREIGN + "\r\n");
      require(reply.startsWith("HTTP/1.1 4"), "another site is refused");
    }
  }

  private String ask(String input) throws IOException {
    String[] parts = input.split("\f", 2);
    try (EmbeddedCaster caster = new EmbeddedCaster(configuration)) {
      caster.connect(false).send(Bytes.of("SOURCE secret /OPEN\r\n\r\n" + stream));
      Peer rover = caster.connect(false).send(Bytes.of("GET /OPEN HTTP/1.0\r\n\r\n"));
      if (parts.length > 1) {
        caster.connect(false).send(Frames.sealSome(Bytes.of(parts[1])));
      }
      caster.advance(Duration.ofSeconds(1));
      String request =
          CONNECTION
              .matcher(parts[0])
              .replaceFirst(id -> String.valueOf(caster.oldestId() + Long.parseLong(id.group())));
      String reply = EmbeddedAdmin.ask(caster.services(), Bytes.split(Bytes.of(request)));
      caster.advance(Duration.ZERO);
      require(
          rover.isOpen() || reply.startsWith("HTTP/1.1 204"), "a rover stays unless it is ended");
      if (!reply.isEmpty()) {
        requireWellFormed(reply);
      }
      return reply;
    }
  }

  private static void requireWellFormed(String reply) throws IOException {
    Matcher head = HEAD.matcher(reply);
    require(head.lookingAt(), "the reply is HTTP");
    require(
        head.group().contains("Content-Security-Policy: default-src 'none'"), "it has a policy");
    String body = reply.substring(head.end());
    if (head.group().contains("application/json")) {
      try (JsonParser json = new JsonFactory().createParser(Bytes.of(body))) {
        while (json.nextToken() != null) {
          json.finishToken();
        }
      }
    } else if (head.group().contains("version=0.0.4")) {
      require(body.lines().allMatch(METRIC.asMatchPredicate()), "each line is a metric");
    }
  }
}
