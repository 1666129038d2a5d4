package dev.bitcast.server;

import static dev.bitcast.server.Frames.epoch;
import static dev.bitcast.testing.Certificates.trusting;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.testing.Certificates;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsTest extends CasterFixture {
  private static final String TLS =
      OPEN + "tls: {listen: 0, certificate: live.crt, key: live.key}\n";
  private static final String EC = "ec -pkeyopt ec_paramgen_curve:P-256";

  @ParameterizedTest
  @CsvSource({"rsa:2048, false", "rsa:2048, true", EC + ", false", EC + ", true", "ed25519, false"})
  void streamsWithEachKindOfKey(String kind, boolean traditional) throws Exception {
    issue("live", kind);
    if (traditional) {
      openssl("pkey -in live.key -traditional -out old.key");
      install("old.key", "live.key");
    }
    start(TLS);
    Peer source = connectTrusting("live").send("SOURCE secret /M\r\n\r\n").accepted();
    Peer secure = connectTrusting("live").send("GET /M HTTP/1.1\r\n" + Peer.V2 + "\r\n").accepted();
    Peer plain = rover("M");
    source.send(epoch(1, 1));
    assertThat(secure.chunk()).isEqualTo(epoch(1, 1));
    plain.expect(epoch(1, 1));
    assertThat(connectTrusting("live").send("GET / HTTP/1.0\r\n\r\n").rest())
        .endsWith("ENDSOURCETABLE\r\n");
  }

  @Test
  void refusesASecondHandshakeButResumesASession() throws Exception {
    issue("live", EC);
    start(TLS);
    SSLSocketFactory factory = trusting(folder.resolve("live.crt"));
    Peer source = source("M");
    for (int round = 0; round < 2; round++) {
      SSLSocket socket = (SSLSocket) factory.createSocket();
      socket.setEnabledProtocols(new String[] {"TLSv1.2"});
      Peer rover = connect(socket, caster.tlsAddress().orElseThrow());
      rover.send("GET /M HTTP/1.0\r\n\r\n").accepted();
      if (round == 1) {
        socket.startHandshake();
      }
    }
    awaitLog("the peer asked to renegotiate");
    source.close();
  }

  @Test
  void warnsOfACertificateBeforeAndAfterItExpiresAndAgainEachDay() throws Exception {
    openssl(
        "req -x509 -nodes -days 36500 -subj /CN=a -newkey ed25519 -keyout live.key -out live.crt");
    long expires;
    try (InputStream in = Files.newInputStream(folder.resolve("live.crt"))) {
      Certificate certificate = CertificateFactory.getInstance("X.509").generateCertificate(in);
      expires = ((X509Certificate) certificate).getNotAfter().toInstant().toEpochMilli();
    }
    advanceTo(expires - 15 * 86_400_000L);
    start(TLS);
    assertThat(log).noneMatch(line -> line.contains("certificate"));
    advance(2 * 86_400);
    awaitLog("the TLS certificate expires soon");
    advanceTo(expires + 1);
    awaitLog("the TLS certificate expired at");
    advance(86_401);
    await(() -> log.stream().filter(line -> line.contains("expired at")).count() == 2);
  }

  @Test
  void takesARenewedCertificateOnceItsKeyHasComeAndDropsNobody() throws Exception {
    issue("old", EC);
    issue("new", EC);
    install("old.crt", "live.crt");
    install("old.key", "live.key");
    start(TLS);
    Peer source = source("M");
    Peer rover = connectTrusting("old").send("GET /M HTTP/1.0\r\n\r\n").accepted();

    install("new.crt", "live.crt");
    assertThatIOException().isThrownBy(caster::reload).withMessageContaining("is not the key of");
    connectTrusting("old").send("GET /M HTTP/1.0\r\n\r\n").accepted();
    install("new.key", "live.key");
    awaitLog("Reloaded");
    connectTrusting("new").send("GET /M HTTP/1.0\r\n\r\n").accepted();
    source.send(epoch(1, 1));
    rover.expect(epoch(1, 1));
  }

  @Test
  void endsAPlainOrSilentPeerWithoutLoggingItsRequest() throws Exception {
    issue("live", EC);
    startWithAdmin(TLS);
    Peer silent = connect(new Socket(), caster.tlsAddress().orElseThrow());
    awaitAccepted(silent);
    connect(new Socket(), caster.tlsAddress().orElseThrow()).send("SOURCE secret /M\r\n\r\n");
    awaitLog("end=\"not TLS\"");
    advance(10);
    awaitLog("no request in time");
    assertThat(silent.rest()).hasSizeLessThan(20); // Nothing but TLS alerts.
  }

  @Test
  void freesTheMountpointOfASourceThatEndsTlsAndKeepsItsSocket() throws Exception {
    issue("live", EC);
    start(TLS);
    Socket plain = connect(new Socket(), caster.tlsAddress().orElseThrow()).socket();
    Socket secure =
        trusting(folder.resolve("live.crt")).createSocket(plain, "live", plain.getPort(), false);
    Peer source = new Peer(secure).send("SOURCE secret /M\r\n\r\n").accepted();
    Peer rover = rover("M");
    source.send(epoch(1, 1));
    secure.shutdownOutput();
    rover.expect(epoch(1, 1));
    awaitLog("source address");
    source("M");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
  void letsGoOfARoverThatEndsTlsWhileItsStreamGoesOn(String version) throws Exception {
    issue("live", EC);
    start(TLS);
    Peer source = source("M");
    SSLSocket socket = (SSLSocket) trusting(folder.resolve("live.crt")).createSocket();
    socket.setEnabledProtocols(new String[] {version});
    connect(socket, caster.tlsAddress().orElseThrow()).send("GET /M HTTP/1.0\r\n\r\n").accepted();
    socket.shutdownOutput();
    if (version.equals("TLSv1.3")) {
      source.send(epoch(1, 1));
      new Peer(socket).expect(epoch(1, 1)); // Only this version lets it go on reading.
      socket.setSoTimeout(1); // Closing waits that long for one more byte.
      socket.close();
    }
    await(
        () -> {
          source.send(epoch(1, 2));
          return log.stream().anyMatch(line -> line.startsWith("rover address"));
        });
    assertThat(log).anyMatch(line -> line.endsWith("end=\"closed by the peer\""));
  }

  @Test
  void logsThatAPeerDoesNotTrustTheCertificate() throws Exception {
    issue("live", EC);
    start(TLS);
    String address = "127.0.0.1:" + caster.tlsAddress().orElseThrow().getPort();
    assertThatThrownBy(() -> openssl("s_client -verify_return_error -connect " + address))
        .hasMessageContaining("certificate verify failed");
    awaitLog("end=\"TLS failed: ");
  }

  @Test
  void readsOneFileWithBothPartsAsPowerShellSavesIt() throws Exception {
    issue("live", EC);
    String both =
        Files.readString(folder.resolve("live.key")) + Files.readString(folder.resolve("live.crt"));
    Files.writeString(folder.resolve("both.pem"), both.replace("\n", "\r\n"), UTF_16);
    start(OPEN + "tls: {listen: 0, certificate: both.pem, key: both.pem}\n");
    connectTrusting("live").send("SOURCE secret /M\r\n\r\n").accepted();
  }

  @Test
  void namesTheFileAtFault() throws Exception {
    assertThatIOException()
        .isThrownBy(() -> start(TLS))
        .withMessageEndingWith("live.crt: no such file");
    issue("live", EC);
    openssl("pkey -in live.key -aes128 -passout pass:test -out locked.key");
    install("locked.key", "live.key");
    assertThatIOException()
        .isThrownBy(() -> start(TLS))
        .withMessageContaining("live.key is encrypted");
    install("live.crt", "live.key");
    assertThatIOException()
        .isThrownBy(() -> start(TLS))
        .withMessageContaining("live.key holds no PRIVATE KEY");
  }

  private void issue(String name, String kind) throws Exception {
    openssl(
        "req -x509 -nodes -subj /CN=%s -newkey %s -keyout %s.key -out %s.crt"
            .formatted(name, kind, name, name));
  }

  private void install(String from, String to) throws IOException {
    Files.copy(folder.resolve(from), folder.resolve(to), StandardCopyOption.REPLACE_EXISTING);
  }

  private void openssl(String arguments) throws Exception {
    Certificates.openssl(folder, arguments);
  }

  private Peer connectTrusting(String name) throws Exception {
    return connect(
        trusting(folder.resolve(name + ".crt")).createSocket(), caster.tlsAddress().orElseThrow());
  }
}
