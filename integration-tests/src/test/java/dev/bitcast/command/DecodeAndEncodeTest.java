package dev.bitcast.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.testing.Needs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DecodeAndEncodeTest {
  private static final String POSITION =
      "{\"type\":1005,\"stationId\":7,\"ecefX\":1.5,\"ecefY\":2,\"ecefZ\":-3}";
  private static final byte[] EMPTY_FRAME = HexFormat.of().parseHex("d3000047ea4b");

  @TempDir Path folder;

  @Test
  void anEmptyFrameHasANullTypeAndNoiseIsNoFailure() {
    byte[] noisy = HexFormat.of().parseHex("d303ff" + "d3000047ea4b");

    Run decoded = Run.bitcast(noisy, "decode", "-").succeeded();

    assertThat(decoded.out()).isEqualTo("{\"type\":null,\"payload\":\"\"}\n");
    assertThat(decoded.err()).contains("3 bytes skipped");
    assertThat(Run.bitcast(decoded.bytes(), "encode").succeeded().bytes()).isEqualTo(EMPTY_FRAME);
  }

  @Test
  void selectsByType() {
    byte[] frames =
        Run.bitcast(("{\"type\":null}\n" + POSITION).getBytes(UTF_8), "encode").succeeded().bytes();

    assertThat(
            Run.bitcast(frames, "decode", "--type", "1005,1006", "--format", "fields", "-")
                .succeeded()
                .out())
        .hasLineCount(1)
        .startsWith("{\"offset\":6,\"length\":19,\"type\":1005,\"status\":\"ok\"")
        .contains(
            "{\"id\":\"DF025\",\"name\":\"ecefX\",\"bit\":34,\"width\":38,\"raw\":15000,\"value\":1.5,\"unit\":\"m\"}");
  }

  @Test
  void aMissingFileIsOneLineAndTheOthersAreStillDecoded() throws IOException {
    Run run =
        Run.bitcast("decode", "absent.rtcm3", Files.write(folder.resolve("a file"), EMPTY_FRAME));

    assertThat(run.failure()).isEqualTo("bitcast: cannot read absent.rtcm3: no such file");
    assertThat(run.out()).hasLineCount(1);
  }

  @Test
  void aBadLineIsNamedWithItsKeyAndEarlierFramesAreKept() {
    Run run =
        Run.bitcast(
            (POSITION + "\n\n" + POSITION.replace(":7", ":4096")).getBytes(UTF_8), "encode");

    assertThat(run.failure())
        .isEqualTo(
            "bitcast: standard input, line 3: stationId: 4096 is outside the range 0 to 4095");
    assertThat(run.bytes()).hasSize(25);
  }

  @Test
  void warnsOfAFlippedDopplerSignInPlainJsonToo() {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    EpochEncoder encoder = new EpochEncoder(7);
    for (int second = 0; second < 6; second++) {
      // A range that grows has a negative Doppler.
      Observation signal =
          Observation.builder(Constellation.GPS, 5, "1C")
              .pseudorange(2.1e7 + 190.29 * second)
              .doppler(1000)
              .build();
      Epoch epoch = Epoch.of(new GpsTime(1_400_000_000_000L + 1000L * second), 1, List.of(signal));
      encoder.toMessages(epoch).forEach(message -> frames.writeBytes(message.toFrameBytes()));
    }

    assertThat(Run.bitcast(frames.toByteArray(), "decode", "-").succeeded().err())
        .contains("the Doppler sign is flipped for GPS");
  }

  @Test
  void wrongUsageIsStatusTwo() {
    assertThat(Run.bitcast("decode", "--format", "xml", "-").status()).isEqualTo(2);
    assertThat(Run.bitcast("decode", "--type", "1005,10777", "-").err())
        .contains("'10777' is not a message number from 0 to 4095");
  }

  @Test
  void endsQuietlyWhenItsReaderHasEnough() throws IOException {
    Path big =
        Files.write(
            folder.resolve("big.rtcm3"), HexFormat.of().parseHex("d3000047ea4b".repeat(200_000)));

    Run run =
        Run.of(
            new byte[0],
            "bash",
            "-o",
            "pipefail",
            "-c",
            "\"$0\" decode \"$1\" | head -1",
            Run.LAUNCHER,
            big);

    assertThat(run.succeeded().out()).hasLineCount(1);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void passesEachFrameOnWhileItsInputStaysOpen() throws IOException {
    List<Process> pipe =
        ProcessBuilder.startPipeline(
            List.of(
                new ProcessBuilder(Run.LAUNCHER, "decode", "-"),
                new ProcessBuilder(Run.LAUNCHER, "encode")));
    try (OutputStream in = pipe.get(0).getOutputStream()) {
      InputStream out = pipe.get(1).getInputStream();
      for (int round = 0; round < 2; round++) {
        in.write(EMPTY_FRAME);
        in.flush();
        await().atMost(Duration.ofMinutes(1)).until(() -> out.available() > 0);
        assertThat(out.readNBytes(EMPTY_FRAME.length)).isEqualTo(EMPTY_FRAME);
      }
    } finally {
      pipe.forEach(Process::destroy);
    }
  }

  @Test
  void generateWritesClassesOrNamesTheMistake() throws IOException {
    Path layout = Needs.projectRoot().resolve("protocol-spec/examples/telemetry.yaml");
    Path broken =
        Files.writeString(
            folder.resolve("broken.yaml"), Files.readString(layout).replace("s11", "i11"));

    Run.bitcast("generate", "--output", folder, layout).succeeded();

    assertThat(folder.resolve("dev/bitcast/examples/telemetry/TelemetryEncoder.java")).exists();
    assertThat(Run.bitcast("generate", "--output", folder, broken).failure())
        .contains("broken.yaml:28: unknown type 'i11'");
  }
}
