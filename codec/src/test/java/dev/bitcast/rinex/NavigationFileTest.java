package dev.bitcast.rinex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.rtcm.BeidouEphemeris;
import dev.bitcast.rtcm.GalileoEphemeris;
import dev.bitcast.rtcm.GlonassEphemeris;
import dev.bitcast.rtcm.GpsEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SbasEphemeris;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sunday, 2024-03-17, starts GPS week 2306. */
class NavigationFileTest {
  private static final Clock TODAY =
      Clock.fixed(Instant.parse("2026-06-03T12:00:00Z"), ZoneOffset.UTC);
  private static final int DAY = 86_400;

  @TempDir Path folder;
  private List<String> warnings = List.of();

  private static <M> M blank(int type, Class<M> kind) {
    return kind.cast(RtcmMessage.decode(Unpooled.buffer().writeShort(type << 4).writeZero(70)));
  }

  private static GpsEphemeris gps(int id, int week, int toe) {
    return blank(1019, GpsEphemeris.class).toBuilder()
        .satelliteId(id)
        .sqrtA(5153)
        .week(week % 1024)
        .toe(toe)
        .toc(toe)
        .build();
  }

  private static GlonassEphemeris.Builder glonass(int id, int hourOfUtc) {
    int moscow = (hourOfUtc + 3) % 24;
    return blank(1020, GlonassEphemeris.class).toBuilder()
        .satelliteId(id)
        .positionX(2e7)
        .tb(3600 * moscow)
        .packedFrameTime(moscow << 7);
  }

  private static Epoch at(String time) {
    return Epoch.of(GpsTime.of(LocalDateTime.parse(time)), 0, List.of());
  }

  /** Returns the satellite and time of each record. */
  private List<String> records(Object... stream) throws IOException {
    Path file = folder.resolve("base.nav");
    RinexWriter writer = RinexWriter.builder().navigation(file).clock(TODAY).build();
    try (writer) {
      for (Object next : stream) {
        if (next instanceof Epoch epoch) {
          writer.add(epoch);
        } else {
          writer.add((RtcmMessage) next);
        }
      }
    }
    warnings = writer.warnings();
    return Files.readAllLines(file).stream()
        .filter(line -> line.matches("[A-Z]\\d\\d .*"))
        .map(line -> line.substring(0, 20))
        .toList();
  }

  @Test
  void eachSystemIsDatedInItsOwnTimeAndRepeatsAreWrittenOnce() throws IOException {
    assertThat(
            records(
                gps(1, 2306, 7200),
                at("2024-03-17T01:00"),
                gps(1, 2306, 7200),
                glonass(2, 1).build(),
                glonass(2, 1).packedFrameTime(4 << 7 | 1).build(),
                blank(1046, GalileoEphemeris.class).toBuilder()
                    .satelliteId(3)
                    .sqrtA(5440)
                    .week(1282)
                    .toe(600)
                    .toc(600)
                    .build(),
                blank(1042, BeidouEphemeris.class).toBuilder()
                    .satelliteId(4)
                    .sqrtA(5282)
                    .week(950)
                    .toe(3600)
                    .toc(3600)
                    .build(),
                blank(1043, SbasEphemeris.class).toBuilder()
                    .satelliteId(3)
                    .positionX(4e7)
                    .toc(3600)
                    .build(),
                blank(1019, GpsEphemeris.class)))
        .containsExactly(
            "G01 2024 03 17 02 00",
            "R02 2024 03 17 01 00",
            "E03 2024 03 17 00 10",
            "C04 2024 03 17 01 00",
            "S23 2024 03 17 01 00");
    assertThat(warnings).containsExactly("ephemerides left out, as they hold no orbit: 1");
  }

  @Test
  void aFreshOneIsDatedWhateverWeekItStatesAndAStaleOneKeepsItsOwn() throws IOException {
    assertThat(
            records(
                at("2024-03-16T23:00"),
                gps(1, 2305, 0),
                gps(2, 2306, 0),
                gps(3, 2305, DAY),
                glonass(4, 12).dayInCycle(73).build()))
        .containsExactly(
            "G01 2024 03 17 00 00",
            "G02 2024 03 17 00 00",
            "G03 2024 03 11 00 00",
            "R04 2024 03 13 12 00");
  }

  @Test
  void thoseAroundAnOutageGoToTheirOwnSide() throws IOException {
    assertThat(
            records(
                at("2024-03-17T01:00"),
                glonass(1, 1).build(),
                glonass(2, 9).build(),
                gps(3, 2306, 4 * DAY + 36_000),
                at("2024-03-17T01:00:01"),
                at("2024-03-21T09:00")))
        .containsExactly("R01 2024 03 17 01 00", "R02 2024 03 21 09 00", "G03 2024 03 21 10 00");
  }

  @Test
  void withoutEpochsTheyDateEachOtherOverManyDays() throws IOException {
    List<RtcmMessage> stream = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    for (int hour = 0; hour < 12 * 24; hour += 2) {
      for (int id = 1; id <= 10; id++) {
        stream.add(gps(id, 2306 + hour / 168, hour % 168 * 3600));
      }
      stream.add(glonass(1, hour % 24).positionX(2e7 + hour).build());
      expected.add("R01 2024 03 %02d %02d 00".formatted(17 + hour / 24, hour % 24));
    }

    assertThat(records(stream.toArray()))
        .hasSameSizeAs(stream)
        .filteredOn(line -> line.startsWith("R"))
        .isEqualTo(expected);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aDayThatNothingTellsIsSaidToBeAGuess() throws IOException {
    assertThat(records(glonass(1, 5).build())).containsExactly("R01 2026 06 03 05 00");
    assertThat(warnings).singleElement().asString().contains("guessed day");
  }
}
