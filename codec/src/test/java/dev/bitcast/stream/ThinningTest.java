package dev.bitcast.stream;

import static dev.bitcast.stream.Repaired.capture;
import static dev.bitcast.stream.Repaired.msm;
import static dev.bitcast.stream.Repaired.only;
import static dev.bitcast.stream.Repaired.original;
import static dev.bitcast.stream.Repaired.other;
import static dev.bitcast.stream.Repaired.output;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochDecoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.rtcm.GpsEphemeris;
import dev.bitcast.rtcm.Msm;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.SsrOrbit;
import io.netty.channel.embedded.EmbeddedChannel;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThinningTest {
  /** Among them 15 leap seconds, GLONASS first, BeiDou, and 5 Hz. */
  @ParameterizedTest
  @CsvSource({
    "oem729-demo, 2022-12-13, 5",
    "novatel-legacy-2009, 2009-12-18, 5",
    "geopp-vrs-residuals, 2018-03-01, 15",
    "rtkbase-msm5-msm7, 2026-07-05, 2",
    "piksi-msm5-5hz, 2021-07-01, 1"
  })
  void keepsExactlyTheWholeEpochsOnTheGrid(String name, LocalDate date, int seconds) {
    List<String> wanted =
        epochs(original(name), date).stream()
            .filter(epoch -> epoch.time().millis() % (1000L * seconds) == 0)
            .map(ThinningTest::summary)
            .toList();
    assertThat(epochs(capture("epoch-interval " + seconds, name), date))
        .map(ThinningTest::summary)
        .hasSizeGreaterThan(5)
        .isEqualTo(wanted);
  }

  @ParameterizedTest
  @CsvSource({
    "3000 4000 6000 7000 10000, 6000 10000",
    "3999 4999 6000 9000 10001 11000, 4999 10001",
    "4300 5300 6300 9300 10300, 5300 10300",
    "604799000 0 1000 5000, 0 5000",
    "604799000 604800000 604801000 604805000, 604800000 604805000",
    "5000 6000 4000 5000 6000, 5000 5000"
  })
  void copesWithGapsOffsetsAndRestarts(String sent, String kept) {
    EmbeddedChannel channel = Repaired.channel("epoch-interval 5");
    for (String time : sent.split(" ", -1)) {
      channel.writeInbound(msm(1077, Integer.parseInt(time), true));
    }
    assertThat(String.join(" ", output(channel)).replaceAll("1077@| end", "")).isEqualTo(kept);
  }

  @Test
  void beidouInGpsTimeStaysWithItsEpochAcrossANewWeek() {
    List<Msm> kept = only(Msm.class, capture("epoch-interval 10", "gmsd-msm7-2012"));
    assertThat(kept).hasSize(4 * 26);
    for (int i = 0; i < kept.size(); i += 4) {
      assertThat(kept.subList(i, i + 4)).map(Msm::type).containsExactly(1077, 1087, 1117, 1127);
      assertThat(kept.get(i).epochTime() % 10).isZero();
    }
  }

  @Test
  void aStaleLeapSecondDoesNotSplitAnEpoch() {
    EmbeddedChannel channel = Repaired.channel("epoch-interval 5");
    for (int time = 17_000; time <= 22_000; time += 1000) {
      channel.writeInbound(msm(1087, time + 10_800_000 - 17_000, false), msm(1077, time, true));
    }
    assertThat(output(channel)).containsExactly("1087@10803000", "1077@20000 end");
  }

  @Test
  void aPeriodCountsInEpochTimeAndLetsAChangeThrough() {
    EmbeddedChannel channel = Repaired.channel("period 1005=10,4072=10; drop gps");
    StringBuilder passed = new StringBuilder();
    for (int second = 0; second <= 25; second++) {
      channel.writeInbound(
          msm(1077, 1000 * second, true),
          other(1005, second < 13 ? 1 : 2),
          other(4072, second),
          other(4072, 100 + second));
      List<String> frames = output(channel);
      passed.append(frames.isEmpty() ? "" : second + frames.toString());
    }
    assertThat(passed)
        .hasToString("0[1005, 4072, 4072]10[1005, 4072, 4072]13[1005]20[4072, 4072]23[1005]");
  }

  @Test
  void withoutObservationsAPeriodCountsInRealTime() {
    EmbeddedChannel channel = Repaired.channel("period 1019=10");
    for (int second = 0; second < 25; second++) {
      channel.writeInbound(other(1019, 1 << 18), other(1019, 2 << 18));
      assertThat(output(channel)).hasSize(second % 10 == 0 ? 2 : 0);
      channel.advanceTimeBy(1, SECONDS);
    }
  }

  @Test
  void everyDistinctEphemerisSurvives() {
    List<GpsEphemeris> sent = only(GpsEphemeris.class, original("icy-eph"));
    assertThat(only(GpsEphemeris.class, capture("period 1019=600", "icy-eph")))
        .hasSizeLessThan(sent.size() / 4)
        .hasSameElementsAs(sent);
  }

  @Test
  void correctionsAreThinnedByTheirOwnTime() {
    List<SsrOrbit> kept =
        only(SsrOrbit.class, capture("period 1057=10; keep 1057", "ssr-orbit-clock"));
    assertThat(IntStream.range(2, kept.size()))
        .hasSizeGreaterThan(5)
        .allMatch(i -> kept.get(i).epochTime() - kept.get(i - 1).epochTime() == 10);
  }

  private static String summary(Epoch epoch) {
    return epoch.time() + " " + epoch.signals().size();
  }

  private static List<Epoch> epochs(List<RtcmMessage> messages, LocalDate date) {
    GpsTime start = GpsTime.of(date.atTime(12, 0));
    EmbeddedChannel channel =
        new EmbeddedChannel(EpochDecoder.recorded(start).linger(Duration.ofHours(1)).build());
    messages.forEach(channel::writeInbound);
    channel.finish();
    return channel.inboundMessages().stream()
        .filter(Epoch.class::isInstance)
        .map(Epoch.class::cast)
        .toList();
  }
}
