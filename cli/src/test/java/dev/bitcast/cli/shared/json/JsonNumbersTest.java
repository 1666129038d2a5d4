package dev.bitcast.cli.shared.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonNumbersTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "1.0",
        "0.1",
        "-0.3105",
        "0.00001",
        "38.75",
        "21234567.891",
        "111588112.3456",
        "99999999999999.0",
        "1.0E-9",
        "1.0E14"
      })
  void writesAShortNumberAsPeopleDo(String number) {
    assertThat(text(Double.parseDouble(number))).isEqualTo(number);
  }

  @Test
  void everyNumberReadsBackExactly() {
    Random random = new Random(5);
    for (int i = 0; i < 300_000; i++) {
      double power =
          i % 2 == 0
              ? Double.parseDouble("1e" + random.nextInt(-7, 17))
              : Math.scalb(1.0, random.nextInt(-20, 50));
      double value =
          i % 3 == 0
              ? power + random.nextInt(-30, 30) * Math.ulp(power) / 2
              : power * random.nextDouble(-10, 10);
      String text = text(value);
      if (Double.parseDouble(text) != value || !text.matches("-?(0|[1-9]\\d*)\\.\\d+(E-?\\d+)?")) {
        throw new AssertionError(value + " was written as " + text);
      }
    }
  }

  private static String text(double value) {
    byte[] bytes = new byte[3 + JsonNumbers.MAX_BYTES];
    return new String(bytes, 3, JsonNumbers.write(value, bytes, 3) - 3, US_ASCII);
  }
}
