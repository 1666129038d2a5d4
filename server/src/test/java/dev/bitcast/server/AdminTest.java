package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.server.Peer.basic;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.bitcast.testing.Certificates;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import org.junit.jupiter.api.Test;

class AdminTest extends CasterFixture {
  @Test
  void healthShowsAStreamThatIsStaleOrOffline() throws IOException {
    startWithAdmin(OPEN + "  SLOW: {open: true, stale-seconds: 30}\n");
    assertThat(admin("/health")).startsWith("HTTP/1.1 503 ").contains("\"offline\":[\"SLOW\"]");
    source("SLOW");
    Peer source = source("M");
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 200 ")
        .endsWith("{\"status\":\"ok\",\"stale\":[],\"offline\":[]}\n");
    advance(5);
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 503 ")
        .endsWith("{\"status\":\"degraded\",\"stale\":[\"M\"],\"offline\":[]}\n");
    assertThat(admin("/health/SLOW")).startsWith("HTTP/1.1 200 ");
    assertThat(admin("/health/M")).startsWith("HTTP/1.1 503 ");
    assertThat(admin("/health/NONE")).startsWith("HTTP/1.1 404 ");
    source.send(epoch(1, 1));
    await(() -> admin("/health").startsWith("HTTP/1.1 200 "));
  }

  @Test
  void listsAndCountsWhatIsConnected() throws IOException {
    startWithAdmin(OPEN);
    Peer source = source("M");
    Peer rover =
        connect()
            .send(
                "GET /M HTTP/1.0\r\nUser-Agent: \"}<b>\r\n"
                    + NearestBaseTest.gga(48.5, -11.25)
                    + "\r\n")
            .accepted();
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
    get("NONE").rest();
    advance(2);
    assertThat(admin("/mountpoints"))
        .endsWith(
            """
            [{"name":"M","state":"live","open":true,"derivedFrom":null,"rovers":1,\
            "ageSeconds":2.0,"receivedBytes":1012,"bitrate":0,"format":"RTCM 3.3","formatDetails":"1077,1097",\
            "navSystem":"GPS+GAL","position":null,"verdict":"starting","findings":[],\
            "routable":true,"station":null,"lastMove":null}]
            """);
    String listed =
        """
        {"role":"rover","address":"127.0.0.1:%d","tls":false,"user":null,"mountpoint":"M",\
        "agent":"\\"}<b>","seconds":2,"bytes":1012,"base":null,\
        "position":{"latitude":48.5,"longitude":-11.25},"fix":"single"\
        """
            .formatted(rover.socket().getLocalPort());
    await(() -> admin("/connections").contains(listed));
    assertThat(admin("/metrics").lines())
        .contains(
            "bitcast_connections{role=\"rover\"} 1.0",
            "bitcast_connections{role=\"source\"} 1.0",
            "bitcast_refusals_total{reason=\"no_mountpoint\"} 1.0",
            "bitcast_sent_bytes_total 1012.0",
            "bitcast_dropped_bytes_total 0.0",
            "bitcast_mountpoint_healthy{mountpoint=\"M\"} 1.0",
            "bitcast_mountpoint_age_seconds{mountpoint=\"M\"} 2.0",
            "bitcast_mountpoint_rovers{mountpoint=\"M\"} 1.0",
            "bitcast_mountpoint_received_bytes_total{mountpoint=\"M\"} 1012.0");
    assertThat(get("").rest() + log).doesNotContain("48.5");

    source.close();
    advance(120);
    await(() -> !admin("/metrics").contains("mountpoint=\"M\""));
  }

  @Test
  void showsAFailedReloadUntilOneSucceeds() throws IOException {
    startWithAdmin(OPEN);
    write(OPEN + "admin: {listen: 0}\nmountpionts: {}\n");
    assertThatIOException().isThrownBy(caster::reload);
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 200 ")
        .contains("\"degraded\"", "\"kind\":\"reload\"", "unknown key 'mountpionts'");
    assertThat(admin("/metrics")).contains("bitcast_reload_failed 1.0");
    write(OPEN + "admin: {listen: 0}\n");
    caster.reload();
    assertThat(admin("/health")).contains("\"ok\"").doesNotContain("reload");
    assertThat(admin("/metrics")).contains("bitcast_reload_failed 0.0");
  }

  @Test
  void showsACertificateThatRunsOutWhileItIsInUse() throws Exception {
    Certificates.openssl(
        folder,
        "req -x509 -nodes -subj /CN=c -newkey ed25519 -days 20000 -keyout c.key -out c.crt");
    startWithAdmin("tls: {listen: 0, certificate: c.crt, key: c.key}\n");
    long expiry;
    try (InputStream pem = Files.newInputStream(folder.resolve("c.crt"))) {
      expiry =
          ((X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(pem))
              .getNotAfter()
              .toInstant()
              .toEpochMilli();
    }
    advanceTo(expiry - 15 * 86_400_000L);
    assertThat(admin("/health")).contains("\"ok\"");
    advanceTo(expiry - 60_000);
    assertThat(admin("/health")).contains("\"degraded\"", "\"serious\":false", "expires soon");
    assertThat(admin("/metrics")).contains("bitcast_certificate_remaining_seconds 60.0");
    advance(61);
    assertThat(admin("/health"))
        .startsWith("HTTP/1.1 200 ")
        .contains("\"serious\":true", "expired");
    assertThat(admin("/metrics")).contains("bitcast_certificate_remaining_seconds -1.0");
  }

  @Test
  void listsRecentRefusalsWithTheirReason() throws IOException {
    startWithAdmin(BASE_ACCOUNT);
    connect().send("SOURCE wrong /M\r\n\r\n").rest();
    assertThat(admin("/refusals"))
        .contains("\"mountpoint\":\"M\"", "\"reason\":\"bad_login\"")
        .doesNotContain("wrong\"");
  }

  @Test
  void needsATokenBeyondLoopback() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Caster.builder().admin("0.0.0.0:0").check())
        .withMessageContaining("admin.token");
  }

  @Test
  void asksForItsTokenOnEveryPath() throws IOException {
    start("admin: {listen: 0, token: <t0ken>}\n");
    for (String path : new String[] {"/health", "/metrics", "/connections", "/mountpoints"}) {
      assertThat(admin(path)).startsWith("HTTP/1.1 401 ");
      assertThat(admin(path, "Authorization: Bearer guess\r\n")).startsWith("HTTP/1.1 401 ");
      assertThat(admin(path, "Authorization: Bearer t0ken\r\n")).startsWith("HTTP/1.1 200 ");
      assertThat(admin(path, basic("admin:t0ken"))).startsWith("HTTP/1.1 200 ");
    }
  }

  @Test
  void withoutATokenAnswersOnlyToThisMachinesOwnNames() throws IOException {
    startWithAdmin("");
    assertThat(admin("/connections", "Host: elsewhere.example:2180\r\n"))
        .startsWith("HTTP/1.1 403 ");
    assertThat(admin("/connections", "Host: [::1]:2180\r\n")).startsWith("HTTP/1.1 200 ");
    assertThat(admin("/other", "Host: localhost\r\n")).startsWith("HTTP/1.1 404 ");
  }
}
