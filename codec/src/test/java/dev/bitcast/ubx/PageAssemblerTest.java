package dev.bitcast.ubx;

import static dev.bitcast.testing.UbxFrames.epoch;
import static dev.bitcast.testing.UbxFrames.page;
import static dev.bitcast.testing.UbxPages.beidouD1;
import static dev.bitcast.testing.UbxPages.beidouD2;
import static dev.bitcast.testing.UbxPages.galileo;
import static dev.bitcast.testing.UbxPages.glonass;
import static dev.bitcast.testing.UbxPages.gps;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.rtcm.KeplerEphemeris;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.testing.UbxFrames;
import dev.bitcast.testing.UbxFrames.Bits;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class PageAssemblerTest {
  private final List<RtcmMessage> sent = new ArrayList<>();
  private final UbxConverter converter = UbxConverter.builder().onEphemeris(sent::add).build();

  @Test
  void gpsWaitsForAllOfANewIssue() {
    add(1, 3, n -> gps(1, n, 7170 + 6 * n, 10, 7200));
    add(1, 2, n -> gps(2, n, 7200 + 6 * n, 11, 14400));
    assertThat(sent).hasSize(1);
    add(gps(2, 3, 7218, 11, 14400));
    assertThat(sent).map(each -> ((KeplerEphemeris) each).toe()).containsExactly(7200.0, 14400.0);
    add(gps(3, 3, 7248, 12, 21600));
    assertThat(sent).hasSize(2);
    assertThat(converter.count(UbxOmission.MIXED_PAGES)).isOne();
  }

  @Test
  void anEphemerisIsRepeatedAsOftenAsTheSatelliteRepeatsIt() {
    for (int start : new int[] {0, 30, 60}) {
      add(1, 3, n -> gps(1, n, start + 6 * n, 10, 7200));
    }
    assertThat(sent).hasSize(3).containsOnly(sent.get(0));
  }

  @Test
  void pagesFromBeforeAnOutageAreNotUsedThoughTheIssueComesRoundAgain() {
    add(1, 2, n -> gps(1, n, 6 * n, 10, 7200));
    add(gps(2, 3, 86_418, 10, 93_600));
    add(galileo(1, 5, 0, 10, 600), galileo(1, 2, 0, 10, 600));
    add(galileo(2, 5, 76_800, 10, 77_400));
    for (int word : new int[] {4, 1, 3, 5}) {
      add(galileo(2, word, 76_830, 10, 77_400));
    }
    assertThat(sent).isEmpty();
    add(galileo(2, 2, 0, 10, 77_400));
    assertThat(sent).singleElement().returns(1046, RtcmMessage::type);
  }

  @Test
  void theReceiversTimeTellsOneWeekFromTheNext() {
    add(epoch(2300, 10), beidouD1(1, 1, 0, 0), beidouD1(1, 2, 0, 0));
    add(epoch(2301, 10), beidouD1(2, 3, 0, 0));
    assertThat(sent).isEmpty();
  }

  @Test
  void galileoNeedsOneIssueInAllWords() {
    add(1, 5, n -> galileo(1, n, 30, n == 3 ? 11 : 10, 600));
    assertThat(sent).isEmpty();
    assertThat(converter.count(UbxOmission.MIXED_PAGES)).isOne();
  }

  @Test
  void galileosHealthIsNotTakenFromBeforeANewIssue() {
    add(1, 5, n -> galileo(1, n, 30, 10, 600));
    add(1, 4, n -> galileo(2, n, 60, 11, 1200));
    assertThat(sent).hasSize(1);
    add(galileo(2, 5, 60, 11, 1200));
    assertThat(sent).hasSize(2);
  }

  @Test
  void beidouNeedsPagesOfOneRound() {
    add(1, 3, n -> beidouD1(1, n, n == 2 ? 30 : 60, 0));
    add(1, 10, n -> beidouD2(1, n, n == 5 ? 30 : 60, 0));
    assertThat(sent).isEmpty();
    add(1, 3, n -> beidouD1(1, n, 90, 0));
    add(1, 10, n -> beidouD2(1, n, 90, 0));
    assertThat(sent).map(each -> ((KeplerEphemeris) each).satelliteId()).containsExactly(7, 3);
  }

  @Test
  void glonassNeedsStringsOfOneFrame() {
    add(1, 4, n -> glonass(1, n, 100, n <= 2 ? 1 : 2));
    add(1, 2, n -> glonass(1, n, 101, 2));
    assertThat(sent).isEmpty();
    add(3, 4, n -> glonass(1, n, 101, 2));
    assertThat(sent).singleElement().returns(1020, RtcmMessage::type);
  }

  @Test
  void withoutFrameNumbersGlonassGoesByTheReceiversTime() {
    add(1, 4, n -> glonass(1, n, 0, 0));
    assertThat(converter.count(UbxOmission.UNKNOWN_PAGE)).isEqualTo(4);
    add(1, 4, n -> UbxFrames.join(epoch(2300, 2 * n + (n > 2 ? 30 : 0)), glonass(1, n, 0, 0)));
    assertThat(sent).isEmpty();
    add(1, 4, n -> UbxFrames.join(epoch(2300, 60 + 2 * n), glonass(1, n, 0, 0)));
    assertThat(sent).hasSize(1);
  }

  @Test
  void theWeekIsThatOfToe() {
    add(1, 3, n -> gps(1, n, 600_000 + 6 * n, 10, 0));
    add(1, 5, n -> galileo(1, n, 30, 10, 604_200));
    add(1, 3, n -> beidouD1(1, n, 604_740, 0));
    assertThat(sent).map(each -> ((KeplerEphemeris) each).week()).containsExactly(0, 1299, 901);
  }

  @Test
  void anyWrongDataBitIsCaught() {
    Bits bits = Bits.random(1);
    int flips =
        flipEach(UbxFrames.GPS, UbxFrames.gps(bits), 32 + 2, 32 + 26)
            + flipEach(UbxFrames.GALILEO, UbxFrames.galileo(bits), 2, 114)
            + flipEach(UbxFrames.BEIDOU, UbxFrames.beidou(bits), 9 * 32 + 2, 10 * 32)
            + flipEach(UbxFrames.GLONASS, UbxFrames.glonass(bits, 1, 1), 1, 77);
    assertThat(converter.count(UbxOmission.DAMAGED_PAGE)).isEqualTo(flips);
  }

  @Test
  void otherSignalsAreCountedAndNamed() {
    add(page(1, 137, new int[8]), page(4, 1, new int[3]), page(6, 255, new int[4]));
    assertThat(converter.warnings().get(UbxOmission.UNKNOWN_PAGE))
        .endsWith("not understood: 3 (GLONASS satellite 255, SBAS 1C, system 4)");
  }

  private int flipEach(int system, int[] words, int from, int to) {
    add(page(system, 7, words));
    for (int bit = from; bit < to; bit++) {
      int[] damaged = words.clone();
      damaged[bit / 32] ^= 0x80000000 >>> bit;
      add(page(system, 7, damaged));
    }
    return to - from;
  }

  private void add(int first, int last, IntFunction<byte[]> pages) {
    for (int number = first; number <= last; number++) {
      add(pages.apply(number));
    }
  }

  private void add(byte[]... frames) {
    converter.add(Unpooled.wrappedBuffer(frames));
  }
}
