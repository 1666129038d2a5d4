package dev.bitcast.gnss;

import static dev.bitcast.gnss.Messages.SUNDAY;
import static dev.bitcast.gnss.Messages.epochs;
import static dev.bitcast.gnss.Messages.legacy;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutagesTest {
  private static final long DAY = 86_400;
  private static final long MOSCOW = 3 * 3600 - 18;

  private static Msm at(int type, long second) {
    return msm(type, (double) Math.floorMod(second, 7 * DAY));
  }

  private static Msm glonass(long second) {
    long moscow = second + MOSCOW;
    return msm(1084, (double) (moscow % DAY)).toBuilder()
        .dayOfWeek((int) (moscow / DAY % 7))
        .build();
  }

  private static List<Long> seconds(RtcmMessage... messages) {
    return epochs(EpochDecoder.recorded(SUNDAY), messages).stream()
        .map(epoch -> (epoch.time().millis() - SUNDAY.millis()) / 1000)
        .toList();
  }

  private static void assertDatedRightly(long... times) {
    assertThat(seconds(LongStream.of(times).mapToObj(time -> at(1074, time)).toArray(Msm[]::new)))
        .isEqualTo(LongStream.of(times).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(longs = {2 * DAY, 4 * DAY, 6 * DAY + 43_200, -1, -600, -6 * 3600})
  void anOutageRunsForwardAndASmallStepBackStaysOne(long step) {
    assertDatedRightly(0, 1, 1 + step, 2 + step, 3 + step);
  }

  @Test
  void outagesAddUp() {
    assertDatedRightly(LongStream.range(0, 10).map(i -> i * 4 * DAY).toArray());
    assertDatedRightly(0, 1, 4 * DAY, 4 * DAY + 1, 7 * DAY, 7 * DAY + 1, 12 * DAY, 12 * DAY + 1);
  }

  @Test
  void strayTimesDoNotLoseTheWeek() {
    assertDatedRightly(0, 1, 2 * DAY, 2, 3, 5 * DAY, 5 * DAY + 1, 5 * DAY + 2, 4, 5);
  }

  @Test
  void stationsAndConstellationsOfOtherDaysDoNotPushEachOtherOn() {
    Msm[] mixed =
        LongStream.range(0, 30)
            .mapToObj(
                i ->
                    at(i % 3 == 2 ? 1094 : 1074, i - i % 3 * 40_000).toBuilder()
                        .stationId((int) i % 3 % 2)
                        .build())
            .toArray(Msm[]::new);

    assertThat(seconds(mixed)).endsWith(27L, 28L - 40_000, 29L - 80_000);
  }

  @Test
  void aConstellationThatIsNewAfterTheOutageJoinsItsEpoch() {
    assertThat(seconds(at(1074, 0), more(at(1074, 5 * DAY)), at(1094, 5 * DAY)))
        .containsExactly(0L, 5 * DAY);
  }

  @Test
  void glonassThatComesFirstAfterWholeDaysIsDatedByTheRestOfItsEpoch() {
    assertThat(
            seconds(
                legacy(1010, MOSCOW + 9, row -> {}),
                at(1074, 9),
                legacy(1010, MOSCOW, row -> {}),
                at(1074, 4 * DAY)))
        .containsExactly(9L, 4 * DAY);
  }

  @Test
  void glonassAloneFollowsItsDayOfTheWeek() {
    assertThat(
            seconds(
                glonass(0),
                glonass(1),
                glonass(4 * DAY),
                glonass(4 * DAY + 1),
                glonass(9 * DAY + 9000)))
        .containsExactly(0L, 1L, 4 * DAY, 4 * DAY + 1, 9 * DAY + 9000);
  }
}
