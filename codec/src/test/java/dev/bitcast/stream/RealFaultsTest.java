package dev.bitcast.stream;

import static dev.bitcast.stream.InspectedBase.bytes;
import static dev.bitcast.stream.InspectedBase.edited;
import static dev.bitcast.stream.InspectedBase.inspect;
import static dev.bitcast.stream.InspectedBase.only;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochAssembler;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.testing.Corpus;
import dev.bitcast.testing.Needs;
import dev.bitcast.testing.SettableClock;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inspects real receivers' streams that have a fault, or were given one. */
class RealFaultsTest {
  private static final Pattern COMMAND = Pattern.compile("relay --([a-z0-9-]+)( [\\dA-Z,]+)?");

  private static Path fault(String name) {
    return Needs.shared("faults/streams").resolve(name + ".rtcm3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          healthy                 |
          slip-in-epoch-3         |
          glonass-msm4-no-channel |
          rover-and-base          | MIXED_STATION_IDS!
          no-phase                | NO_PHASE!
          glonass-without-phase   | LEGACY_AND_MSM NO_PHASE
          msm3-only               | NO_RANGES!
          half-the-epochs-lost    | LOST_EPOCHS!
          epoch-every-15s         | SLOW_EPOCHS
          off-second-time-tags    | OFF_SECOND
          doppler-flipped         | FLIPPED_DOPPLER
          gap-4days               | GAPS
          """)
  void findsTheFault(String name, String kinds) throws IOException {
    assertThat(inspect(Unpooled.wrappedBuffer(Files.readAllBytes(fault(name)))).findings())
        .map(each -> each.kind() + (each.serious() ? "!" : ""))
        .containsExactly(kinds == null ? new String[0] : kinds.split(" ", -1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"oem729-demo", "f9r-ubx-msm5", "novatel-legacy-2009", "alloy-msm7"})
  void thePseudorangesShowAPositionThatIsWrong(String capture) {
    List<RtcmMessage> sent = Repaired.original(capture);
    for (int metres : new int[] {0, 70, 130, 20_000}) {
      StreamReport report =
          inspect(edited(sent, StationPosition.class, at -> movedEast(at, metres)));
      List<Finding> serious = report.findings().stream().filter(Finding::serious).toList();

      assertThat(report.positionError()).hasValueCloseTo((double) metres, within(15.0));
      assertThat(serious).map(Finding::kind).hasSize(metres > 100 ? 1 : 0);
      assertThat(serious)
          .allMatch(each -> each.kind() == Finding.Kind.WRONG_POSITION)
          .allMatch(each -> each.evidence().matches(".*about (1[234]0 m|20 km).*"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1019", "1045,1046"})
  void oneConstellationsEphemeridesAreEnoughAlsoForSamples(String dropped) {
    StreamInspector inspector = StreamInspector.sampling(new SettableClock(InspectedBase.START));
    List<RtcmMessage> sent = Repaired.capture("drop " + dropped, "oem729-demo");
    inspector.add(bytes(edited(sent, StationPosition.class, at -> movedEast(at, 500))));

    assertThat(inspector.findings()).map(Finding::kind).contains(Finding.Kind.WRONG_POSITION);
    inspector.add(bytes(sent.subList(0, 100)));
    assertThat(inspector.findings()).map(Finding::kind).doesNotContain(Finding.Kind.WRONG_POSITION);
  }

  @ParameterizedTest
  @CsvSource({"true, NO_PHASE", "false, LOST_LOCK"})
  void oneSignalWithoutPhaseOrLockIsAWarningThatNamesIt(boolean losesPhase, Finding.Kind kind) {
    List<RtcmMessage> sent = new ArrayList<>();
    EpochAssembler epochs =
        EpochDecoder.recorded(new GpsTime(1L << 40))
            .assembler(
                epoch ->
                    sent.addAll(
                        new EpochEncoder(7)
                            .toMessages(
                                Epoch.of(
                                    epoch.time(),
                                    0,
                                    epoch.signals().stream()
                                        .map(each -> withoutL2(each, losesPhase))
                                        .toList()))));
    Repaired.capture("keep 1077", "oem729-demo").stream().limit(20).forEach(epochs::add);

    only(inspect(sent), kind, false);
    assertThat(inspect(sent).findings().get(0).summary()).startsWith("GPS 2W");
  }

  private static Observation withoutL2(Observation signal, boolean losesPhase) {
    if (!signal.code().equals("2W")) {
      return signal;
    }
    return losesPhase
        ? Observation.builder(signal.constellation(), signal.satelliteNumber(), "2W")
            .pseudorange(signal.pseudorange().orElseThrow())
            .build()
        : signal.toBuilder().lockTime(0).build();
  }

  @Test
  void ephemeridesOfAnotherDayAccuseNobody() {
    List<RtcmMessage> sent =
        InspectedBase.both(
            Repaired.original("icy-eph"), Repaired.capture("drop 1019,1045,1046", "oem729-demo"));

    assertThat(inspect(sent).findings()).isEmpty();
    assertThat(inspect(sent).positionError()).isEmpty();
  }

  private static StationPosition movedEast(StationPosition at, double metres) {
    double turn = metres / Math.hypot(at.ecefX(), at.ecefY());
    return at.toBuilder()
        .ecefX(at.ecefX() - turn * at.ecefY())
        .ecefY(at.ecefY() + turn * at.ecefX())
        .build();
  }

  @Test
  void everyRemedyThatIsACommandMendsItsFaultAndTakesNothingAway() throws IOException {
    List<byte[]> streams = new ArrayList<>();
    try (Stream<Path> files = Files.list(fault("healthy").getParent())) {
      for (Path file : files.toList()) {
        streams.add(Files.readAllBytes(file));
      }
    }
    Corpus.names().stream()
        .filter(name -> !name.contains("/"))
        .map(Corpus::bytes)
        .filter(bytes -> bytes.length < 300_000)
        .forEach(streams::add);
    List<List<RtcmMessage>> inputs =
        new ArrayList<>(streams.stream().map(Repaired::messages).toList());
    List<RtcmMessage> minute = InspectedBase.seconds(0, 60);
    inputs.add(InspectedBase.without(minute, 1094));
    inputs.add(edited(minute, StationPosition.class, at -> at.toBuilder().stationId(9).build()));
    List<String> applied = new ArrayList<>();
    inputs.forEach(input -> applied.addAll(applyRemedies(input)));

    assertThat(applied)
        .contains("drop", "end-epochs", "station-id", "station-position", "receiver");
  }

  private static List<String> applyRemedies(List<RtcmMessage> input) {
    List<String> applied = new ArrayList<>();
    StreamReport before = inspect(input);
    for (Finding finding : before.findings()) {
      for (Matcher command = COMMAND.matcher(finding.remedy()); command.find(); ) {
        String name = command.group(1);
        String value = command.group(2) == null ? "true" : command.group(2).strip();
        Repairs repairs =
            Repairs.builder().set(name, value.replace("LAT,LON,HEIGHT", "48.0,11.0,500")).build();
        List<RtcmMessage> output = Repaired.repair(repairs, input).messages();
        StreamReport after = inspect(output);

        assertThat(after.findings())
            .as("%s", finding)
            .map(Finding::kind)
            .doesNotContain(finding.kind());
        assertThat(satellites(after)).as("%s", finding).containsAll(satellites(before));
        assertThat(places(output)).as("%s", finding).containsAll(places(input));
        applied.add(name);
      }
    }
    return applied;
  }

  private static Set<String> satellites(StreamReport report) {
    return report.signals().stream().map(Observation::satellite).collect(Collectors.toSet());
  }

  private static Set<Double> places(List<RtcmMessage> messages) {
    return Repaired.only(StationPosition.class, messages).stream()
        .map(StationPosition::ecefX)
        .collect(Collectors.toSet());
  }

  @ParameterizedTest
  @CsvSource({"spartn/pp-mqtt-2024.spartn, SPARTN", "sbf.bin, SBF"})
  void namesAnotherFormatAndClaimsNoDamage(String file, String name) throws IOException {
    StreamReport report =
        inspect(Unpooled.wrappedBuffer(Files.readAllBytes(Needs.shared("formats/" + file))));

    only(report, Finding.Kind.NOT_RTCM3, true);
    assertThat(report.findings().get(0).remedy()).contains(name);
    assertThat(report.crcFailures()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"icy-eph", "ssr-orbit-clock", "madoca-ssr", "igs-ssr-4076"})
  void aLiveStreamWithoutObservationsMayBeHealthy(String capture) {
    SettableClock clock = new SettableClock(InspectedBase.START);
    StreamInspector inspector = StreamInspector.sampling(clock);
    for (RtcmMessage message : Repaired.original(capture)) {
      clock.set(clock.instant().plusSeconds(1));
      inspector.add(bytes(List.of(message)));
      assertThat(inspector.findings()).isEmpty();
    }
  }
}
