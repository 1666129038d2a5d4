package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.capture;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Msm4ConverterTest {
  private static final double RANGE_STEP = 299792.458 / (1 << 24);
  private static final double PHASE_STEP = 299792.458 / (1 << 29);

  @ParameterizedTest
  @CsvSource({
    // pseudorange, phase, lock and C/N0 of MSM7, and then of MSM4
    "-524288, -8388608,    0,    0, -16384, -2097152,  0,  0",
    "-524287, -8388607,   31,    1, -16383, -2097151,  0,  1",
    "-524272, -8388606,   32,   23, -16383, -2097151,  1,  1",
    " 524287,  8388607,  704, 1023,  16383,  2097151, 15, 63",
    " 524272,  8388606,  479, 1015,  16383,  2097151, 14, 63",
    "     17,        3,  480,  728,      1,        1, 15, 46",
    "    -17,       -3,   63,  727,     -1,       -1,  1, 45",
    "    -15,       -1,   64,   24,      0,        0,  2,  2",
    "     48,       -6, 1023,   16,      2,       -2, 15,  1"
  })
  void narrowsEachField(
      int range, int phase, int lock, int cn0, int range4, int phase4, int lock4, int cn04) {
    byte[] payload = new byte[36];
    BitView in = BitView.of(payload);
    in.setBits(0, 1077, 12);
    in.setBits(73, 1, 1);
    in.setBits(138, 1, 1);
    in.setBits(169, 1, 1);
    in.setBits(170, 255, 8);
    in.setBits(182, 1000, 10);
    in.setSignedBits(206, range, 20);
    in.setSignedBits(226, phase, 24);
    in.setBits(250, lock, 10);
    in.setBits(260, 1, 1);
    in.setBits(261, cn0, 10);
    EmbeddedChannel channel = Repaired.channel("msm4 true");
    channel.writeInbound(RtcmFrame.of(payload));
    RtcmFrame frame = channel.readInbound();
    BitView out = BitView.of(frame.payload());
    assertThat(frame.payloadSize()).isEqualTo(30);
    assertThat(
            new long[] {
              out.getBits(0, 12),
              out.getBits(170, 8),
              out.getBits(178, 10),
              out.getSignedBits(188, 15),
              out.getSignedBits(203, 22),
              out.getBits(225, 4),
              out.getBits(229, 1),
              out.getBits(230, 6)
            })
        .containsExactly(1074, 255, 1000, range4, phase4, lock4, 1, cn04);
    frame.release();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "oem729-demo",
        "gmsd-msm7-2012",
        "f9t-msm7",
        "javad-msm7",
        "jenoba-msm5",
        "teseo-proprietary",
        "icy-msm4-sbas"
      })
  void keepsEveryValueOfACaptureWithinHalfAStep(String name) {
    List<Msm> before = only(Msm.class, original(name));
    List<Msm> after = only(Msm.class, capture("msm4 true", name));
    assertThat(after).isNotEmpty().hasSameSizeAs(before);
    for (int i = 0; i < before.size(); i++) {
      Msm from = before.get(i);
      Msm to = after.get(i);
      assertThat(to.level()).isEqualTo(4);
      assertThat(header(to)).isEqualTo(header(from));
      for (int cell = 0; cell < from.signals().size(); cell++) {
        Msm.Signal fine = from.signals().get(cell);
        Msm.Signal coarse = to.signals().get(cell);
        assertNear(coarse.finePseudorange(), fine.finePseudorange(), RANGE_STEP);
        assertNear(coarse.finePhaseRange(), fine.finePhaseRange(), PHASE_STEP);
        assertNear(coarse.cn0(), fine.cn0(), 1);
        assertThat(coarse.halfCycleAmbiguity()).isEqualTo(fine.halfCycleAmbiguity());
      }
    }
  }

  @Test
  void aBaseThatSendsTwoLevelsGivesEachSignalOnceWithTheSameLockTimes() {
    String name = "rtkbase-msm5-msm7";
    List<Msm> fromFive = only(Msm.class, capture("msm4 true; keep 1075,1085,1095,1125", name));
    List<Msm> fromSeven = only(Msm.class, capture("msm4 true; keep 1077,1087,1097,1127", name));
    assertThat(locks(fromSeven)).isNotEmpty().isEqualTo(locks(fromFive));
    assertThat(only(Msm.class, capture("msm4 true; drop sbas", name))).hasSameSizeAs(fromFive);
  }

  private static List<Integer> locks(List<Msm> messages) {
    return messages.stream()
        .flatMap(message -> message.signals().stream())
        .map(signal -> signal.lockTimeIndicator().orElseThrow())
        .toList();
  }

  private static List<Object> header(Msm message) {
    return List.of(
        message.constellation(),
        message.stationId(),
        message.epochTime(),
        message.multipleMessage(),
        message.satellites().stream()
            .map(one -> List.of(one.id(), one.wholeRange(), one.partialRange()))
            .toList(),
        message.signals().stream().map(one -> one.satelliteId() + "/" + one.signalId()).toList());
  }

  private static void assertNear(OptionalDouble coarse, OptionalDouble fine, double step) {
    assertThat(coarse.isPresent()).isEqualTo(fine.isPresent());
    assertThat(Math.abs(coarse.orElse(0) - fine.orElse(0))).isLessThan(0.5001 * step);
  }
}
