package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.Vectors.assertEncodesTo;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The payloads have the widths of BNC and RTKLIB. Both read a coefficient for each order and each
 * degree from that order up, so an order above the degree adds none.
 */
class IonosphereVectorsTest {
  private static Payload withLayers(
      Payload payload, int degree, int order, int cosines, int sines) {
    payload
        .put(20, 345_678)
        .put(4, 6)
        .put(1, 1)
        .put(4, 11)
        .put(16, 40_000)
        .put(4, 9)
        .put(9, 301)
        .put(2, 1);
    payload.put(8, 45).put(4, degree - 1, order - 1);
    LongStream.rangeClosed(1, cosines).forEach(i -> payload.put(16, i));
    LongStream.rangeClosed(1, sines).forEach(i -> payload.put(16, -i));
    return payload.put(8, 200).put(4, 0, 0).put(16, 1, 2, 3, -1);
  }

  private static List<Double> steps(int count, int sign) {
    return IntStream.rangeClosed(1, count).mapToObj(i -> sign * i / 200.0).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 3, 1",
    "3, 1, 7, 3",
    "3, 2, 9, 5",
    "16, 1, 33, 16",
    "16, 16, 153, 136",
    "1, 2, 3, 1",
    "2, 4, 6, 3",
    "1, 16, 3, 1"
  })
  void degreeAndOrderGiveTheCounts(int degree, int order, int cosines, int sines) {
    Payload payload = withLayers(Payload.of(1264), degree, order, cosines, sines);
    SsrIonosphere message = payload.decode(SsrIonosphere.class);
    SsrIonosphere.Layer layer = message.layers().get(0);

    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(message.updateInterval()).isEqualTo(60);
    assertThat(message.multipleMessage()).isTrue();
    assertThat(message.solutionIod()).isEqualTo(11);
    assertThat(message.providerId()).isEqualTo(40_000);
    assertThat(message.solutionId()).isEqualTo(9);
    assertThat(message.quality()).hasValue(15.05);
    assertThat(layer.height()).isEqualTo(450_000);
    assertThat(layer.degree()).isEqualTo(degree);
    assertThat(layer.order()).isEqualTo(order);
    assertThat(layer.cosines()).isEqualTo(steps(cosines, 1));
    assertThat(layer.sines()).isEqualTo(steps(sines, -1));
    assertThat(message.layers().get(1).sines()).containsExactly(-0.005);
    assertEncodesTo(
        payload,
        SsrIonosphere.builder()
            .epochTime(345_678)
            .updateInterval(60)
            .multipleMessage(true)
            .solutionIod(11)
            .providerId(40_000)
            .solutionId(9)
            .quality(15.05)
            .addLayer(
                row ->
                    row.height(450_000)
                        .degree(degree)
                        .order(order)
                        .cosines(steps(cosines, 1))
                        .sines(steps(sines, -1)))
            .addLayer(
                row ->
                    row.height(2_000_000)
                        .degree(1)
                        .order(1)
                        .cosines(steps(3, 1))
                        .sines(steps(1, -1)))
            .build());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 1, 3, 1",
    "3, 1, 7, 3",
    "3, 2, 9, 5",
    "16, 1, 33, 16",
    "16, 16, 153, 136",
    "1, 2, 3, 1",
    "2, 4, 6, 3",
    "1, 16, 3, 1"
  })
  void degreeAndOrderGiveTheCountsInIgsSsr(int degree, int order, int cosines, int sines) {
    Payload payload =
        withLayers(Payload.of(4076).put(3, 1).put(8, 201), degree, order, cosines, sines);
    IgsIonosphere message = payload.decode(IgsIonosphere.class);
    IgsIonosphere.Layer layer = message.layers().get(0);

    assertThat(message.epochTime()).isEqualTo(345_678);
    assertThat(message.updateInterval()).isEqualTo(60);
    assertThat(message.multipleMessage()).isTrue();
    assertThat(message.solutionIod()).isEqualTo(11);
    assertThat(message.providerId()).isEqualTo(40_000);
    assertThat(message.solutionId()).isEqualTo(9);
    assertThat(message.quality()).hasValue(15.05);
    assertThat(layer.height()).isEqualTo(450_000);
    assertThat(layer.degree()).isEqualTo(degree);
    assertThat(layer.order()).isEqualTo(order);
    assertThat(layer.cosines()).isEqualTo(steps(cosines, 1));
    assertThat(layer.sines()).isEqualTo(steps(sines, -1));
    assertThat(message.layers().get(1).sines()).containsExactly(-0.005);
    assertEncodesTo(
        payload,
        IgsIonosphere.builder()
            .epochTime(345_678)
            .updateInterval(60)
            .multipleMessage(true)
            .solutionIod(11)
            .providerId(40_000)
            .solutionId(9)
            .quality(15.05)
            .addLayer(
                row ->
                    row.height(450_000)
                        .degree(degree)
                        .order(order)
                        .cosines(steps(cosines, 1))
                        .sines(steps(sines, -1)))
            .addLayer(
                row ->
                    row.height(2_000_000)
                        .degree(1)
                        .order(1)
                        .cosines(steps(3, 1))
                        .sines(steps(1, -1)))
            .build());
  }

  @Test
  void aBuilderRefusesAnotherNumberOfCoefficients() {
    SsrIonosphere.Builder builder =
        SsrIonosphere.builder()
            .epochTime(0)
            .updateInterval(60)
            .addLayer(
                row -> row.height(0).degree(3).order(1).cosines(steps(10, 1)).sines(steps(3, 1)));

    assertThatThrownBy(builder::build)
        .hasMessageStartingWith("layers[0].cosines: ")
        .hasMessageContaining("7");
  }
}
