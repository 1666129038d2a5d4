package dev.bitcast.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.gnss.Constellation;
import dev.bitcast.gnss.Epoch;
import dev.bitcast.gnss.EpochEncoder;
import dev.bitcast.gnss.GpsTime;
import dev.bitcast.gnss.Observation;
import dev.bitcast.testing.Corpus;
import java.io.ByteArrayOutputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DecodeEpochsTest {
  private static Run epochs(String capture, String... options) {
    Stream<Object> start = Stream.of("decode", "--format", "epochs", Corpus.path(capture));
    return Run.bitcast(Stream.concat(start, Stream.of(options)).toArray());
  }

  @Test
  void aCaptureDatesItselfAndWhatItLacksIsNull() {
    Run run = epochs("icy-glo-day-rollover").succeeded();

    assertThat(run.out())
        .hasLineCount(7)
        .startsWith("{\"time\":\"2017-07-28T21:43:11.000\",\"stationId\":")
        .contains("\"doppler\":null")
        .doesNotContain("\"doppler\":0");
    assertThat(run.err()).doesNotContain("guess");
  }

  @Test
  void saysWhenTheWeekIsAGuessAndTakesADateNearby() {
    Run dated = epochs("f9t-msm7", "--date", "2019-10-15").succeeded();

    assertThat(epochs("f9t-msm7").succeeded().err()).contains("is a guess; --date sets it");
    assertThat(dated.out()).startsWith("{\"time\":\"2019-10-17T08:13:47.001\"");
    assertThat(dated.err()).doesNotContain("guess");
  }

  @Test
  void followsADateThatTheCaptureContradictsAndSaysSo() {
    Run run = epochs("oem729-demo", "--date", "2023-01-03", "--type", "1097").succeeded();

    assertThat(run.out()).startsWith("{\"time\":\"2023-01-03T01:09").doesNotContain("\"G");
    assertThat(run.err()).contains("it is from 2022-12-13, but --date is followed");
  }

  /** Two GPS and GLONASS satellites that approach at 500 m/s, and slip in the third epoch. */
  private static byte[] stream(int level, int dopplerSign) {
    EpochEncoder encoder = new EpochEncoder(level);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int second = 0; second < 4; second++) {
      List<Observation> signals = new ArrayList<>();
      for (Constellation system : List.of(Constellation.GPS, Constellation.GLONASS)) {
        for (int id = 1; id <= 2; id++) {
          Observation.Builder signal = Observation.builder(system, id, "1C");
          double range = 2e7 - 500 * second;
          double wavelength = system.wavelength("1C", -4);
          (system == Constellation.GLONASS ? signal.frequencyChannel(-4) : signal)
              .pseudorange(range)
              .phase(range / wavelength)
              .doppler(dopplerSign * 500 / wavelength)
              .lockTime(second == 2 ? 0 : 600);
          signals.add(signal.build());
        }
      }
      GpsTime time = GpsTime.of(LocalDateTime.of(2024, 3, 18, 0, 0, second));
      encoder
          .toMessages(Epoch.of(time, 0, signals))
          .forEach(msm -> bytes.writeBytes(msm.toFrameBytes()));
    }
    return bytes.toByteArray();
  }

  private static Run epochs(byte[] stream, String... options) {
    Stream<String> start = Stream.of("decode", "--format", "epochs", "--date", "2024-03-18", "-");
    return Run.bitcast(stream, Stream.concat(start, Stream.of(options)).toArray()).succeeded();
  }

  @Test
  void missingChannelsAreCountedAndCanBeGiven() {
    Run without = epochs(stream(4, 1));
    Run with = epochs(stream(4, 1), "--channels", "R01=-4, 2=-4");

    assertThat(without.err())
        .hasLineCount(1)
        .contains("8 signals of GLONASS", "(R01, R02)", "--channels");
    assertThat(with.err()).isEmpty();
    assertThat(with.out()).doesNotContain("\"phase\":null");
    assertThat(with.out().lines().toList().get(1))
        .endsWith("\"lockTime\":524.288,\"slip\":false,\"halfCycleAmbiguity\":false}]}");
    assertThat(with.out().lines().toList().get(2)).contains("\"lockTime\":0.0,\"slip\":true");
  }

  @Test
  void aFlippedDopplerSignIsReported() {
    assertThat(epochs(stream(7, -1)).err())
        .hasLineCount(1)
        .contains("Doppler sign is flipped for GPS, GLONASS");
  }

  @Test
  void rangesWithoutWholeMillisecondsAreCounted() {
    assertThat(epochs("msm3").succeeded().err()).contains("55 signals whose range lacks", "MSM4");
  }

  @Test
  void groupsWithAFlagEachMakeOneLine() {
    assertThat(epochs("rtkbase-msm5-msm7").succeeded().out()).hasLineCount(20);
  }

  @Test
  void aCaptureWithoutObservationsSaysSo() {
    Run run = epochs("eph-week-rollover").succeeded();

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains("no observations");
  }

  @Test
  void aDayThatDoesNotExistIsWrongUsage() {
    Run run = epochs("f9t-msm7", "--date", "2019-02-30");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("is not a day like 2022-12-13");
  }
}
