package dev.bitcast.rinex;

import static dev.bitcast.gnss.Constellation.GALILEO;
import static dev.bitcast.gnss.Constellation.GPS;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.StationEquipment;
import dev.bitcast.rtcm.StationPosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObservationFileTest {
  private static final GpsTime START = GpsTime.of(LocalDateTime.parse("2024-03-17T00:00:00"));

  private Path file;
  private RinexWriter.Builder settings;

  @BeforeEach
  void chooseFile(@TempDir Path folder) {
    file = folder.resolve("base.obs");
    settings = RinexWriter.builder().observations(file);
  }

  private static Observation.Builder signal(Constellation system, int number, String code) {
    return Observation.builder(system, number, code).pseudorange(2e7).phase(1e8);
  }

  private static Epoch epoch(int station, double seconds, Observation.Builder... signals) {
    return Epoch.of(
        START.plus(Duration.ofMillis(Math.round(1000 * seconds))),
        station,
        List.of(signals).stream().map(Observation.Builder::build).toList());
  }

  private static Epoch g05(int station, double seconds) {
    return epoch(station, seconds, signal(GPS, 5, "1C"));
  }

  private static Epoch locked(double seconds, double lockTime, boolean slip) {
    return epoch(0, seconds, signal(GPS, 5, "1C").lockTime(lockTime).slip(slip));
  }

  private RinexWriter write(List<Epoch> epochs) throws IOException {
    try (RinexWriter writer = settings.build()) {
      for (Epoch epoch : epochs) {
        writer.add(epoch);
      }
      return writer;
    }
  }

  private List<String> lines(String pattern) throws IOException {
    return Files.readAllLines(file).stream()
        .filter(Pattern.compile(pattern).asMatchPredicate())
        .toList();
  }

  private List<String> header(String label) throws IOException {
    return lines(".{60}" + label + " *").stream()
        .map(line -> line.substring(0, 60).stripTrailing())
        .toList();
  }

  private String flags() throws IOException {
    return String.join("", lines("G05.*").stream().map(line -> line.substring(33, 34)).toList());
  }

  @Test
  void numbersAreFormattedAsTheJdkDoesIt() throws IOException {
    Random random = new Random(1);
    List<Double> phases =
        new ArrayList<>(List.of(0.001, -0.999, 999.9996, -999_999_999.999, 9_999_999_999.999));
    random
        .doubles(2000)
        .forEach(x -> phases.add((random.nextBoolean() ? 1 : -1) * Math.pow(10, 11 * x - 2)));

    write(
        IntStream.range(0, phases.size())
            .mapToObj(i -> epoch(0, i, signal(GPS, 5, "1C").phase(phases.get(i))))
            .toList());

    assertThat(lines("G05.*"))
        .map(line -> line.substring(19, 33))
        .isEqualTo(
            phases.stream().map(phase -> String.format(Locale.ROOT, "%14.3f", phase)).toList());
  }

  @Test
  void aValueThatDoesNotFitIsLeftBlankAndCounted() throws IOException {
    RinexWriter writer = write(List.of(epoch(0, 1.25, signal(GPS, 5, "1C").phase(-1e9).cn0(45))));

    assertThat(lines("(>|G05).*"))
        .containsExactly(
            "> 2024 03 17 00 00 01.2500000  0  1",
            "G05  20000000.000" + " ".repeat(26) + "45.000  ");
    assertThat(writer.warnings()).contains("values left out, as they do not fit RINEX: 1");
  }

  @Test
  void theHeaderGrowsWithWhatComesLateWhileALargeBodyStaysWhole() throws IOException {
    Observation.Builder[] sky =
        IntStream.rangeClosed(1, 60)
            .mapToObj(id -> signal(GPS, id, "1C"))
            .toArray(Observation.Builder[]::new);
    int epochs = 8500;
    try (RinexWriter writer = settings.build()) {
      for (int second = 0; second < epochs; second++) {
        writer.add(epoch(0, second, sky));
      }
      writer.flush();
      assertThat(header("SYS / # / OBS TYPES")).containsExactly("G    2 C1C L1C");
      String[] codes = "1C 1A 1B 1X 1Z 6C 6A 6B 6X 6Z 7I 7Q".split(" ", -1);
      for (int i = 0; i < codes.length; i++) {
        writer.add(epoch(0, epochs + i, signal(GALILEO, 1, codes[i])));
      }
    }

    String text = Files.readString(file, US_ASCII);
    String body = text.substring(text.indexOf("END OF HEADER"));
    assertThat(header("SYS / # / OBS TYPES"))
        .hasSize(3)
        .element(1)
        .asString()
        .startsWith("E   24 C1C L1C C1A");
    assertThat(header("TIME OF LAST OBS"))
        .containsExactly("  2024     3    17     2    21   51.0000000     GPS");
    assertThat(
            body.lines()
                .filter(
                    Pattern.compile("G\\d\\d  20000000.000   100000000.000. ").asMatchPredicate())
                .count())
        .isEqualTo(60L * epochs);
    assertThat(body.lines().count()).isEqualTo(1 + 61L * epochs + 2 * 12);
  }

  @Test
  void theStreamFillsTheHeaderAndTheUserWins() throws IOException {
    try (RinexWriter writer = settings.receiver("", "", "R-9").marker("ROOF").build()) {
      writer.add(g05(7, 0));
      writer.add(
          StationPosition.builder()
              .type(1006)
              .stationId(7)
              .ecefX(6_378_139)
              .ecefY(0)
              .ecefZ(0)
              .antennaHeight(1.5)
              .build());
      writer.add(
          StationEquipment.builder()
              .type(1033)
              .stationId(7)
              .antenna("TRM57971.00     NONE")
              .antennaSerial("A\n1")
              .receiver("\u00e9" + "X".repeat(25))
              .firmware("5.1")
              .receiverSerial("R-1")
              .build());
      writer.add(StationEquipment.builder().type(1007).stationId(8).antenna("OTHER").build());
    }

    assertThat(header("MARKER NAME")).containsExactly("ROOF");
    assertThat(header("ANT # / TYPE")).containsExactly("A 1                 TRM57971.00     NONE");
    assertThat(header("REC # / TYPE / VERS"))
        .containsExactly("R-9                 ?XXXXXXXXXXXXXXXXXXX5.1");
    assertThat(header("APPROX POSITION XYZ"))
        .singleElement()
        .asString()
        .startsWith("  6378137.5000");
    assertThat(header("ANTENNA: DELTA H/E/N"))
        .singleElement()
        .asString()
        .startsWith("        1.5000");
    assertThatThrownBy(() -> settings.observer("x".repeat(21))).hasMessageContaining("at most 20");
    assertThatThrownBy(() -> settings.comment("a\nb")).hasMessageContaining("printable ASCII");
  }

  @Test
  void aPositionFarFromTheSurfaceStaysOutOfTheHeader() throws IOException {
    RinexWriter writer = settings.build();
    try (writer) {
      writer.add(g05(7, 0));
      for (double each : new double[] {0, 13_743_895.3471}) {
        writer.add(
            StationPosition.builder()
                .type(1005)
                .stationId(7)
                .ecefX(each)
                .ecefY(each)
                .ecefZ(each)
                .build());
      }
    }

    assertThat(header("APPROX POSITION XYZ")).singleElement().asString().matches("( +0\\.0000){3}");
    assertThat(writer.warnings()).anyMatch(line -> line.contains("the header has zeros"));
  }

  @Test
  void aHalfCycleIsNoSlip() throws IOException {
    write(
        List.of(
            g05(0, 0),
            epoch(0, 1, signal(GPS, 5, "1C").halfCycleAmbiguity(true)),
            g05(0, 2),
            locked(3, 0, true)));

    assertThat(flags()).isEqualTo("12 1");
  }

  @Test
  void aLockThatIsLostInAnEpochWithoutAPhaseShowsAtTheNext() throws IOException {
    Epoch lost = epoch(0, 1, Observation.builder(GPS, 5, "1C").lockTime(0));

    write(List.of(locked(0, 600, true), lost, locked(2, 600, false), locked(3, 600, false)));

    assertThat(flags()).isEqualTo("11 ");
  }

  @Test
  void aYoungLockThatIsRoundedDownIsNoSlipButOneThatIsTooShortIs() throws IOException {
    write(
        List.of(
            locked(0, 0, true),
            locked(1, 0.512, true),
            locked(2, 0.512, true),
            locked(3, 0, true),
            locked(4, 0.992, true),
            locked(5, 0, true),
            locked(6, 0.6, true)));

    assertThat(flags()).isEqualTo("1 11 11");
  }

  @Test
  void aSenderThatCountsItsLockInSecondsIsFoundOut() throws IOException {
    write(
        IntStream.range(0, 8)
            .mapToObj(i -> locked(i, (i < 6 ? 20 + i : i - 6) / 1000.0, true))
            .toList());

    assertThat(flags()).isEqualTo("111   1 ");
  }

  @Test
  void anIntervalKeepsTheSlipsInBetween() throws IOException {
    settings.epochInterval(Duration.ofSeconds(30));

    write(
        IntStream.range(1, 100)
            .mapToObj(i -> locked(i - 0.009, i < 40 ? i : i - 40, i == 40))
            .toList());

    assertThat(lines(">.*"))
        .map(line -> line.substring(16, 25))
        .containsExactly("00 29.991", "00 59.991", "01 29.991");
    assertThat(flags()).isEqualTo("11 ");
    assertThat(header("INTERVAL")).containsExactly("    30.000");
  }

  @Test
  void anIntervalFollowsAClockThatDrifts() throws IOException {
    settings.epochInterval(Duration.ofSeconds(30));

    write(IntStream.range(1, 100).mapToObj(i -> g05(0, i * (1 - 0.0002))).toList());

    assertThat(lines(">.*"))
        .map(line -> line.substring(16, 25))
        .containsExactly("00 29.994", "00 59.988", "01 29.982");
  }

  @Test
  void anIntervalTakesTheWholeSecondOfAHighRate() throws IOException {
    settings.epochInterval(Duration.ofSeconds(1));

    write(IntStream.range(50, 250).mapToObj(i -> g05(0, i / 100.0)).toList());

    assertThat(lines(">.*"))
        .map(line -> line.substring(19, 25))
        .containsExactly("01.000", "02.000");
  }

  @Test
  void partsOfAnEpochAreJoinedAndAStrayTimeShutsNothingOut() throws IOException {
    List<Epoch> epochs =
        new ArrayList<>(List.of(g05(0, 0), g05(0, 86_400), epoch(0, 0, signal(GALILEO, 1, "1C"))));
    IntStream.range(1, 100).forEach(second -> epochs.add(g05(0, second)));
    epochs.add(g05(0, 2));

    RinexWriter writer = write(epochs);

    assertThat(lines(">.*")).hasSize(101).isSorted().first().asString().endsWith("0  2");
    assertThat(writer.epochsOutOfOrder()).isEqualTo(1);
    assertThat(writer.warnings()).anyMatch(line -> line.contains("out of order: 1"));
  }

  @Test
  void aConstellationThatIsDaysAheadDoesNotPushOutTheOthers() throws IOException {
    List<Epoch> epochs = new ArrayList<>();
    for (int second = 0; second < 3000; second++) {
      epochs.add(
          epoch(
              0,
              second,
              IntStream.rangeClosed(1, 60)
                  .mapToObj(id -> signal(GPS, id, "1C"))
                  .toArray(Observation.Builder[]::new)));
      epochs.add(
          epoch(
              0,
              second + 200_000,
              IntStream.rangeClosed(1, 50)
                  .mapToObj(id -> signal(GALILEO, id, "1C"))
                  .toArray(Observation.Builder[]::new)));
    }

    RinexWriter writer = write(epochs);

    assertThat(lines("G05.*")).hasSize(3000);
    assertThat(writer.epochs() + writer.epochsOutOfOrder()).isEqualTo(6000);
  }

  @Test
  void aStationThatIsHeardBesideTheFirstIsLeftOutUnlessItIsChosen() throws IOException {
    List<Epoch> epochs = IntStream.range(0, 200).mapToObj(i -> g05(i % 2 + 1, i)).toList();

    assertThat(write(epochs).epochsOfOtherStations()).isEqualTo(100);
    assertThat(header("MARKER NAME")).containsExactly("0001");
    settings.station(2);
    assertThat(write(epochs).epochs()).isEqualTo(100);
    assertThat(header("MARKER NAME")).containsExactly("0002");
  }

  @Test
  void aStationThatFollowsAnotherStartsWithSlipsAndIsNamed() throws IOException {
    write(List.of(g05(1, 0), g05(1, 1), g05(2, 2), g05(2, 3)));

    assertThat(header("MARKER NAME")).containsExactly("0001");
    assertThat(header("COMMENT")).containsExactly("station 2 from 2024-03-17T00:00:02.000");
    assertThat(flags()).isEqualTo("1 1 ");
  }

  @Test
  void aFileIsNotTouchedWithoutAnEpoch() throws IOException {
    Files.writeString(file, "yesterday");

    write(List.of(epoch(0, 0, Observation.builder(GPS, 5, "1C").cn0(40))));

    assertThat(file).hasContent("yesterday");
  }
}
