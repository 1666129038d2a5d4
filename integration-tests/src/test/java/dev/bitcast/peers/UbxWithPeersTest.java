package dev.bitcast.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.command.Run;
import dev.bitcast.frame.Frame;
import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.orbit.Orbit;
import dev.bitcast.gnss.internal.orbit.PointPosition;
import dev.bitcast.io.FrameReader;
import dev.bitcast.peers.Convbin.Cell;
import dev.bitcast.peers.RinexText.Ephemeris;
import dev.bitcast.peers.RinexText.Value;
import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.testing.Needs;
import dev.bitcast.testing.UbxFrames;
import dev.bitcast.testing.UbxPages;
import dev.bitcast.ubx.NavigationWords;
import dev.bitcast.ubx.UbxConverter;
import dev.bitcast.ubx.UbxFraming;
import dev.bitcast.ubx.UbxMessage;
import dev.bitcast.ubx.UbxOmission;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RTKLIB reads the same from the RTCM 3 that is made of UBX as from the UBX itself. */
class UbxWithPeersTest {
  @TempDir Path folder;
  private final List<Epoch> epochs = new ArrayList<>();
  private final Map<String, Orbit> orbits = new HashMap<>();
  private long unsent;

  @ParameterizedTest
  @CsvSource({
    "f9p-hiroshima-2023, false",
    "f9p-hiroshima-2023, true",
    "semu-obs-nav, false",
    "f9p-dunedin-2019, false",
    "f9p-dunedin-2019, true"
  })
  void observations(String name, boolean aligns) throws IOException {
    byte[] rtcm = convert(capture(name), aligns);
    Convbin.run(rtcm, epochs.get(0).time(), folder);
    convbinOfUbx(capture(name), epochs.get(0).time(), aligns ? "-TADJ=1" : "-TADJ=0");
    Map<Cell, Value> ours = RinexText.observations(folder.resolve("out.obs"));
    Map<Cell, Value> theirs = RinexText.observations(folder.resolve("ubx.obs"));
    // When it moves a time tag, convbin moves a missing phase too, prints it, and lets it take the
    // slip that belongs to the next phase.
    theirs
        .entrySet()
        .removeIf(cell -> aligns && isShiftedZero(cell.getKey(), cell.getValue(), ours));
    // MSM cannot hold two Doppler shifts of one satellite that are metres a second apart.
    List<Cell> lost = theirs.keySet().stream().filter(cell -> !ours.containsKey(cell)).toList();
    assertThat(lost).hasSize((int) unsent).allMatch(cell -> cell.type().startsWith("D"));
    for (Cell cell : lost) {
      Cell strength = new Cell(cell.time(), cell.satellite(), "S" + cell.type().substring(1));
      assertThat(theirs.get(strength).number()).isLessThan(30);
      theirs.remove(cell);
    }
    assertThat(ours.keySet()).hasSizeGreaterThan(5000).isEqualTo(theirs.keySet());
    List<String> differences = new ArrayList<>();
    // convbin moves the clock by a difference of two doubles, which can be off by a centimetre.
    double tolerance = aligns ? 0.05 : 0.0011;
    Set<String> seen = new HashSet<>();
    theirs.forEach(
        (cell, value) -> {
          Value own = ours.get(cell);
          // A signal's first phase has none to slip from, and convbin flags it by the input's
          // format.
          int ignored = seen.add(cell.satellite() + cell.type()) || aligns ? 1 : 0;
          if (Math.abs(own.number() - value.number()) > tolerance
              || (own.flags() | ignored) != (value.flags() | ignored)) {
            differences.add(cell + ": " + own + " for " + value);
          }
        });
    assertThat(differences).isEmpty();
  }

  /** Without MSM on the way, no Doppler shift is lost. */
  @Test
  void theRinexCommandWritesWhatConvbinDoes() throws IOException {
    byte[] ubx = capture("semu-obs-nav");
    Run.bitcast(ubx, "rinex", "--from", "ubx", "--obs", folder.resolve("out.obs"), "-").succeeded();
    convbinOfUbx(ubx, GpsTime.of(LocalDateTime.of(2026, 4, 13, 14, 28)), "-TADJ=0");
    Map<Cell, Value> ours = RinexText.observations(folder.resolve("out.obs"));
    Map<Cell, Value> theirs = RinexText.observations(folder.resolve("ubx.obs"));
    assertThat(ours.keySet()).hasSizeGreaterThan(5000).isEqualTo(theirs.keySet());
    theirs.forEach(
        (cell, value) ->
            assertThat(ours.get(cell).number()).isCloseTo(value.number(), within(0.0011)));
  }

  private static boolean isShiftedZero(Cell cell, Value value, Map<Cell, Value> ours) {
    return cell.type().startsWith("L") && Math.abs(value.number()) < 2e7 && !ours.containsKey(cell);
  }

  @ParameterizedTest
  @CsvSource({
    "f9p-hiroshima-2023, 2023-09-19T11:44:00, CEGJR",
    "semu-obs-nav, 2026-04-13T14:28:00, CEGR",
    "semu-sfrbx-long, , CEG",
    "x20p-sfrbx-2026, , EG"
  })
  void ephemerides(String name, LocalDateTime start, String systems) throws IOException {
    byte[] rtcm = convert(capture(name), false);
    GpsTime near = start != null ? GpsTime.of(start) : timeOfAGalileoOrbit();
    assertSameEphemerides(forDebiansConvbin(capture(name)), rtcm, near, systems);
  }

  /** No capture has a geostationary BeiDou satellite, so these pages hold random terms. */
  @Test
  void beidouD2() throws IOException {
    ByteArrayOutputStream ubx = new ByteArrayOutputStream();
    for (int page = 0; page < 200; page++) {
      int hour = 3600 * (page / 10);
      ubx.writeBytes(UbxPages.beidouD2(page / 10, page % 10 + 1, 100_800 + hour, 100_800 + hour));
    }
    GpsTime near = new GpsTime(((1356 + 900) * 604_800L + 100_800) * 1000);
    assertSameEphemerides(ubx.toByteArray(), convert(ubx.toByteArray(), false), near, "C");
    assertThat(RinexText.ephemerides(folder.resolve("ubx.nav"))).hasSize(20);
  }

  /** A wrong term would leave the ranges of Galileo at odds with each other and with GPS. */
  @ParameterizedTest
  @ValueSource(strings = {"f9p-hiroshima-2023", "semu-obs-nav"})
  void galileoOrbitsFitTheCapturesOwnRanges(String name) throws IOException {
    convert(capture(name), false);
    Epoch epoch = epochs.get(epochs.size() / 2);
    List<PointPosition.Range> ranges = new ArrayList<>();
    String last = "";
    for (Observation signal : epoch.signals()) {
      Orbit orbit = orbits.get(signal.constellation() + " " + signal.satelliteNumber());
      if (orbit != null
          && signal.constellation() != Constellation.BEIDOU
          && !signal.satellite().equals(last)) {
        last = signal.satellite();
        double metres = signal.pseudorange().orElseThrow();
        Orbit.State sender = orbit.sending(metres, orbit.sinceToe(epoch.time().secondsOfWeek()));
        ranges.add(new PointPosition.Range(signal.constellation(), metres, sender));
      }
    }
    assertThat(ranges)
        .filteredOn(range -> range.system() == Constellation.GALILEO)
        .hasSizeGreaterThan(4);
    PointPosition position = PointPosition.of(ranges).orElseThrow();
    assertThat(position.satellites()).isEqualTo(ranges.size());
    assertThat(position.scatter()).isLessThan(5);
  }

  private void assertSameEphemerides(byte[] ubx, byte[] rtcm, GpsTime near, String systems)
      throws IOException {
    Convbin.run(rtcm, near, folder);
    convbinOfUbx(ubx, near, "-TADJ=0");
    Map<String, Ephemeris> ours = new HashMap<>();
    RinexText.ephemerides(folder.resolve("out.nav")).forEach(each -> ours.put(key(each), each));
    List<Ephemeris> theirs = RinexText.ephemerides(folder.resolve("ubx.nav"));
    // RTCM has no standard message for those.
    theirs.removeIf(each -> each.satellite().startsWith("S"));
    assertThat(theirs.stream().map(each -> each.satellite().substring(0, 1)).distinct().sorted())
        .containsExactly(systems.split(""));
    assertThat(ours.keySet()).containsAll(theirs.stream().map(UbxWithPeersTest::key).toList());
    for (Ephemeris expected : theirs) {
      List<Double> own = ours.get(key(expected)).numbers();
      for (int i = 0; i < expected.numbers().size(); i++) {
        double number = expected.numbers().get(i);
        char system = expected.satellite().charAt(0);
        // From UBX, convbin reads the fit flag of QZSS as if it were that of GPS.
        if (!isAboutReception(system, i) && !(system == 'J' && i == 28)) {
          assertThat(own.get(i))
              .as("number %d of %s", i, key(expected))
              .isCloseTo(number, within(Math.abs(number) * 1e-11));
        }
      }
    }
  }

  /** Of the numbers in a record, those that tell when and on which signal it was received. */
  private static boolean isAboutReception(char system, int index) {
    return index == (system == 'R' ? 2 : 27) || (system == 'E' && index == 20);
  }

  private static String key(Ephemeris ephemeris) {
    return ephemeris.satellite() + " " + ephemeris.time();
  }

  private GpsTime timeOfAGalileoOrbit() {
    KeplerEphemeris orbit =
        orbits.values().stream()
            .map(Orbit::ephemeris)
            .filter(each -> each.constellation() == Constellation.GALILEO)
            .findFirst()
            .orElseThrow();
    return new GpsTime(Math.round(((1024 + orbit.week()) * 604_800.0 + orbit.toe()) * 1000));
  }

  /**
   * Debian's convbin reads Galileo only with the ninth word of older firmware, and takes the pages
   * of newer signals for older ones.
   */
  private static byte[] forDebiansConvbin(byte[] ubx) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (FrameReader in = FrameReader.open(new ByteArrayInputStream(ubx), UbxFraming.FORMAT)) {
      for (Frame frame : in.frames()) {
        if (UbxMessage.decode(frame.payload()) instanceof NavigationWords page
            && page.system() == UbxFrames.GALILEO) {
          int[] words = page.words().stream().mapToInt(Long::intValue).toArray();
          if (page.signal() == 1 || page.signal() == 5) {
            out.writeBytes(
                UbxFrames.page(page.system(), page.satellite(), Arrays.copyOf(words, 9)));
          }
        } else {
          out.writeBytes(ByteBufUtil.getBytes(frame.content()));
        }
      }
    }
    return out.toByteArray();
  }

  private byte[] convert(byte[] ubx, boolean aligns) {
    ByteArrayOutputStream rtcm = new ByteArrayOutputStream();
    UbxConverter converter =
        UbxConverter.builder()
            .alignTime(aligns)
            .onEpoch(epochs::add)
            .onRtcm(message -> rtcm.writeBytes(message.toFrameBytes()))
            .onEphemeris(
                message -> {
                  if (message instanceof KeplerEphemeris orbit) {
                    orbits.put(orbit.constellation() + " " + orbit.satelliteId(), new Orbit(orbit));
                  }
                })
            .build();
    converter.add(Unpooled.wrappedBuffer(ubx));
    converter.finish();
    assertThat(converter.warnings())
        .doesNotContainKeys(UbxOmission.DAMAGED_PAGE, UbxOmission.UNKNOWN_SIGNAL);
    unsent = converter.count(UbxOmission.UNUSABLE_VALUE);
    return rtcm.toByteArray();
  }

  private void convbinOfUbx(byte[] ubx, GpsTime near, String option) throws IOException {
    Path in = Files.write(folder.resolve("in.ubx"), ubx);
    List<Object> command = new ArrayList<>(List.of(Needs.program("convbin"), in, "-ro", option));
    command.addAll(List.of("-r", "ubx", "-v", "3.04", "-od", "-os", "-f", "6"));
    command.addAll(List.of("-o", folder.resolve("ubx.obs"), "-n", folder.resolve("ubx.nav")));
    String start = near.toString();
    command.addAll(List.of("-tr", start.substring(0, 10).replace('-', '/'), start.substring(11)));
    Run.of(new byte[0], command.toArray()).succeeded();
  }

  private static byte[] capture(String name) throws IOException {
    return Files.readAllBytes(Needs.shared("formats/ubx/" + name + ".ubx"));
  }
}
