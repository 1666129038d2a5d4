package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.command.Run;
import dev.bitcast.command.Serve;
import dev.bitcast.testing.Certificates;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CasterWithCurlTest {
  @TempDir static Path folder;
  private static Serve serve;

  @BeforeAll
  static void start() throws IOException {
    Certificates.issue(folder.resolve("caster.crt"), folder.resolve("caster.key"));
    String settings =
        """
        version: 1
        tls: {listen: 0, certificate: caster.crt, key: caster.key}
        accounts:
          rover: {password: %s, download: "*"}
        """
            .formatted(Serve.hash("field"));
    Path file = Files.writeString(folder.resolve("caster.yaml"), settings);
    serve = Serve.with("--config", file, "--source-password", "secret");
  }

  @AfterAll
  static void stop() throws IOException {
    if (serve != null) {
      serve.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "PLAIN, http, Accept:*/*",
    "CHUNKED, http, Ntrip-Version:Ntrip/2.0",
    "SECURE, https, Ntrip-Version:Ntrip/2.0"
  })
  void downloadsARealCapture(String mountpoint, String scheme, String header) throws IOException {
    byte[] capture = Corpus.bytes("rtkbase-msm5-msm7");
    try (Socket source = serve.accepted("SOURCE secret /" + mountpoint)) {
      Process curl = start("-N", "-u", "rover:field", "-H", header, url(scheme, mountpoint));
      try {
        String gauge = "bitcast_mountpoint_rovers{mountpoint=\"" + mountpoint + "\"} 1";
        Serve.await(() -> serve.admin("/metrics").contains(gauge));
        source.getOutputStream().write(capture);
        assertThat(curl.getInputStream().readNBytes(capture.length)).isEqualTo(capture);
      } finally {
        curl.destroy();
      }
    }
  }

  @Test
  void uploadsARealCaptureInChunks() throws IOException {
    byte[] capture = Corpus.bytes("rtkbase-msm5-msm7");
    Process curl = start("-u", "base:secret", "-X", "POST", "-T", "-", url("http", "UP"));
    try {
      Serve.await(() -> serve.admin("/metrics").contains("mountpoint=\"UP\""));
      try (Socket rover = serve.accepted("GET /UP\r\nAuthorization: Basic cm92ZXI6ZmllbGQ=")) {
        curl.getOutputStream().write(capture);
        curl.getOutputStream().close();
        assertThat(rover.getInputStream().readNBytes(capture.length)).isEqualTo(capture);
      }
    } finally {
      curl.destroy();
    }
  }

  @Test
  void readsTheTableAndUnderstandsRefusals() throws IOException {
    try (Socket unused = serve.accepted("SOURCE secret /LISTED")) {
      assertThat(run(url("https", "")).succeeded().out())
          .contains("STR;LISTED;")
          .endsWith("ENDSOURCETABLE\r\n");
      assertThat(run("-u", "rover:guess", url("http", "LISTED")).err()).contains("401");
      assertThat(run(url("http", "NOWHERE")).err()).contains("404");
    }
  }

  private static String url(String scheme, String mountpoint) throws IOException {
    int port = scheme.equals("https") ? serve.tlsPort() : serve.port();
    return scheme + "://127.0.0.1:" + port + "/" + mountpoint;
  }

  private static Run run(String... arguments) {
    return Run.of(new byte[0], curl(arguments).toArray());
  }

  private static Process start(String... arguments) throws IOException {
    return new ProcessBuilder(curl(arguments)).start();
  }

  private static List<String> curl(String... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Needs.program("curl").toString());
    command.addAll(List.of("-q", "-sSf", "--noproxy", "127.0.0.1", "--max-time", "60"));
    command.addAll(List.of("--cacert", folder.resolve("caster.crt").toString()));
    command.addAll(List.of(arguments));
    return command;
  }
}
