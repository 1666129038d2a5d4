package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Samples;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.server.config.Account;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.GivenSettings;
import dev.bitcast.server.config.MountpointNames;
import dev.bitcast.server.config.Secret;
import dev.bitcast.server.session.EmbeddedCaster;
import dev.bitcast.server.session.EmbeddedCaster.Peer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Any request gets the same well-formed answer at any split, disturbs no other rover, and without
 * the password neither uploads nor reads a private stream.
 */
public final class CasterTarget implements Target {
  private static final String PASSWORD = "secret";
  private static final String PROXY_2 = "\r\n\r\n\0\r\nQUIT\n";
  private static final String PRIVATE_DATA = "for rovers with an account";
  private static final Duration MOMENT = Duration.ofMillis(200);
  private static final Pattern REPLY =
      Pattern.compile(
          "\\z|ERROR - [ -~]+\r\n\\z|(ICY|SOURCETABLE|HTTP/1\\.[01]) \\d{3} [ -~]+\r\n([\\w-]+: [ -~]+\r\n)*\r\n");

  private record Outcome(String reply, String uploaded) {}

  private final String frames = Samples.stationFrames();
  private final Configuration known = configuration(PASSWORD);
  private final String unknownPassword = UUID.randomUUID().toString();
  private final Configuration unknown = configuration(unknownPassword);

  public static Configuration configuration(String password) {
    Secret secret = Secret.ofPassword(password);
    Account account =
        new Account("user", secret, MountpointNames.ALL, MountpointNames.ALL, Integer.MAX_VALUE);
    String settings =
        "version: 1\nmountpoints: {OPEN: {open: true}, NEAR: {open: true, nearest: {}}}";
    try {
      Path file = Scratch.write("caster.yaml", Bytes.of(settings));
      return new ConfigurationReader(file, GivenSettings.ofAccounts(Map.of("user", account)))
          .read();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<byte[]> seeds() {
    String version2 = "Host: x\r\nNtrip-Version: Ntrip/2.0\r\n" + login(PASSWORD);
    return Bytes.each(
        "GET /OPEN HTTP/1.0\r\nUser-Agent: NTRIP test\r\n\r\n",
        "GET /PRIVATE HTTP/1.1\r\n" + version2 + "\r\n",
        "GET http://user:secret@x:2101/PRIVAT%45/\n\n",
        "GET /NEAR HTTP/1.1\r\n" + version2 + "Ntrip-GGA: " + Samples.GGA + "\r\n\r\n",
        "GET /NEAR HTTP/1.0\r\n\r\n" + Samples.GGA + "\r\n",
        "GET /?STR;;;;;;;;;%3E48;~11&strict=1 HTTP/1.1\r\n" + version2 + "\r\n",
        "GET / HTTP/1.1\r\nHost: x\r\nUser-Agent: Mozilla/5.0\r\nAccept: text/html\r\n\r\n",
        "SOURCE secret /UP\r\nSource-Agent: NTRIP test\r\nSTR: "
            + Samples.STR
            + "\r\n\r\n"
            + frames,
        "SOURCE secret UP\r\n" + frames + "noise" + frames,
        "SOURCE secret /OPEN\r\n\r\n" + frames,
        "POST /UP HTTP/1.1\r\n"
            + version2
            + "Expect: 100-continue\r\nNtrip-STR: Place;RTCM 3\r\n"
            + "Transfer-Encoding: chunked\r\n\r\n"
            + Bytes.chunk(frames)
            + "0\r\n\r\n",
        "PROXY TCP4 192.0.2.1 192.0.2.2 1000 2101\r\nGET /OPEN HTTP/1.0\r\n\r\n",
        PROXY_2 + "!\u0011\0\u0010\u00c0\0\2\1\u00c0\0\2\2\1\1\1\1\4\0\1xGET /OPEN\r\n\r\n",
        "OPTIONS * RTSP/1.0\r\n\r\n",
        "\u0016\3\1");
  }

  @Override
  public void check(byte[] input) {
    String sent = Bytes.text(input);
    boolean proxied = sent.startsWith("PROXY") || sent.startsWith(PROXY_2);
    Outcome outcome = serve(known, PASSWORD, proxied, List.of(input));
    requireSame(
        outcome,
        serve(known, PASSWORD, proxied, Bytes.split(input)),
        "the split changes the result");
    require(REPLY.matcher(outcome.reply()).lookingAt(), "this is a reply: " + outcome.reply());
    require(
        sent.contains(outcome.uploaded()) || sent.toLowerCase(Locale.ROOT).contains("chunked"),
        "an upload is passed on unchanged");

    if (!outcome.uploaded().isEmpty() || outcome.reply().contains(PRIVATE_DATA)) {
      Outcome stranger = serve(unknown, unknownPassword, proxied, List.of(input));
      require(stranger.uploaded().isEmpty(), "an upload needs the password");
      require(!stranger.reply().contains(PRIVATE_DATA), "a private stream needs the password");
    }
  }

  private Outcome serve(
      Configuration settings, String password, boolean proxied, List<byte[]> pieces) {
    try (EmbeddedCaster caster = new EmbeddedCaster(settings)) {
      Peer open = source(caster, password, "OPEN");
      Peer closed = source(caster, password, "PRIVATE");
      Peer bystander = rover(caster, password, "OPEN");
      // A rover outlasts its source for a while, and so sees what the next one sends.
      Peer gone = source(caster, password, "UP");
      Peer witness = rover(caster, password, "UP");
      gone.endInput();
      caster.advance(MOMENT);
      bystander.read();
      witness.read();

      Peer peer = caster.connect(proxied);
      pieces.forEach(peer::send);
      peer.endInput();
      caster.advance(MOMENT);
      open.send(Bytes.of(frames));
      closed.send(Bytes.of(PRIVATE_DATA));
      caster.advance(MOMENT);
      requireSame(frames, bystander.read(), "what another rover gets");
      return new Outcome(peer.read(), witness.read());
    }
  }

  private static Peer source(EmbeddedCaster caster, String password, String name) {
    return caster.connect(false).send(Bytes.of("SOURCE " + password + " /" + name + "\n\n"));
  }

  private static Peer rover(EmbeddedCaster caster, String password, String name) {
    return caster.connect(false).send(Bytes.of("GET /" + name + "\n" + login(password) + "\n"));
  }

  private static String login(String password) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(Bytes.of("user:" + password))
        + "\r\n";
  }
}
