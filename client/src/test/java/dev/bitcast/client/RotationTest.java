package dev.bitcast.client;

import static dev.bitcast.client.Samples.FRAME;
import static dev.bitcast.client.Samples.GGA;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.bitcast.testing.Needs;
import dev.bitcast.testing.SettableClock;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RotationTest {
  private static final String UBX = "\u00B5b\6\10\6\0\u00E8\3\1\0\1\0\1" + "9";
  private static final String SBF = "$@\373\300\u00A7\17\14\0\0\0\0\0";

  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path folder;
  private final SettableClock clock = new SettableClock(Instant.parse("2026-01-05T12:59:59Z"));

  @ParameterizedTest
  @CsvSource({
    "%Y-%m-%d_%H.rtcm3, 2026-03-04_17.rtcm3, PT1H",
    "%y%j/%F, 26063/2026-03-04, PT24H",
    "%Y-%m-%d_%h-%M-%S_GNSS-1.ubx::T::S=24, 2026-03-04_00-00-00_GNSS-1.ubx, PT24H",
    "%Y%m%d%h%M, 202603041700, PT1H",
    "base%n%H.%yo::S=1, base063r.26o, PT1H",
    "%W_%D_%hb, 2408_3_12, PT1H",
    "%h%t, 1745, PT15M",
    "100%%_%20_%h%M::S=0.5, 100%_%20_1730, PT30M"
  })
  void aNameShowsTheStartOfItsPeriod(String text, Path expected, Duration period) {
    assertThat(FilePattern.isPattern(text)).isTrue();
    assertThat(FilePattern.parse(text).pathAt(Instant.parse("2026-03-04T17:46:30Z")))
        .isEqualTo(expected);
    assertThat(FilePattern.parse(text).period()).isEqualTo(period);
  }

  @ParameterizedTest
  @ValueSource(strings = {"base.rtcm3", "100%.rtcm3", "a%20b", "50%done", "%d0%b1", "a::b"})
  void anOrdinaryNameIsNoPattern(String name) {
    assertThat(FilePattern.isPattern(name)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"log::S=24", "%Y%r", "%Y::S=day", "%Y::S=0.00001", "%Y::x2", "%Y\0"})
  void refusesAPatternThatCannotWork(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> FilePattern.parse(text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtcm", UBX, SBF, GGA})
  void changesFilesBetweenFrames(String kind) {
    String frame = kind.equals("rtcm") ? FRAME : kind;
    OutputLink link = log();
    write(link, frame + frame.substring(0, 5));
    clock.advance(Duration.ofSeconds(1));
    write(link, frame.substring(5) + frame.substring(0, 5));
    write(link, frame.substring(5));
    assertThat(read("12")).isEqualTo(frame + frame);
    assertThat(read("13")).isEqualTo(frame);
  }

  @Test
  void aStreamOfAnotherFormatLosesNothing() {
    OutputLink link = log();
    for (String piece : List.of("a", "b", "c", "d")) {
      write(link, piece);
      clock.advance(Duration.ofSeconds(3));
    }
    clock.advance(Duration.ofHours(1));
    write(link, "e");
    link.close();
    assertThat(read("12") + "|" + read("13")).isEqualTo("a|bcde");
  }

  @Test
  void appendsAfterARestartAndMakesNoFileWithoutData() {
    for (int run = 0; run < 2; run++) {
      try (OutputLink link = log()) {
        rig.until(() -> link.state() == LinkState.CONNECTED);
        assertThat(Files.exists(folder.resolve("05/12"))).isEqualTo(run > 0);
        write(link, FRAME);
      }
    }
    assertThat(read("12")).isEqualTo(FRAME + FRAME);
  }

  @Test
  void aFullDiskIsReportedAndOutlived() throws IOException {
    Needs.that(Files.exists(Path.of("/dev/full")), "/dev/full");
    Files.createSymbolicLink(
        Files.createDirectory(folder.resolve("05")).resolve("12"), Path.of("/dev/full"));
    OutputLink link = log();
    link.write(Samples.bytes(FRAME));
    LinkException failure = rig.failure();
    assertThat(failure).hasMessageContaining("cannot write " + folder.resolve("05/12"));
    assertThat(failure.suggestsMistake()).isFalse();
    assertThat(link.counters().droppedBytes()).isEqualTo(FRAME.length());
    Files.delete(folder.resolve("05/12"));
    clock.advance(Duration.ofSeconds(1));
    rig.advance(rig.retryIn);
    write(link, FRAME);
    assertThat(read("13")).isEqualTo(FRAME);
  }

  @Test
  void aFolderThatCannotBeMadeIsAMistake() throws IOException {
    Files.createFile(folder.resolve("05"));
    log();
    assertThat(rig.failure().suggestsMistake()).isTrue();
  }

  private OutputLink log() {
    FilePattern files = FilePattern.parse(folder + "/%d/%H");
    return rig.output(Link.builder(files).eventLoopGroup(rig.loop).listener(rig).clock(clock));
  }

  private void write(OutputLink link, String bytes) {
    link.write(Samples.bytes(bytes));
    rig.until(link.drained()::isDone);
  }

  private String read(String hour) {
    try {
      return Files.readString(folder.resolve("05/" + hour), ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
