package dev.bitcast.gnss;

import static dev.bitcast.gnss.Messages.SUNDAY;
import static dev.bitcast.gnss.Messages.blank;
import static dev.bitcast.gnss.Messages.epochs;
import static dev.bitcast.gnss.Messages.legacy;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static dev.bitcast.gnss.Messages.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.BeidouEphemeris;
import dev.bitcast.rtcm.GalileoEphemeris;
import dev.bitcast.rtcm.GpsEphemeris;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.NavicEphemeris;
import dev.bitcast.rtcm.QzssEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SystemParameters;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EpochTimesTest {
  private static final Clock TODAY =
      Clock.fixed(Instant.parse("2026-06-03T12:00:00Z"), ZoneOffset.UTC);

  private static List<String> times(EpochDecoder.Builder decoder, RtcmMessage... messages) {
    return epochs(decoder, messages).stream().map(epoch -> epoch.time().toString()).toList();
  }

  private static RecordingSurvey survey(RtcmMessage... messages) {
    RecordingSurvey survey = new RecordingSurvey(TODAY);
    assertThat(messages).allMatch(survey::add);
    return survey;
  }

  @Test
  void aRecordingIsDatedByItsReferenceAndALiveStreamByItsClock() {
    assertThat(times(EpochDecoder.recorded(SUNDAY), msm(1074, 604_799), msm(1074, 0)))
        .containsExactly("2024-03-16T23:59:59.000", "2024-03-17T00:00:00.000");
    assertThat(times(EpochDecoder.live(TODAY), msm(1074, 3.5 * 86_400)))
        .containsExactly("2026-06-03T12:00:00.000");
  }

  @Test
  void theReferenceFollowsARecordingOfManyWeeks() {
    Msm[] daily =
        IntStream.range(0, 20).mapToObj(day -> msm(1074, day % 7 * 86_400)).toArray(Msm[]::new);

    assertThat(times(EpochDecoder.recorded(SUNDAY), daily)).endsWith("2024-04-05T00:00:00.000");
  }

  @Test
  void eachSystemCountsWeeksFromItsOwnStartAndWraps() {
    // 2024-03-17 starts GPS week 2306.
    List<RtcmMessage> ephemerides =
        List.of(
            blank(1019, GpsEphemeris.class).toBuilder().week(2306 - 2048).toe(7200).build(),
            blank(1044, QzssEphemeris.class).toBuilder().week(2306 - 2048).toe(7200).build(),
            blank(1041, NavicEphemeris.class).toBuilder().week(2306 - 2048).toe(7200).build(),
            blank(1046, GalileoEphemeris.class).toBuilder().week(2306 - 1024).toe(7200).build(),
            blank(1042, BeidouEphemeris.class).toBuilder().week(2306 - 1356).toe(7200).build());

    assertThat(ephemerides)
        .map(ephemeris -> survey(msm(1074, 3600), ephemeris).start().orElseThrow())
        .containsOnly(time("2024-03-17T01:00:00"));
  }

  @Test
  void aDateThatDoesNotWrapTellsTheEra() {
    RtcmMessage week1282 = blank(1019, GpsEphemeris.class).toBuilder().week(258).toe(7200).build();
    RtcmMessage day =
        blank(1013, SystemParameters.class).toBuilder().modifiedJulianDay(53_218).build();

    assertThat(survey(msm(1074, 3600), week1282, day).start())
        .hasValue(time("2004-08-01T01:00:00"));
  }

  @Test
  void withoutADateTheGuessIsInThePastWeek() {
    Msm friday = msm(1074, 5 * 86_400);
    RecordingSurvey survey = survey(friday);

    assertThat(survey.start()).isEmpty();
    assertThat(times(survey.decoder(), friday)).containsExactly("2026-05-29T00:00:00.000");
  }

  @Test
  void beidouIsStillInTheOldWeekWhenGpsStartsTheNewOne() {
    assertThat(times(EpochDecoder.recorded(SUNDAY), more(msm(1074, 5)), msm(1124, 604_791)))
        .containsExactly("2024-03-17T00:00:05.000");
  }

  @Test
  void aBeidouTimeThatWasSentBelowZeroIsInTheOldWeek() {
    Msm minusNine = msm(1124, ((1 << 30) - 9000) / 1000.0);

    assertThat(epochs(EpochDecoder.recorded(SUNDAY), more(msm(1074, 5)), minusNine))
        .singleElement()
        .satisfies(epoch -> assertThat(epoch.signals()).hasSize(2));
  }

  @Test
  void theGlonassDayChangesAtNineInTheEveningOfUtc() {
    EpochDecoder.Builder decoder = EpochDecoder.recorded(time("2024-03-17T20:00:00"));
    String[] expected = {"2024-03-17T21:00:17.000", "2024-03-17T21:00:18.000"};

    assertThat(times(decoder, legacy(1010, 86_399, row -> {}), legacy(1010, 0, row -> {})))
        .containsExactly(expected);
    assertThat(times(decoder, msm(1084, 86_399), msm(1084, 0))).containsExactly(expected);
  }

  @Test
  void theGlonassDayOfTheWeekIsUsedWhereNothingElseTells() {
    Msm tuesday = msm(1084, 4 * 3600).toBuilder().dayOfWeek(2).build();

    assertThat(times(EpochDecoder.recorded(SUNDAY), tuesday))
        .containsExactly("2024-03-19T01:00:18.000");
  }

  @Test
  void aNewLeapSecondSplitsEpochsUntilTheTableIsReplaced() {
    RtcmMessage[] sent = {more(msm(1074, 19)), msm(1084, 3 * 3600)};

    assertThat(times(EpochDecoder.recorded(SUNDAY), sent)).hasSize(2);
    assertThat(times(EpochDecoder.recorded(SUNDAY).leapSeconds(utc -> 19), sent))
        .containsExactly("2024-03-17T00:00:19.000");
  }

  @Test
  void theBuiltInTableChangesAtMidnightOfUtc() {
    assertThat(LeapSeconds.builtIn().at(Instant.parse("2016-12-31T23:59:59Z"))).isEqualTo(17);
    assertThat(LeapSeconds.builtIn().at(Instant.parse("2017-01-01T00:00:00Z"))).isEqualTo(18);
  }
}
