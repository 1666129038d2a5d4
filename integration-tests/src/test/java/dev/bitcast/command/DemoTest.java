package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  private static final String PERFECT = "([1-9]\\d*) frames sent, \\1 received, \\1 identical";

  @TempDir Path folder;

  @Test
  void servesAnyClientAndEndsCleanlyOnASignal() throws Exception {
    Process demo = new ProcessBuilder(Run.LAUNCHER, "demo").start();
    try (BufferedReader out = demo.inputReader(UTF_8);
        BufferedReader err = demo.errorReader(UTF_8)) {
      URI page = announced(err, "http");
      URI url = announced(err, "ntrip");
      assertThat(out.readLine())
          .matches(
              "[\\d:.]+  station 1  GPS \\d+  GALILEO \\d+  \\d+ signals  G\\d\\d 1C [\\d.]+ m \\d+ dB-Hz");
      try (Socket rover = new Socket(url.getHost(), url.getPort())) {
        rover
            .getOutputStream()
            .write(("GET " + url.getPath() + " HTTP/1.0\r\n\r\n").getBytes(US_ASCII));
        assertThat(new String(rover.getInputStream().readNBytes(15), ISO_8859_1))
            .isEqualTo("ICY 200 OK\r\n\r\nÓ");
      }
      assertThat(read(page)).contains("<title>Bitcast status</title>");
      Serve.await(() -> read(page.resolve("page/state")).contains("\"distance\":372"));

      demo.toHandle().destroy();

      assertThat(out.lines().toList()).last().asString().matches(PERFECT);
      assertThat(err.lines()).isEmpty();
      assertThat(demo.waitFor()).isZero();
    } finally {
      demo.destroyForcibly();
    }
  }

  @Test
  void stopsAfterTheGivenTime() {
    assertThat(Run.bitcast("demo", "--seconds", 1).succeeded().out().lines().toList())
        .last()
        .asString()
        .matches(PERFECT);
  }

  /** The capture's last frames only, as the whole of it takes a minute. */
  @Test
  void replaysEveryFrameOfACaptureOnce() throws IOException {
    List<byte[]> frames = Corpus.frames("oem729-demo");
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    frames.subList(frames.size() - 40, frames.size()).forEach(tail::writeBytes);

    Run run =
        Run.bitcast("demo", "--replay", Files.write(folder.resolve("tail"), tail.toByteArray()))
            .succeeded();

    assertThat(run.out())
        .contains("01:10:21.0  station 0  GPS")
        .endsWith("40 frames sent, 40 received, 40 identical\n");
  }

  @Test
  void aRecordingWithoutEpochsDoesNotOutrunTheRover() {
    assertThat(Run.bitcast("demo", "--replay", Corpus.path("ssr-phase-bias")).succeeded().out())
        .isEqualTo("1450 frames sent, 1450 received, 1450 identical\n");
  }

  @Test
  void aMissingCaptureIsOneLine() {
    assertThat(Run.bitcast("demo", "--replay", "absent").failure())
        .isEqualTo("bitcast: cannot read absent: no such file");
  }

  private static URI announced(BufferedReader err, String scheme) {
    String start = scheme + "://127.0.0.1:";
    String line = err.lines().filter(each -> each.contains(start)).findFirst().orElseThrow();
    return URI.create(line.substring(line.indexOf(start)).split(" ", 2)[0]);
  }

  private static String read(URI address) throws IOException {
    try (InputStream in = address.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
