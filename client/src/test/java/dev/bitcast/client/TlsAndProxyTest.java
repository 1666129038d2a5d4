package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.HTTP;
import static dev.bitcast.client.Samples.ICY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.client.LinkException.Reason;
import io.netty.buffer.Unpooled;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.pkitesting.CertificateBuilder;
import io.netty.pkitesting.X509Bundle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class TlsAndProxyTest {
  @TempDir static Path folder;
  private static X509Bundle authority;
  private static X509Bundle server;
  private static Path trusted;
  private static Path roverChain;
  private static Path roverKey;

  @RegisterExtension final Rig rig = new Rig();

  @BeforeAll
  static void issueCertificates() throws Exception {
    authority =
        new CertificateBuilder().subject("CN=CA").setIsCertificateAuthority(true).buildSelfSigned();
    server =
        new CertificateBuilder()
            .subject("CN=caster")
            .addSanDnsName("localhost")
            .buildIssuedBy(authority);
    X509Bundle rover = new CertificateBuilder().subject("CN=rover").buildIssuedBy(authority);
    trusted = Files.writeString(folder.resolve("ca.pem"), authority.getCertificatePEM());
    roverChain = Files.writeString(folder.resolve("rover.pem"), rover.getCertificatePEM());
    roverKey = Files.writeString(folder.resolve("rover.key"), rover.getPrivateKeyPEM());
  }

  @Test
  void streamsWithAPrivateAuthorityAndAClientCertificate() throws SSLException {
    Rig.Server caster = rig.listen("127.0.0.1", serverTls(ClientAuth.REQUIRE));
    StringBuilder received =
        rig.received(
            rig.input(secure("localhost", caster).clientCertificate(roverChain, roverKey)));
    caster.request().send(HTTP + FRAME);
    assertThat(received).hasToString(FRAME);
    rig.input(secure("localhost", caster));
    assertThat(rig.failure()).hasMessageContaining("client certificate");
  }

  @Test
  void refusesAnUnknownAuthorityOrAnotherNameBeforeSendingThePassword() throws SSLException {
    Rig.Server caster = rig.listen("127.0.0.1", serverTls(ClientAuth.NONE));
    SslContext unchecked =
        SslContextBuilder.forClient()
            .trustManager(trusted.toFile())
            .endpointIdentificationAlgorithm(null)
            .build();
    for (LinkBuilder builder :
        new LinkBuilder[] {
          rig.builder("ntrips://u:p@localhost:" + caster.port + "/BASE"),
          secure("127.0.0.1", caster),
          rig.builder("ntrip://u:p@" + caster.address() + "/BASE").tls(unchecked)
        }) {
      rig.input(builder);
      assertThat(rig.failure().reason()).isEqualTo(Reason.BAD_CERTIFICATE);
      assertThat(caster.accept().heard).isEmpty();
    }
  }

  @Test
  void takesAKeyInTheFormThatOpensslEcparamWrites() throws Exception {
    byte[] pkcs8 =
        Base64.getMimeDecoder().decode(Files.readString(roverKey).replaceAll("-----.*?-----", ""));
    // The last element of PKCS #8 is the SEC1 key, which starts with its version 1 and the secret.
    int start = Samples.text(pkcs8).indexOf("\2\1\1\4") - 2;
    String sec1 =
        Base64.getMimeEncoder().encodeToString(Arrays.copyOfRange(pkcs8, start, pkcs8.length));
    Path key =
        Files.writeString(
            folder.resolve("sec1.key"),
            "-----BEGIN EC PRIVATE KEY-----\n" + sec1 + "\n-----END EC PRIVATE KEY-----\n");
    Rig.Server caster = rig.listen("127.0.0.1", serverTls(ClientAuth.REQUIRE));
    StringBuilder received =
        rig.received(rig.input(secure("localhost", caster).clientCertificate(roverChain, key)));
    caster.request().send(HTTP + FRAME);
    assertThat(received).hasToString(FRAME);
  }

  @Test
  void saysThatAPortDoesNotSpeakTls() {
    rig.input(secure("127.0.0.1", rig.caster));
    rig.caster.accept().send("HTTP/1.0 400 Bad Request\r\n\r\n");
    assertThat(rig.failure()).hasMessageContaining("does not speak TLS");
  }

  @Test
  void uploadsByTlsThroughATunnel() throws SSLException {
    OutputLink link =
        rig.output(
            rig.builder("ntrips://u:p@localhost/BASE")
                .trustedCertificates(trusted)
                .proxy("http://a:b@" + rig.caster.address()));
    link.write(Samples.bytes(FRAME));
    CompletableFuture<Void> finished = link.finish();
    Rig.Peer proxy = rig.caster.request();
    assertThat(proxy.request)
        .isEqualTo(
            "CONNECT localhost:443 HTTP/1.1\r\nHost: localhost:443\r\nProxy-Authorization: Basic YTpi\r\n\r\n");
    SslContext tls = serverTls(ClientAuth.NONE);
    rig.loop.execute(
        () -> {
          var unused =
              proxy.channel.writeAndFlush(
                  Unpooled.wrappedBuffer(Samples.bytes("HTTP/1.0 200 Yes\r\n\r\n")));
          proxy.channel.pipeline().addFirst(tls.newHandler(proxy.channel.alloc()));
        });
    assertThat(proxy.readRequest().request).startsWith("POST /BASE ").doesNotContain("Proxy");
    proxy.send(HTTP);
    rig.advanceSeconds(5);
    assertThat(finished).isCompleted();
    assertThat(proxy.heard).hasToString(Samples.chunk(FRAME) + "0\r\n\r\n");
  }

  @Test
  void asksAProxyToForwardWhereItWillNotTunnel() {
    rig.atEverySplit(
        "HTTP/1.0 200 OK\r\nVia: proxy\r\n\r\n" + ICY + FRAME,
        answer -> {
          StringBuilder received = rig.received(rig.input(throughProxy()));
          rig.caster.request().send("HTTP/1.1 403 Forbidden\r\n\r\n");
          Rig.Peer proxy = rig.caster.request();
          answer.accept(proxy);
          assertThat(proxy.request)
              .startsWith("GET http://localhost:2101/BASE HTTP/1.1\r\n")
              .contains("Proxy-Authorization");
          assertThat(received).hasToString(FRAME);
        });
  }

  @Test
  void saysThatTheProxyRefuses() {
    rig.input(throughProxy());
    rig.caster.request().send("HTTP/1.1 407 Who?\r\n\r\n");
    rig.caster.request().send("HTTP/1.1 407 Not hunter2\r\n\r\n");
    LinkException failure = rig.failure();
    assertThat(failure.reason()).isEqualTo(Reason.PROXY_REFUSED);
    assertThat(failure).hasMessageNotContaining("hunter2");
  }

  private LinkBuilder throughProxy() {
    return rig.builder("ntrip://localhost/BASE").proxy("me:hunter2@" + rig.caster.address());
  }

  private LinkBuilder secure(String host, Rig.Server caster) {
    return rig.builder("ntrips://u:p@" + host + ":" + caster.port + "/BASE")
        .trustedCertificates(trusted);
  }

  private static SslContext serverTls(ClientAuth clientAuth) throws SSLException {
    return SslContextBuilder.forServer(
            server.getKeyPair().getPrivate(), server.getCertificatePath())
        .trustManager(authority.getCertificate())
        .clientAuth(clientAuth)
        .build();
  }
}
