package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.bitcast.stream.Repairs;
import dev.bitcast.testing.Certificates;
import dev.bitcast.testing.Corpus;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelayTest {
  private static final String ICY = "ICY 200 OK\r\n\r\n";
  private static final String GGA =
      "$GPGGA,120000.00,4807.03800,N,01131.00000,E,1,12,1.0,545.4,M,46.9,M,,*64\r\n";

  @TempDir Path folder;

  @Test
  void copiesStandardInputOfAnyFormatToEachOutput() {
    byte[] capture = Corpus.bytes("f9p-nmea-ubx-mixed");
    Path copy = folder.resolve("a copy");
    assertThat(Run.bitcast(capture, "relay", "-", copy, "-").succeeded().bytes())
        .isEqualTo(capture);
    assertThat(copy).hasBinaryContent(capture);
  }

  @Test
  void aFileWaitsForALatePeerAndLosesNothing() throws IOException {
    String capture = "polarx5-msm7-large";
    try (Running relay =
            new Running(Map.of(), "relay", Corpus.path(capture), "tcp-listen://127.0.0.1:0");
        Socket peer = new Socket(InetAddress.getLoopbackAddress(), relay.listeningPort())) {
      assertThat(peer.getInputStream().readAllBytes()).isEqualTo(Corpus.bytes(capture));
      peer.shutdownOutput();
      assertThat(relay.status()).isZero();
    }
  }

  @Test
  void uploadsAFileWithThePasswordFromTheEnvironment() throws IOException {
    String capture = "oem729-demo";
    try (ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of("BITCAST_PASSWORD", "other", "BITCAST_PASSWORD_1", "p@ss:%41"),
                "relay",
                "--speed=max",
                "--ntrip-version=1",
                Corpus.path(capture),
                "ntrip://" + caster.address() + "/BASE")) {
      try (Socket source = caster.answer(ICY)) {
        assertThat(caster.request).startsWith("SOURCE p@ss:%41 /BASE\r\n");
        assertThat(source.getInputStream().readAllBytes()).isEqualTo(Corpus.bytes(capture));
      }
      assertThat(relay.status()).isZero();
      assertThat(relay.err()).doesNotContain("p@ss");
    }
  }

  @Test
  void aLiveInputReconnectsAndIsNotHeldUpByOutputsThatNobodyReads() throws IOException {
    byte[] capture = Corpus.bytes("netr9-msm4-large");
    Path log = folder.resolve("log");
    try (ScriptedCaster caster = new ScriptedCaster();
        ScriptedCaster stuck = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of(),
                "relay",
                "--position=48.1173,-11.5,500",
                "ntrip://" + caster.address() + "/BASE",
                "-",
                "tcp://" + stuck.address(),
                log)) {
      for (int round = 1; round <= 2; round++) {
        long size = (long) round * capture.length;
        try (Socket rover = caster.answer(ICY)) {
          assertThat(ScriptedCaster.readUntil(rover, "\r\n"))
              .containsPattern("GGA,[\\d.]+,4807.0380*,N,01130.0+,W");
          rover.getOutputStream().write(capture);
          await().atMost(Running.PATIENCE).until(() -> Files.size(log) == size);
        }
      }
      relay.process.toHandle().destroy();
      relay.status();
      assertThat(relay.err()).contains(2 * capture.length + " bytes, 15868 frames");
      assertThat(Files.readAllBytes(log)).startsWith(capture).endsWith(capture);
    }
  }

  @Test
  void aReceiversGgaReachesTheCasterAndFilteredFramesReachTheReceiver() throws IOException {
    byte[] position =
        Corpus.frames("oem729-demo").stream()
            .filter(frame -> frame[3] == 0x3E && (frame[4] & 0xF0) == 0xD0)
            .findFirst()
            .orElseThrow();
    try (ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of("BITCAST_PASSWORD", "pass"),
                "relay",
                "--keep=1005",
                "ntrip://user@" + caster.address() + "/BASE",
                "tcp-listen://127.0.0.1:0");
        Socket rover = caster.answer(ICY);
        Socket receiver = new Socket(InetAddress.getLoopbackAddress(), relay.listeningPort())) {
      assertThat(caster.request).contains("Authorization: Basic dXNlcjpwYXNz\r\n");
      receiver.setSoTimeout(rover.getSoTimeout());
      receiver.getOutputStream().write(("$GPRMC,noise\r\n" + GGA).getBytes(ISO_8859_1));
      assertThat(ScriptedCaster.readUntil(rover, "\r\n")).isEqualTo(GGA);
      rover.getOutputStream().write(Arrays.copyOf(Corpus.bytes("oem729-demo"), 20_000));
      assertThat(receiver.getInputStream().readNBytes(position.length)).isEqualTo(position);
    }
  }

  @Test
  void decodeReadsALink() throws IOException {
    try (ScriptedCaster base = new ScriptedCaster();
        Running decode = new Running(Map.of(), "decode", "tcp://" + base.address());
        Socket peer = base.accept()) {
      peer.getOutputStream().write(Corpus.frames("synthetic/standard-examples").get(0));
      await().atMost(Running.PATIENCE).until(() -> decode.process.getInputStream().available() > 0);
      assertThat(decode.process.inputReader(ISO_8859_1).readLine()).startsWith("{\"type\":");
    }
  }

  @Test
  void aWrongPasswordEndsItWithOneLine() throws IOException {
    try (ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(Map.of(), "relay", "ntrip://u:hush@" + caster.address() + "/BASE", "-")) {
      caster.answer("HTTP/1.1 401 Unauthorized\r\n\r\n").close();
      assertThat(relay.status()).isOne();
      assertThat(relay.err()).hasLineCount(1).contains("password").doesNotContain("hush");
    }
  }

  @Test
  void everyRepairIsAnOptionAndAMistakeIsNamed() {
    String help = Run.bitcast("relay", "--help").succeeded().out();
    assertThat(Repairs.names()).allMatch(name -> help.contains("--" + name));
    Run run = Run.bitcast("relay", "--period", "1077=5", "-", "-");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("bitcast: --period cannot thin the observations");
  }

  @Test
  void aMistakeCostsNoFile() throws IOException {
    Path kept = Files.writeString(folder.resolve("kept"), "data");
    assertThat(Run.bitcast("relay", folder.resolve("absent"), kept).failure()).contains("absent");
    assertThat(Run.bitcast("relay", kept, folder.resolve("./kept")).status()).isEqualTo(2);
    Run run = Run.bitcast("relay", "-", kept, "tcpsvr://:5015");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("tcp-listen://");
    assertThat(kept).hasContent("data");
  }

  @Test
  void fallsBackFromAProxyThatRefusesToTlsThroughIt() throws Exception {
    Path certificate = folder.resolve("cert.pem");
    Path key = folder.resolve("key.pem");
    Certificates.issue(certificate, key);
    Path log = folder.resolve("log");
    SSLSocketFactory tls = serverTls(certificate, key);
    try (ScriptedCaster proxy = new ScriptedCaster();
        Running relay =
            new Running(
                Map.of(),
                "relay",
                "--proxy=me:hush@" + proxy.address(),
                "--ca",
                certificate,
                "--cert",
                certificate,
                "--key",
                key,
                "--fallback=ntrips://b:2@127.0.0.1:2/SPARE",
                "ntrips://a:1@127.0.0.1:1/BASE",
                log)) {
      proxy.answer("HTTP/1.1 502 Bad Gateway\r\n\r\n").close();
      assertThat(proxy.request).startsWith("CONNECT 127.0.0.1:1 ").contains("Basic bWU6aHVzaA==");
      try (SSLSocket rover =
          (SSLSocket) tls.createSocket(proxy.answer("HTTP/1.1 200 OK\r\n\r\n"), null, true)) {
        rover.setNeedClientAuth(true);
        assertThat(ScriptedCaster.readUntil(rover, "\r\n\r\n"))
            .startsWith("GET /SPARE ")
            .contains("Basic Yjoy\r\n");
        rover.getOutputStream().write((ICY + "$data").getBytes(ISO_8859_1));
        await().atMost(Running.PATIENCE).until(() -> Files.readString(log).equals("$data"));
      }
      assertThat(relay.err()).contains("502 Bad Gateway").doesNotContain("hush");
    }
  }

  @Test
  void anUntrustedCertificateEndsItBeforeThePasswordIsSent() throws Exception {
    Path certificate = folder.resolve("cert.pem");
    Path key = folder.resolve("key.pem");
    Certificates.issue(certificate, key);
    SSLSocketFactory tls = serverTls(certificate, key);
    try (ScriptedCaster caster = new ScriptedCaster();
        Running relay =
            new Running(Map.of(), "relay", "ntrips://u:hush@" + caster.address() + "/BASE", "-");
        Socket rover = tls.createSocket(caster.accept(), null, true)) {
      assertThatIOException().isThrownBy(() -> rover.getInputStream().read());
      assertThat(relay.status()).isOne();
      assertThat(relay.err()).hasLineCount(1).contains("certificate is not accepted");
    }
  }

  @Test
  void sourcesGoesThroughAProxyThatOnlyForwards() throws IOException {
    try (ScriptedCaster proxy = new ScriptedCaster();
        ScriptedCaster caster = new ScriptedCaster();
        Running sources =
            new Running(Map.of(), "sources", "--proxy=" + proxy.address(), caster.address())) {
      proxy.answer("HTTP/1.1 403 Forbidden\r\n\r\n").close();
      proxy.answer("SOURCETABLE 200 OK\r\n\r\nSTR;HILL\r\nENDSOURCETABLE\r\n").close();

      assertThat(proxy.request).startsWith("GET http://" + caster.address() + "/ ");
      assertThat(sources.status()).isZero();
      assertThat(sources.process.getInputStream()).asString(ISO_8859_1).contains("HILL");
    }
  }

  @Test
  void decodeSendsAPosition() throws IOException {
    try (ScriptedCaster caster = new ScriptedCaster();
        Running decode =
            new Running(
                Map.of(),
                "decode",
                "--position",
                "-33.5,151,0",
                "ntrip://" + caster.address() + "/VRS");
        Socket rover = caster.answer(ICY)) {
      assertThat(ScriptedCaster.readUntil(rover, "\r\n"))
          .as(decode.err())
          .contains(",3330.00000,S,");
    }
  }

  @Test
  void aTakenPortIsToldThoughStandardInputIsSilent() throws IOException {
    try (ScriptedCaster holder = new ScriptedCaster();
        Running relay = new Running(Map.of(), "relay", "-", "tcp-listen://" + holder.address())) {
      assertThat(relay.status()).isOne();
      assertThat(relay.err()).hasLineCount(1).contains("cannot listen");
    }
  }

  @Test
  void saysWhatWouldOtherwiseGoWrongInSilence() {
    assertThat(Run.bitcast("relay", "--ca=ca.pem", "ntrip://u:p@127.0.0.1:1/BASE", "-").err())
        .contains("need a link with TLS");
    assertThat(Run.bitcast("relay", "--keep=1234", Corpus.path("msm3"), "-").succeeded().err())
        .contains("nothing has passed");
    for (String link : new String[] {"u:hush@127.0.0.1:1", "u:hush@localhost/BASE"}) {
      assertThat(Run.bitcast("relay", link, "-").err()).contains("ntrip://").doesNotContain("hush");
    }
  }

  private static SSLSocketFactory serverTls(Path certificate, Path key) throws IOException {
    return ((JdkSslContext)
            SslContextBuilder.forServer(certificate.toFile(), key.toFile())
                .sslProvider(SslProvider.JDK)
                .trustManager(certificate.toFile())
                .build())
        .context()
        .getSocketFactory();
  }
}
