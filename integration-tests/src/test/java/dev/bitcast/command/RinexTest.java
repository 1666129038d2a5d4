package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.bits.BitView;
import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.server.simulator.SimulatedBase;
import io.netty.buffer.ByteBufUtil;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RinexTest {
  @TempDir Path folder;

  private static InputStream simulated(int seconds) {
    return baseAfter(0).stream(seconds);
  }

  private static SimulatedBase baseAfter(int seconds) {
    GpsTime noon = GpsTime.of(LocalDateTime.parse("2026-03-04T12:00"));
    GpsTime start = noon.plus(Duration.ofSeconds(seconds));
    return new SimulatedBase(1, new GeodeticPosition(48, 11, 500), start, 1);
  }

  /**
   * Simulating every second would take longer than converting it. So the sky is simulated once a
   * minute, ephemerides and all, and its observations are repeated with the times in between.
   */
  private static void writeDay(Path file) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      for (int minute = 0; minute < 24 * 60; minute++) {
        List<byte[]> observations = new ArrayList<>();
        for (RtcmMessage message : baseAfter(60 * minute).next()) {
          byte[] frame = message.toFrameBytes();
          out.write(frame);
          if (message instanceof Msm) {
            observations.add(Arrays.copyOfRange(frame, 3, frame.length - 3));
          }
        }
        for (int second = 1; second < 60; second++) {
          for (byte[] payload : observations) {
            BitView bits = BitView.of(payload);
            bits.setBits(24, bits.getBits(24, 30) + 1000, 30);
            RtcmFrame frame = RtcmFrame.of(payload);
            out.write(ByteBufUtil.getBytes(frame.content()));
            frame.release();
          }
        }
      }
    }
  }

  private static String body(String rinex) {
    return rinex.substring(rinex.indexOf("END OF HEADER"));
  }

  @Test
  void logFilesThatAreCutAnywhereMakeOneRecording() throws IOException {
    byte[] stream = simulated(20).readAllBytes();
    int cut = stream.length * 3 / 4;
    Path first = Files.write(folder.resolve("1.rtcm3"), Arrays.copyOf(stream, cut));
    Path second =
        Files.write(folder.resolve("2.rtcm3"), Arrays.copyOfRange(stream, cut, stream.length));
    Path joined = folder.resolve("joined.obs.gz");

    Run whole =
        Run.bitcast(
                stream,
                "rinex",
                "--obs",
                "-",
                "--marker",
                "ROOF",
                "--antenna",
                "TRM57971.00     NONE,7",
                "-")
            .succeeded();
    Run parts = Run.bitcast("rinex", "--obs", joined, first, folder.resolve("none"), second);

    assertThat(whole.out()).contains("\nROOF ", "\n7                   TRM57971.00     NONE ");
    assertThat(whole.err()).contains("20 epochs in standard output");
    assertThat(parts.status()).isEqualTo(1);
    assertThat(parts.err()).contains("none: no such file").doesNotContain("skipped");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(joined))) {
      assertThat(body(new String(in.readAllBytes(), US_ASCII))).isEqualTo(body(whole.out()));
    }
  }

  @Test
  void noiseInJoinedLogsIsStillCounted() throws IOException {
    byte[] stream = simulated(5).readAllBytes();
    int cut = stream.length - 2;
    Path whole = Files.write(folder.resolve("whole.rtcm3"), stream);
    Path cutShort = Files.write(folder.resolve("short.rtcm3"), Arrays.copyOf(stream, cut));
    Path rest = Files.write(folder.resolve("rest.rtcm3"), Arrays.copyOfRange(stream, cut, cut + 9));
    Files.write(rest, stream, StandardOpenOption.APPEND);

    assertThat(Run.bitcast("rinex", "--obs=-", whole, rest).succeeded().err())
        .containsPattern("rest.rtcm3: \\d+ frames, 9 bytes skipped");
    assertThat(Run.bitcast("rinex", "--obs=-", cutShort, rest).succeeded().err())
        .containsOnlyOnce("skipped")
        .containsPattern("as one stream: \\d+ frames, 7 bytes skipped");
  }

  @Test
  void aLinkIsRecordedUntilASignalAndNothingIsLost() throws IOException {
    Path obs = folder.resolve("live.obs");
    try (ServerSocket base = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Running rinex =
            new Running(
                Map.of("JAVA_OPTS", "-Dbitcast.progress=true"),
                "rinex",
                "--obs",
                obs,
                "tcp://127.0.0.1:" + base.getLocalPort());
        Socket link = base.accept()) {
      simulated(50).transferTo(link.getOutputStream());
      // The last 44 are held for their order, so this shows that all have been read.
      await()
          .atMost(Running.PATIENCE)
          .until(() -> Files.exists(obs) && Files.readString(obs).contains("12 00 05.0"));
      rinex.awaitLog("epochs: 50\r");
      rinex.process.destroy();
      rinex.status();

      assertThat(rinex.err()).contains("50 epochs in");
      assertThat(Files.readString(obs))
          .contains("12     0   49.0000000     GPS         TIME OF LAST OBS", "12 00 49.0");
    }
  }

  @Test
  void aFileThatCannotGrowStaysValid() throws IOException {
    Path obs = folder.resolve("full.obs");
    String limited = "ulimit -f 300; trap '' XFSZ; exec \"$@\"";
    byte[] stream = simulated(400).readAllBytes();
    // The launcher's first run writes its class archive, which must not meet the limit.
    Run.bitcast("rinex", "--help").succeeded();

    Run run = Run.of(stream, "bash", "-c", limited, "-", Run.LAUNCHER, "rinex", "--obs", obs, "-");

    String text = Files.readString(obs);
    long epochs = text.lines().filter(line -> line.startsWith(">")).count();
    assertThat(run.status()).isOne();
    assertThat(run.err()).containsOnlyOnce("cannot write").contains(" " + epochs + " epochs in");
    assertThat(text)
        .containsPattern((epochs - 1) / 60 + " +" + (epochs - 1) % 60 + ".0+ +GPS +TIME OF LAST");
  }

  @Test
  void aDateThatTurnsOutWrongFailsTheConversion() throws IOException {
    Path obs = folder.resolve("late.obs");
    try (Running rinex = new Running(Map.of(), "rinex", "--obs", obs, "-")) {
      try (OutputStream pipe = rinex.process.getOutputStream();
          RtcmReader start = RtcmReader.open(simulated(5))) {
        for (RtcmFrame frame : start.frames()) {
          if (frame.isObservation()) {
            pipe.write(ByteBufUtil.getBytes(frame.content()));
          }
        }
        pipe.flush();
        rinex.awaitLog("is a guess");
        simulated(10).transferTo(pipe);
      }

      assertThat(rinex.status()).isOne();
      assertThat(rinex.err()).contains("convert again with --date");
    }
  }

  @Test
  void aDayAtOneHertzFitsASmallHeap() throws IOException {
    Path day = folder.resolve("day.rtcm3");
    writeDay(day);

    try (Running rinex =
        new Running(
            Map.of("JAVA_OPTS", "-Xmx64m"),
            "rinex",
            "--obs",
            folder.resolve("day.obs"),
            "--nav",
            folder.resolve("day.nav"),
            day)) {
      assertThat(rinex.status()).isZero();
      assertThat(rinex.err()).contains("86400 epochs in").hasLineCount(1);
    }
  }

  @Test
  void neitherAnInputNorAnOldResultIsOverwrittenByMistake() throws IOException {
    Path old = Files.writeString(folder.resolve("old.obs"), "yesterday");

    Run same = Run.bitcast("rinex", "--obs", old, old);
    Run empty = Run.bitcast("rinex", "--obs", old, "-");

    assertThat(same.status()).isEqualTo(2);
    assertThat(same.err()).contains("is an input");
    assertThat(empty.status()).isEqualTo(1);
    assertThat(empty.err()).contains("no epochs, so");
    assertThat(old).hasContent("yesterday");
  }
}
