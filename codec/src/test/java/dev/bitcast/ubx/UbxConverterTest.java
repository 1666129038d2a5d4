package dev.bitcast.ubx;

import static dev.bitcast.testing.UbxFrames.GLONASS;
import static dev.bitcast.testing.UbxFrames.GPS;
import static dev.bitcast.testing.UbxFrames.epoch;
import static dev.bitcast.testing.UbxFrames.frame;
import static dev.bitcast.testing.UbxFrames.measurement;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.Observation;
import dev.bitcast.rtcm.RtcmMessage;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class UbxConverterTest {
  private static final double RANGE = 21_000_000;
  private static final double PHASE = RANGE * 1575.42e6 / 299_792_458;
  private static final int TRACKED = 7;

  private final List<Epoch> epochs = new ArrayList<>();
  private final List<RtcmMessage> rtcm = new ArrayList<>();
  private final UbxConverter.Builder settings =
      UbxConverter.builder().onEpoch(epochs::add).onRtcm(rtcm::add);
  private UbxConverter converter = settings.build();

  @Test
  void theLockTimeGoesOnWhereTheReceiversCounterStops() {
    add(g05(0, 64_000, TRACKED), g05(1, 64_500, TRACKED), g05(60, 64_500, TRACKED));
    assertThat(signals())
        .map(each -> each.lockTime().orElseThrow())
        .containsExactly(64., 65., 124.);
    assertThat(signals()).map(Observation::slip).containsExactly(true, false, false);
  }

  @Test
  void aLockThatIsShorterThanAGapIsASlipThoughItHasGrown() {
    add(g05(0, 2000, TRACKED), g05(10, 5000, TRACKED), g05(11, 6000, TRACKED));
    add(g05(100, 64_500, TRACKED));
    assertThat(signals()).map(Observation::slip).containsExactly(true, true, false, true);
  }

  @Test
  void aSlipInAnEpochWithoutAPhaseMarksTheNextPhase() {
    add(g05(0, 9000, TRACKED), g05(1, 0, 1), g05(2, 1000, TRACKED), g05(3, 2000, TRACKED));
    assertThat(signals().get(1).phase()).isEmpty();
    assertThat(signals()).map(Observation::slip).containsExactly(true, false, true, false);
  }

  @Test
  void takingOffHalfACycleIsASlipAndResolvingItAloneIsNot() {
    add(g05(0, 1000, 3), g05(1, 2000, TRACKED), g05(2, 3000, TRACKED | 8));
    assertThat(signals()).map(Observation::halfCycleAmbiguity).containsExactly(true, false, false);
    assertThat(signals()).map(Observation::slip).containsExactly(true, false, true);
    assertThat(signals().get(2).lockTime()).hasValue(0);
  }

  @Test
  void aligningChangesTheClockInEveryRangeAlsoAcrossTheWeeksEnd() {
    converter = settings.alignTime(true).build();
    add(g05(604_799.992, 1000, TRACKED));
    assertThat(epochs.get(0).time().week()).isEqualTo(2301);
    assertThat(epochs.get(0).time().secondsOfWeek()).isZero();
    assertThat(signals().get(0).pseudorange()).hasValueCloseTo(RANGE + 2_398_339.664, within(1e-6));
    assertThat(signals().get(0).phase()).hasValueCloseTo(PHASE + 12_603_360, within(1e-6));
  }

  @Test
  void aligningKeepsFasterEpochsApart() {
    converter = settings.alignTime(true).build();
    add(g05(0.992, 1000, TRACKED), g05(1.192, 1200, TRACKED), g05(1.217, 1225, TRACKED));
    assertThat(epochs).map(each -> each.time().secondsOfWeek()).containsExactly(1.0, 1.2, 1.217);
  }

  @Test
  void aTimeTagBetweenMillisecondsIsAlwaysMoved() {
    add(g05(5.0001, 1000, TRACKED));
    assertThat(signals().get(0).pseudorange()).hasValueCloseTo(RANGE - 29_979.2458, within(1e-4));
  }

  @Test
  void whatCannotBeUsedIsCountedAndTheRestGoesOn() {
    byte[] good = measurement(GPS, 5, 0, RANGE, PHASE, 1000, TRACKED);
    byte[] noisy = measurement(GPS, 6, 0, RANGE, PHASE, 1000, TRACKED);
    noisy[28] = 6;
    byte[] noSlot = measurement(GLONASS, 255, 0, RANGE, PHASE, 1000, TRACKED);
    byte[] noNumber = measurement(GPS, 7, 0, Double.NaN, PHASE, 1000, TRACKED);
    add(epoch(0, 1, good), epoch(2300, 1, good, good, noisy, noSlot, noNumber));
    add(epoch(2300, 1, good), frame(0x0215, new byte[5]), frame(0x0107, new byte[92]));
    assertThat(epochs.get(0).signals())
        .map(Observation::satellite)
        .containsExactly("G05", "G06", "G07");
    assertThat(converter.warnings().values())
        .containsExactly(
            "left out messages other than RXM-RAWX and RXM-SFRBX: 1 (0x0107)",
            "left out malformed messages: 1 (0x0215)",
            "left out epochs without a time of their own: 2",
            "left out measurements of unknown or repeated signals: 2 (GLONASS satellite 255, GPS 1C)",
            "left out phases that the receiver rates as too noisy: 1",
            "left out values that are out of range: 1");
  }

  @Test
  void aCutFrameOrAFalseHeaderHoldsNothingUp() {
    byte[] falseHeader = {(byte) 0xB5, 0x62, 1, 1, 0, 0x30};
    add(falseHeader, "$GNGGA,*00\r\n".getBytes(US_ASCII), g05(0, 1000, TRACKED));
    assertThat(epochs).hasSize(1);
    add(rtcm.get(0).toFrameBytes(), Arrays.copyOf(g05(1, 2000, TRACKED), 30));
    add(falseHeader, g05(2, 3000, TRACKED));
    assertThat(rtcm).map(RtcmMessage::type).containsExactly(1077, 1077);
    assertThat(converter.count(UbxOmission.SKIPPED_BYTES))
        .isEqualTo(6 + 12 + rtcm.get(0).toFrameBytes().length + 30 + 6);
  }

  private static byte[] g05(double seconds, int lock, int status) {
    return epoch(2300, seconds, measurement(GPS, 5, 0, RANGE, PHASE, lock, status));
  }

  private List<Observation> signals() {
    return epochs.stream().map(each -> each.signals().get(0)).toList();
  }

  private void add(byte[]... parts) {
    converter.add(Unpooled.wrappedBuffer(parts));
  }
}
