package dev.bitcast.gnss;

import static dev.bitcast.gnss.Constellation.GALILEO;
import static dev.bitcast.gnss.Constellation.GPS;
import static dev.bitcast.gnss.Messages.RANGE;
import static dev.bitcast.gnss.Messages.SUNDAY;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class DopplerSignCheckTest {
  private final DopplerSignCheck check = new DopplerSignCheck();

  /** Eight satellites of each system at -700 to 700 m/s. Only Galileo states another rate. */
  private void feed(int from, int to, int step, DoubleUnaryOperator statedByGalileo) {
    double wavelength = GPS.wavelength("1C", 0);
    for (int second = from; second < to; second += step) {
      List<Observation> signals = new ArrayList<>();
      for (int id = 1; id <= 8; id++) {
        double rate = 200 * id - 900;
        double range = RANGE + rate * second;
        Observation.Builder gps = Observation.builder(GPS, id, "1C").phase(range / wavelength);
        signals.add(gps.doppler(-rate / wavelength).build());
        Observation.Builder galileo = Observation.builder(GALILEO, id, "1C").pseudorange(range);
        signals.add(galileo.doppler(-statedByGalileo.applyAsDouble(rate) / wavelength).build());
      }
      check.add(Epoch.of(SUNDAY.plus(Duration.ofSeconds(second)), 0, signals));
    }
  }

  @Test
  void twoEpochsShowWhichConstellationIsFlipped() {
    feed(0, 31, 30, rate -> -rate);

    assertThat(check.flipped()).containsExactly(GALILEO);
  }

  @Test
  void aClockDriftThatMirrorsOneSatelliteIsNoFlip() {
    feed(0, 100, 1, rate -> rate + 200);

    assertThat(check.flipped()).isEmpty();
  }

  @Test
  void followsAStreamThatChanges() {
    feed(0, 1000, 1, rate -> rate);
    feed(1000, 1030, 1, rate -> -rate);
    assertThat(check.flipped()).containsExactly(GALILEO);

    feed(1030, 1060, 1, rate -> rate);
    assertThat(check.flipped()).isEmpty();
  }
}
