package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.command.Run;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.io.RtcmReader;
import dev.bitcast.peers.Convbin.Cell;
import dev.bitcast.peers.RinexText.Ephemeris;
import dev.bitcast.peers.RinexText.Value;
import dev.bitcast.rinex.RinexWriter;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.orekit.data.DataSource;
import org.orekit.files.rinex.navigation.RinexNavigation;
import org.orekit.files.rinex.navigation.RinexNavigationParser;
import org.orekit.files.rinex.observation.ObservationData;
import org.orekit.files.rinex.observation.RinexObservationParser;
import org.orekit.frames.EOPEntry;
import org.orekit.frames.ITRFVersion;
import org.orekit.gnss.PredefinedObservationType;
import org.orekit.time.AbsoluteDate;
import org.orekit.time.DateComponents;
import org.orekit.time.OffsetModel;
import org.orekit.time.TimeScales;

class RinexWithPeersTest {
  private static final int MOST_FRAMES = 1600;
  private static final int SLIP = 1;
  private static final int HALF_CYCLE = 2;
  private static final TimeScales TIME =
      TimeScales.of(
          List.of(new OffsetModel(new DateComponents(2017, 1, 1), 37)),
          (c, scales) -> List.of(someEarthOrientation(scales)));

  @TempDir Path folder;

  private final TreeMap<GpsTime, Integer> sites = new TreeMap<>();
  private final Map<Cell, Double> lockTimes = new HashMap<>();

  /** Orekit takes the era of a week number from the last such entry that it has. */
  private static EOPEntry someEarthOrientation(TimeScales scales) {
    AbsoluteDate day = new AbsoluteDate(2023, 2, 25, scales.getUTC());
    return new EOPEntry(60_000, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, ITRFVersion.ITRF_2020, day);
  }

  /** Returns the frames that were converted. Cut ones are left out, as convbin trips on them. */
  private byte[] convert(String capture) throws IOException {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    Corpus.frames(capture).stream().limit(MOST_FRAMES).forEach(frames::writeBytes);
    try (RtcmReader in = RtcmReader.open(new ByteArrayInputStream(frames.toByteArray()));
        RinexWriter rinex =
            RinexWriter.builder().observations(ours("obs")).navigation(ours("nav")).build()) {
      rinex.addAll(in.epochs());
    }
    try (RtcmReader in = RtcmReader.open(new ByteArrayInputStream(frames.toByteArray()))) {
      in.epochs().forEach(this::noteLockTimes);
    }
    return frames.toByteArray();
  }

  private void noteLockTimes(Epoch epoch) {
    if (sites.isEmpty() || sites.lastEntry().getValue() != epoch.stationId()) {
      sites.put(epoch.time(), epoch.stationId());
    }
    epoch
        .signals()
        .forEach(
            signal ->
                lockTimes.put(
                    new Cell(epoch.time(), signal.satellite(), "L" + signal.code()),
                    signal.lockTime().orElse(0)));
  }

  private Path ours(String ending) {
    return folder.resolve("ours." + ending);
  }

  @ParameterizedTest
  @MethodSource("dev.bitcast.peers.EpochsWithConvbinTest#capturesOfOneStation")
  void observationsAreConvbinsAndOrekitReadsThem(String capture) throws IOException {
    byte[] frames = convert(capture);
    Map<Cell, Value> ours = RinexText.observations(ours("obs"));
    Convbin.run(frames, ours.keySet().iterator().next().time(), folder);
    Map<Cell, Value> theirs = RinexText.observations(folder.resolve("out.obs"));

    Set<Cell> doubtful = whereConvbinsSlipsDiffer(ours, theirs);
    assertThat(theirs).hasSizeGreaterThan(50);
    assertThat(
            theirs.keySet().stream()
                .filter(cell -> !agree(ours.get(cell), theirs.get(cell), doubtful.contains(cell)))
                .limit(5)
                .map(cell -> cell + ": " + theirs.get(cell) + ", and we have " + ours.get(cell)))
        .isEmpty();
    assertThat(
            new RinexObservationParser(
                    PredefinedObservationType::valueOf, (system, scales) -> scales.getGPS(), TIME)
                .parse(new DataSource(ours("obs").toFile())).getObservationDataSets().stream()
                    .flatMap(satellite -> satellite.getObservationData().stream())
                    .map(ObservationData::getValue)
                    .filter(number -> !number.isNaN())
                    .toList())
        .isEqualTo(ours.values().stream().map(Value::number).toList());
  }

  /** For a half cycle convbin adds 3, where RINEX asks for bit 1. */
  private static boolean agree(Value ours, Value theirs, boolean isSlipDoubtful) {
    boolean isHalf = theirs.flags() >= 3;
    int flags = isHalf ? HALF_CYCLE | (theirs.flags() > 3 ? SLIP : 0) : theirs.flags();
    int compared = isSlipDoubtful ? HALF_CYCLE : HALF_CYCLE | SLIP;
    return ours != null
        && Math.abs(ours.number() - theirs.number()) <= 0.0011
        && (ours.flags() & compared) == (flags & compared);
  }

  /**
   * convbin judges the first phase that it writes of a signal by the last of its earlier pass over
   * the file, and misses a slip after which the lock time is as long as before but shorter than the
   * gap.
   */
  private Set<Cell> whereConvbinsSlipsDiffer(Map<Cell, Value> ours, Map<Cell, Value> theirs) {
    Set<Cell> cells = new HashSet<>();
    Map<String, Cell> last = new HashMap<>();
    ours.forEach(
        (cell, value) -> {
          Double lock = lockTimes.get(cell);
          String signal = cell.satellite() + cell.type();
          if (lock != null) {
            Cell before = last.put(signal, cell);
            boolean isFirst =
                before == null
                    || !sites.subMap(before.time(), false, cell.time(), true).isEmpty()
                    || !theirs.containsKey(before);
            if (isFirst
                || ((value.flags() & SLIP) != 0
                    && lockTimes.get(before)
                            + (cell.time().millis() - before.time().millis()) / 1000.0
                        > 2 * lock)) {
              cells.add(cell);
            }
          }
        });
    return cells;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alloy-msm7", "eph-week-rollover", "f9r-ubx-msm5", "gmsd-msm7-2012", "icy-eph",
            "netr9-msm4-large",
        "novatel-legacy-2009", "ntrip2-dechunked-eph", "oem729-demo", "reach-l1",
            "rtkbase-msm5-msm7", "uscl-all-types"
      })
  void ephemeridesAreConvbinsAndOrekitReadsThem(String capture) throws IOException {
    byte[] frames = convert(capture);
    List<Ephemeris> ours = RinexText.ephemerides(ours("nav"));
    GpsTime near = ours.stream().map(Ephemeris::time).sorted().toList().get(ours.size() * 3 / 4);
    Convbin.run(frames, near, folder);
    List<Ephemeris> theirs = RinexText.ephemerides(folder.resolve("out.nav"));

    assertThat(theirs)
        .isNotEmpty()
        .allMatch(their -> ours.stream().anyMatch(own -> agree(own, their)));
    // convbin does not know 1043.
    assertThat(ours.stream().filter(own -> !own.satellite().startsWith("S"))).hasSameSizeAs(theirs);
    RinexNavigation read =
        new RinexNavigationParser(TIME).parse(new DataSource(ours("nav").toFile()));
    assertThat(
            Stream.of(
                    read.getGPSLegacyNavigationMessages(),
                    read.getGlonassNavigationMessages(),
                    read.getGalileoNavigationMessages(),
                    read.getBeidouLegacyNavigationMessages(),
                    read.getQZSSLegacyNavigationMessages(),
                    read.getNavICLegacyNavigationMessages(),
                    read.getSBASNavigationMessages())
                .flatMap(bySatellite -> bySatellite.values().stream())
                .mapToInt(Collection::size)
                .sum())
        .isEqualTo(ours.size());
  }

  /** The time of sending is not in the message, and convbin writes 0 for any fit of QZSS. */
  private static boolean agree(Ephemeris ours, Ephemeris theirs) {
    List<Integer> free = theirs.satellite().startsWith("J") ? List.of(27, 28) : List.of(27);
    return ours.satellite().equals(theirs.satellite())
        && ours.time().equals(theirs.time())
        && IntStream.range(0, theirs.numbers().size())
            .filter(i -> !free.contains(i))
            .allMatch(
                i ->
                    Math.abs(ours.numbers().get(i) - theirs.numbers().get(i))
                        <= 1e-11 * Math.abs(theirs.numbers().get(i)));
  }

  @Test
  void rtklibFixesTheRomeBaseline() {
    Path rover = folder.resolve("rover.obs");
    Run.bitcast("rinex", "--date", "2026-02-06", "--obs", rover, Corpus.path("rome-rover"))
        .succeeded();
    Run.bitcast(
            "rinex",
            "--obs",
            ours("obs"),
            "--nav",
            ours("nav"),
            Corpus.path("rome-base"),
            Corpus.path("rome-eph-ssr"))
        .succeeded();
    List<Object> command = new ArrayList<>(List.of(Needs.program("rnx2rtkp")));
    command.addAll(List.of("-p 2 -f 2 -sys G,E -a -r 4649383 1029612 4229027".split(" ")));
    command.addAll(List.of(rover, ours("obs"), ours("nav")));

    List<String[]> fixed =
        Run.of(new byte[0], command.toArray())
            .succeeded()
            .out()
            .lines()
            .filter(line -> !line.startsWith("%"))
            .map(line -> line.strip().split("\\s+"))
            .filter(words -> words[5].equals("1"))
            .toList();

    assertThat(fixed.size()).isGreaterThanOrEqualTo(1700);
    assertThat(
            IntStream.of(2, 3, 4)
                .mapToDouble(
                    axis ->
                        fixed.stream()
                            .mapToDouble(words -> Double.parseDouble(words[axis]))
                            .average()
                            .orElseThrow())
                .toArray())
        .containsExactly(new double[] {170.683, 38.231, 11.536}, within(0.005));
  }
}
