package dev.bitcast.server.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.server.Caster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as the first release read them. They are never edited to suit a change. */
class ReleasedFilesTest {
  /** The hash of "secret", as the release's command printed it. */
  private static final String HASH =
      "$pbkdf2-sha256$i=1000$U/YXjwMU/BZicOTx7ZZnAQ$eoxBse2AjQ86dKrHAIEnwbkPOTMrjDFoXx6vb2O7wRA";

  @TempDir Path folder;

  @Test
  void everyKeyOfTheReleaseMeansWhatItDid() throws IOException {
    Configuration read =
        new ConfigurationReader(
                write(
                    """
                    version: 1
                    listen: 0.0.0.0:2101
                    tls: {listen: "[::]:2102", certificate: fullchain.pem, key: privkey.pem}
                    admin: {listen: 0.0.0.0:2180, token: HASH}
                    cluster:
                      name: west
                      servers: [nats://a.example:4222, tls://b.example]
                      user: u
                      password: p
                      credentials: c.creds
                      tls: {ca: ca.pem, certificate: c.pem, key: k.pem}
                    balancers: [10.0.0.0/24, "::1"]
                    sourcetable: ["CAS;caster.example;2101", "NET;net"]
                    accounts:
                      base: &base {password: HASH, upload: [NORTH, "FARM*"]}
                      twin: *base
                      expires: {password: HASH, download: [NEAR, "*-RADIO"], connections: 3}
                    mountpoints:
                      NORTH:
                        listed: no
                        frames-only: true
                        chunked: false
                        stale-seconds: 9
                        table: {identifier: North, format: RTCM 3.3, format-details: 1005(10), carrier: 2,
                          nav-system: GPS, network: N, country: DEU, position: "48.1, 11.5", nmea: false,
                          network-solution: false, generator: g, fee: true, bitrate: 4800, misc: m}
                      "FARM*": {open: true}
                      NEAR: {nearest: {bases: "*", margin-metres: 500, max-distance-metres: 50000}}
                      PULL: {relay: {url: "ntrip://u:p@a.example/M", on-demand: true, position: "48.1, 11.5, 5"}}
                      NORTH-RADIO: {derive: {from: NORTH, keep: [gps, 1005], msm4: true, epoch-interval: 2}}
                    limits: {connections: 9, mountpoints: 8, handshakes: 7, handshake-seconds: 6,
                      request-bytes: 512, upload-bytes-per-second: 1024, failed-logins-per-minute: 5,
                      source-silence-seconds: 4, source-grace-seconds: 3, rover-stall-seconds: 2}
                    """),
                GivenSettings.NONE)
            .read();
    Account rover = read.accounts().get("expires");
    assertThat(rover.password().matches("secret")).isTrue();
    assertThat(rover.connections()).isEqualTo(3);
    assertThat(rover.expires()).isNull();
    assertThat(rover.disabled()).isFalse();
    assertThat(List.of("NORTH", "NORTH-RADIO", "FARM1", "NEAR", "PULL"))
        .filteredOn(name -> read.mayDownload(rover, name))
        .containsExactly("FARM1", "NEAR");
    assertThat(read.mayUpload(read.accounts().get("twin"), "FARM1")).isTrue();
    assertThat(read.mountpoint("NORTH-RADIO").staleMillis()).isEqualTo(11_000);
    assertThat(read.isOnDemand("PULL")).isTrue();
    assertThat(read.loginService()).isNull();
    assertThat(read.limits()).isEqualTo(new Limits(9, 8, 7, 6000, 512, 1024, 5, 4000, 3000, 2000));
  }

  @Test
  void aFileThatCannotWorkDrawsWarningsAndNoRefusal() throws IOException {
    Path file =
        write(
            """
            version: 1
            admin: {listen: 2101}
            accounts: {ann: {password: HASH}}
            mountpoints: {RADIO: {derive: {from: NOWHERE}}, NEAR: {nearest: {bases: []}}}
            """);
    assertThat(Caster.builder().configuration(file).warnings()).hasSize(6);
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("caster.yaml"), text.replace("HASH", HASH));
  }
}
