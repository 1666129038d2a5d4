package dev.bitcast.gnss;

import static dev.bitcast.gnss.Messages.legacy;
import static dev.bitcast.gnss.Messages.more;
import static dev.bitcast.gnss.Messages.msm;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.internal.EpochBorders;
import dev.bitcast.gnss.internal.ObservationHeader;
import dev.bitcast.gnss.internal.ObservationTimes;
import dev.bitcast.gnss.internal.StreamClock;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of time that codec, client and server share. */
class StreamTimeTest {
  private static final RtcmMessage BEIDOU_BELOW_ZERO = msm(1124, ((1 << 30) - 9000) / 1000.0);

  private static RtcmFrame frame(RtcmMessage message) {
    byte[] bytes = message.toFrameBytes();
    return RtcmFrame.of(Arrays.copyOfRange(bytes, 3, bytes.length - 3));
  }

  private static List<Boolean> borders(EpochBorders borders, RtcmMessage... messages) {
    return Stream.of(messages).map(message -> borders.startsAnother(frame(message))).toList();
  }

  private static List<Long> times(StreamClock clock, RtcmMessage... messages) {
    return Stream.of(messages).map(message -> clock.next(frame(message))).toList();
  }

  @Test
  void aFrameAndItsMessageHaveTheSameHeader() {
    RtcmMessage friday = msm(1087, 5).toBuilder().dayOfWeek(5).build();

    assertThat(List.of(more(msm(1074, 7)), friday, legacy(1010, 9, row -> {}), BEIDOU_BELOW_ZERO))
        .allSatisfy(
            message ->
                assertThat(ObservationHeader.of(frame(message)))
                    .isNotNull()
                    .isEqualTo(ObservationHeader.of(message)));
  }

  @Test
  void aBeidouTimeBelowZeroIsEarlyInTheGpsWeek() {
    assertThat(new ObservationTimes(18).next(ObservationHeader.of(BEIDOU_BELOW_ZERO)))
        .isEqualTo(5000);
  }

  @Test
  void aStreamWithoutFlagsThatIsJoinedInsideAnEpochFindsItsBordersByTheCallersLeapSeconds() {
    RtcmMessage[] sent = {
      more(msm(1084, 10_800)), more(msm(1074, 20)), more(msm(1084, 10_801)), more(msm(1074, 21))
    };

    assertThat(borders(new EpochBorders(19), sent)).containsExactly(false, false, false, true);
    assertThat(borders(new EpochBorders(18), sent)).containsExactly(false, false, true, false);
  }

  @Test
  void anEpochThatNeverEndsIsCut() {
    EpochBorders borders = new EpochBorders();
    assertThat(borders.overflows(1 << 20)).as("between epochs").isFalse();
    borders(borders, more(msm(1074, 0)));

    assertThat(borders.overflows(EpochBorders.MAX_EPOCH_BYTES)).isFalse();
    assertThat(borders.overflows(1)).isTrue();
    assertThat(borders.isInEpoch()).isFalse();
  }

  @Test
  void theClockIsMovedNeitherByAConstellationOutOfStepNorByTheEndOfTheWeek() {
    StreamClock clock = StreamClock.ofMessages(60_000);

    assertThat(
            times(
                clock,
                msm(1074, 604_799),
                msm(1084, 77),
                msm(1074, 1),
                msm(1084, 79),
                msm(1074, 500),
                msm(1074, 501)))
        .containsExactly(0L, 0L, 2000L, 2000L, 2000L, 3000L);
  }

  @Test
  void theClockForIntervalsTicksWhileNoObservationsCome() {
    AtomicLong nanos = new AtomicLong();
    StreamClock clock = StreamClock.forIntervals(nanos::get, 18);
    times(clock, msm(1074, 0));
    nanos.set(30_000_000_000L);

    assertThat(clock.next(RtcmFrame.of(new byte[0]))).isEqualTo(30_000);
    assertThat(times(clock, msm(1074, 1), msm(1074, 2))).containsExactly(30_000L, 31_000L);
  }
}
