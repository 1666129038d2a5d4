package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireOneLine;
import static java.nio.charset.StandardCharsets.UTF_16;

import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Scratch;
import dev.bitcast.server.config.Configuration;
import dev.bitcast.server.config.ConfigurationReader;
import dev.bitcast.server.config.GivenSettings;
import dev.bitcast.server.review.PortReview;
import dev.bitcast.server.review.RightsReview;
import dev.bitcast.server.stream.LocalExchange;
import dev.bitcast.server.stream.Uptime;
import dev.bitcast.server.table.Catalog;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * A file is refused with one line that says where, or gives settings that a table can be made from.
 * The files and hosts that it names are never opened.
 */
public final class ConfigurationTarget implements Target {
  public static final String HASH =
      "$pbkdf2-sha256$i=1000$" + "A".repeat(22) + "$" + "A".repeat(43);

  ConfigurationTarget() {
    require(System.getProperty("jdk.net.hosts.file") != null, "made-up names cannot reach the DNS");
  }

  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (String section :
        List.of(
            "listen: \"[::1]:2101\"\ntls: {listen: localhost:2102, certificate: a.pem, key: b.pem}\n",
            "admin:\n  listen: 0.0.0.0:2180\n  token: " + HASH + "\n",
            "accounts:\n  a: &a {password: "
                + HASH
                + ", upload: [A, \"B*\"], download: C, connections: 2, expires: 2027-03-31, disabled: no}\n  b: *a\n",
            "balancers: [10.0.0.0/24, \"::1\"]\nsourcetable:\n  - CAS;x;2101\n  - |\n    NET;n\n",
            "login-service: {url: \"https://a.example/b?c\", token: t, cache-seconds: 0}\n",
            "limits: {connections: 9, request-bytes: 512, handshake-seconds: 3} # few\n",
            """
            cluster:
              name: west
              servers: [nats://u:p%41@a:4222, "tls://token@[::1]"]
              user: u
              password: p
              credentials: c.creds
              tls: {ca: ca.pem, certificate: c.pem, key: k.pem}
            """,
            """
            mountpoints:
              "*": {open: yes, listed: true, frames-only: on, chunked: false, stale-seconds: 9}
              NEAR: {nearest: {bases: "B*", margin-metres: 5, max-distance-metres: 9}}
              BASE:
                table: {identifier: a;b, carrier: 2, nmea: no, bitrate: 1, position: "48.1, 11.5"}
            """,
            """
            mountpoints:
              PULL:
                relay: {url: "ntrip://u:p@caster.example:2101/M", on-demand: true}
              LIGHT:
                derive: {from: PULL, keep: [gps, 1019], msm4: true, period: 1005=10, station-id: 7}
              RAW:
                relay: {url: "tcp://[::1]:9000", position: "48.1, -11.5, 500"}
            """)) {
      seeds.add(Bytes.of("version: 1\n" + section));
    }
    seeds.add("version: 1\r\nlisten: 1\r\n".getBytes(UTF_16));
    return seeds;
  }

  @Override
  public void requireGood(byte[] seed) throws IOException {
    read(Scratch.write("caster.yaml", seed));
  }

  @Override
  public void check(byte[] input) throws IOException {
    Path file = Scratch.write("caster.yaml", input);
    Configuration configuration;
    try {
      configuration = read(file);
    } catch (IOException refusal) {
      String place = requireOneLine(refusal.getMessage()).replace(file.toString(), "FILE");
      require(place.matches("FILE:[1-9]\\d*: .+"), "this names file, line and cause: " + place);
      return;
    }
    RightsReview.warnings(configuration, false, false, Instant.EPOCH);
    PortReview.warnings(configuration);
    Catalog catalog =
        new Catalog(configuration, new LocalExchange(new Uptime(() -> 0), configuration::limits));
    for (String name : catalog.names()) {
      String line = requireOneLine(catalog.entry(name).line());
      require(line.startsWith("STR;" + name + ";"), "a record names its mountpoint");
    }
  }

  public static Configuration read(Path file) throws IOException {
    return new ConfigurationReader(file, GivenSettings.NONE).read();
  }
}
