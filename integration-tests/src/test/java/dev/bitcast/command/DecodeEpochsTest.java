package dev.bitcast.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bitcast.testing.Corpus;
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
