package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.bitcast.client.InputLink;
import dev.bitcast.client.Link;
import dev.bitcast.client.LinkBuilder;
import dev.bitcast.client.LinkState;
import dev.bitcast.client.OutputLink;
import dev.bitcast.command.Run;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.server.Caster;
import dev.bitcast.testing.CapturedLog;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RTKLIB judges what {@code relay --msm4} and {@code --legacy} make. */
class RepairsWithRtklibTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final String ROME_TIME = "2026/02/06 20:00:00";

  // The caster rightly finds fault with an old capture.
  @RegisterExtension
  final CapturedLog verdicts = CapturedLog.warningsOf("dev.bitcast.server.bases");

  @TempDir Path folder;

  @Test
  void aBaseAsMsm4ThroughCasterAndClientStillFixes() throws IOException {
    assertFindsTheBaseline(throughCasterAndClient(toMsm4("rome-base")));
  }

  /** The rover has no GLONASS and the base now no Galileo, so GPS alone has to do. */
  @Test
  void aBaseAsLegacyGivesTheSameBaseline() throws IOException {
    assertFindsTheBaseline(converted("--legacy", "rome-base"));
  }

  @ParameterizedTest
  @CsvSource({
    "oem729-demo, 2022-12-13T01:00",
    "f9t-msm7, 2019-10-17T12:00",
    "jenoba-msm5, 2018-06-01T12:00"
  })
  void convbinReadsTheSameObservationsFromLegacy(String capture, LocalDateTime near)
      throws IOException {
    // Among UBX, convbin loses the frames behind a stray preamble.
    Map<Convbin.Cell, Double> msm =
        Convbin.read(converted("--frames-only", capture), GpsTime.of(near), folder);
    Map<Convbin.Cell, Double> legacy =
        Convbin.read(converted("--legacy", capture), GpsTime.of(near), folder);
    Map<String, Long> rolls = new HashMap<>();
    legacy.forEach(
        (cell, value) -> {
          // 1004 has one code for all of L2C.
          Double sent =
              Stream.of(
                      cell.type(), cell.type().replace("2X", "2L"), cell.type().replace("2X", "2S"))
                  .map(type -> msm.get(new Convbin.Cell(cell.time(), cell.satellite(), type)))
                  .filter(Objects::nonNull)
                  .findFirst()
                  .orElseThrow(() -> new AssertionError(cell + " is not in the MSM"));
          char kind = cell.type().charAt(0);
          long roll = kind == 'L' ? Math.round((sent - value) / 1500) : 0;
          assertThat(value + 1500 * roll)
              .as("%s", cell)
              .isCloseTo(sent, within(kind == 'L' ? 0.0025 : kind == 'C' ? 0.0111 : 0.13));
          assertThat(rolls.computeIfAbsent(cell.satellite() + cell.type(), key -> roll))
              .isEqualTo(roll);
        });
    assertThat(msm.keySet())
        .filteredOn(cell -> cell.satellite().matches("[GR].*") && cell.type().matches("C1C|[CL]2W"))
        .hasSizeGreaterThan(300)
        .allMatch(legacy::containsKey);
  }

  private void assertFindsTheBaseline(byte[] stream) throws IOException {
    Path solver = Needs.program("rnx2rtkp");
    Path base = Files.write(folder.resolve("base.rtcm3"), stream);
    Run run =
        run(
            solver,
            "-p 2 -f 2 -sys G,E -a -r 4649383 1029612 4229027",
            rinex(Corpus.path("rome-rover"), ROME_TIME, "-o"),
            rinex(base, ROME_TIME, "-o"),
            rinex(Corpus.path("rome-eph-ssr"), ROME_TIME, "-n"));
    List<String[]> fixed =
        run.out()
            .lines()
            .filter(line -> !line.startsWith("%"))
            .map(line -> line.strip().split(" +", -1))
            .filter(columns -> columns[5].equals("1"))
            .toList();
    double[] untouched = {170.683, 38.231, 11.536};
    double squares = 0;
    for (int axis = 0; axis < 3; axis++) {
      int column = 2 + axis;
      double mean =
          fixed.stream().mapToDouble(row -> Double.parseDouble(row[column])).average().orElse(0);
      squares += Math.pow(mean - untouched[axis], 2);
    }
    assertThat(fixed.size()).isGreaterThanOrEqualTo(1700);
    assertThat(Math.sqrt(squares)).isLessThan(0.01);
  }

  @Test
  void msm7AsMsm4GivesTheSameObservationsAndSlips() throws IOException {
    String time = "2022/12/13 01:00:00";
    Path converted = Files.write(folder.resolve("converted.rtcm3"), toMsm4("oem729-demo"));
    List<String> before = records(rinex(Corpus.path("oem729-demo"), time, "-y R -o"));
    List<String> after = records(rinex(converted, time, "-y R -o"));
    assertThat(after).hasSizeGreaterThan(1500).hasSameSizeAs(before);
    Set<String> seen = new HashSet<>();
    for (int row = 0; row < before.size(); row++) {
      String one = before.get(row);
      String other = after.get(row);
      assertThat(other).hasSameSizeAs(one).startsWith(one.substring(0, 3));
      // convbin reads a file twice, and compares the first lock times with the last.
      boolean isFirst = seen.add(one.substring(0, 3));
      // Pseudoranges in metres and phases in cycles take turns, each with its loss-of-lock digit.
      for (int at = 3; at + 16 <= one.length(); at += 16) {
        assertThat(value(other, at))
            .isCloseTo(value(one, at), within(at % 32 == 3 ? 0.0101 : 0.003));
        if (!isFirst) {
          assertThat(other.charAt(at + 14)).as(other).isEqualTo(one.charAt(at + 14));
        }
      }
    }
  }

  private static byte[] toMsm4(String capture) {
    return converted("--msm4", capture);
  }

  private static byte[] converted(String option, String capture) {
    return Run.bitcast("relay", option, Corpus.path(capture), "-").succeeded().bytes();
  }

  /** Sends a little at a time, as a caster drops what a rover does not take soon enough. */
  private static byte[] throughCasterAndClient(byte[] stream) throws IOException {
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    Set<Integer> types = ConcurrentHashMap.newKeySet();
    try (Caster caster = Caster.builder().listen("127.0.0.1:0").sourcePassword("secret").start();
        OutputLink base = at(caster).password("secret").lossless().buildOutput().start();
        InputLink rover = at(caster).queueLimit(8 << 20, PATIENCE).buildInput()) {
      // An empty frame opens the mountpoint.
      base.write(HexFormat.of().parseHex("d3000047ea4b"));
      await().atMost(PATIENCE).until(() -> base.state() == LinkState.CONNECTED);
      rover
          .frames()
          .listen(
              frame -> {
                if (frame.payloadSize() > 0) {
                  types.add(frame.type());
                  received.writeBytes(ByteBufUtil.getBytes(frame.content()));
                }
              });
      rover.start();
      await().atMost(PATIENCE).until(() -> rover.state() == LinkState.CONNECTED);
      for (int start = 0; start < stream.length; start += 8192) {
        int end = Math.min(stream.length, start + 8192);
        base.write(Arrays.copyOfRange(stream, start, end));
        int due = end == stream.length ? end : start;
        await()
            .pollInterval(Duration.ofMillis(1))
            .atMost(PATIENCE)
            .until(() -> received.size() >= due);
      }
    }
    assertThat(types).containsExactlyInAnyOrder(1074, 1084, 1094);
    assertThat(received.toByteArray()).isEqualTo(stream);
    return received.toByteArray();
  }

  private static LinkBuilder at(Caster caster) {
    return Link.builder("127.0.0.1", caster.address().getPort(), "ROME");
  }

  private Path rinex(Path capture, String time, String outputOption) {
    Path out =
        folder.resolve(capture.getFileName() + (outputOption.equals("-n") ? ".nav" : ".obs"));
    run(
        Needs.program("convbin"),
        "-r rtcm3 -v 3.04 -tr " + time + " " + outputOption,
        out,
        capture);
    return out;
  }

  private static List<String> records(Path rinex) throws IOException {
    return Files.readAllLines(rinex).stream()
        .dropWhile(line -> !line.contains("END OF HEADER"))
        .filter(line -> line.matches("[A-Z]\\d\\d.*"))
        .toList();
  }

  private static double value(String record, int at) {
    String text = record.substring(at, at + 14);
    return text.isBlank() ? 0 : Double.parseDouble(text);
  }

  private static Run run(Path program, String options, Path... files) {
    Object[] command =
        Stream.<Object[]>of(new Object[] {program}, options.split(" ", -1), files)
            .flatMap(Arrays::stream)
            .toArray();
    return Run.of(new byte[0], command).succeeded();
  }
}
