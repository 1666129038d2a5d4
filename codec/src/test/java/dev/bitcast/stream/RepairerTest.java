package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.capture;
import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static dev.bitcast.stream.Repaired.parse;
import static dev.bitcast.stream.Repaired.repair;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.StationPosition;
import dev.bitcast.rtcm.SystemParameters;
import dev.bitcast.testing.SettableClock;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepairerTest {
  @Test
  void givesWhatAPipelineGives() {
    String settings = "drop navic; msm4 true; epoch-interval 2; period 1005=10; add 1008";

    assertThat(repair(parse(settings), original("oem729-demo")).messages())
        .isNotEmpty()
        .isEqualTo(capture(settings, "oem729-demo"));
  }

  @Test
  void holdsAnObservationUntilItIsOverdueAndLeavesTheCallersFrameAlone() {
    AtomicLong nanos = new AtomicLong();
    List<Boolean> ends = new ArrayList<>();
    Repairer repairer =
        parse("end-epochs true").repairer(out -> ends.add(out.endsEpoch()), nanos::get);
    RtcmFrame frame = msm(1074, 0, false);
    repairer.add(frame);
    assertThat(frame.release()).isFalse();

    nanos.set(999_000_000);
    repairer.passOnOverdue();
    assertThat(ends).isEmpty();
    nanos.set(1_000_000_000);
    repairer.passOnOverdue();
    assertThat(ends).containsExactly(true);
    assertThat(frame.refCnt()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          keep 1005,1074          | keep names 1074, which has not come; the stream has 1077
          keep 1005,1006,1077     | keep names 1006, which has not come; the stream has 1005
          keep 1005,1101-1107     | keep names 1101-1107, which has not come
          keep gps,sbas           | keep names SBAS, which has not come
          keep 1005,1071-1127,IRS |
          keep 1074; msm4 true    |
          keep 1008,1077; add 1008 |
          msm4 true               |
          msm4 true; drop glonass |
          msm4 true; drop 1020    | msm4 takes away the only source of the GLONASS frequency channels
          station-position 48,5,11 | station-position '48,5,11' is read as latitude 48
          """)
  void warnsOfWhatNeverComesOrIsTakenAway(String settings, String warning) {
    List<Repairer.Warning> warnings = repair(parse(settings), original("oem729-demo")).warnings();

    assertThat(warnings)
        .hasSize(warning == null ? 0 : 1)
        .allSatisfy(each -> assertThat(each.text()).startsWith(warning));
  }

  @Test
  void addsA1006AtTheBasesPlace() {
    List<StationPosition> sent = only(StationPosition.class, original("f9t-msm7"));
    StationPosition wanted = sent.get(0).toBuilder().type(1006).antennaHeight(1.5).build();

    assertThat(only(StationPosition.class, capture("antenna-height 1.5 m", "f9t-msm7")))
        .containsAll(sent)
        .filteredOn(position -> position.type() == 1006)
        .hasSize(3)
        .containsOnly(wanted);
  }

  @Test
  void replacesTheHeightInTheBasesOwn1006AndAddsNoOther() {
    List<StationPosition> sent = only(StationPosition.class, original("orgn-legacy"));

    assertThat(only(StationPosition.class, capture("antenna-height 0.25", "orgn-legacy")))
        .isEqualTo(
            sent.stream().map(each -> each.toBuilder().antennaHeight(0.25).build()).toList());
  }

  @Test
  void datesA1013ByEphemerides() {
    List<SystemParameters> added = only(SystemParameters.class, capture("add 1013", "oem729-demo"));

    assertThat(added).hasSizeBetween(5, 6);
    for (SystemParameters each : added) {
      assertThat(each.modifiedJulianDay())
          .isEqualTo(LocalDate.of(2022, 12, 13).getLong(JulianFields.MODIFIED_JULIAN_DAY));
      assertThat(each.secondsOfDay()).isBetween(69 * 60 + 22 - 18, 70 * 60 + 21 - 18);
      assertThat(each.leapSeconds()).hasValue(18);
    }
  }

  @Test
  void datesA1013ByTheClockOnlyIfTheObservationsAreOfThePresent() {
    SettableClock clock = new SettableClock(InspectedBase.START.plusSeconds(3));
    Repairs repairs = Repairs.builder().add(1013).clock(clock).leapSeconds(utc -> 19).build();
    List<RtcmMessage> base = InspectedBase.without(InspectedBase.seconds(0, 5), 1084);

    assertThat(only(SystemParameters.class, repair(repairs, base).messages()))
        .map(
            each -> each.modifiedJulianDay() + " " + each.secondsOfDay() + " " + each.leapSeconds())
        .containsExactly("61194 43199 OptionalInt[19]");

    clock.set(InspectedBase.START.plusSeconds(3600));
    Repaired.Result replay = repair(repairs, base);
    assertThat(replay.messages()).isEqualTo(base);
    assertThat(replay.warnings()).singleElement().asString().startsWith("add has no date");
  }
}
