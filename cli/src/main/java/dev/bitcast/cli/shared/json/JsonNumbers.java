package dev.bitcast.cli.shared.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Writes doubles that read back exactly, without an exponent where people expect none. */
final class JsonNumbers {
  static final int MAX_BYTES = 32;

  private static final double LEAST_PLAIN = 1e-5;
  private static final double MOST_PLAIN = 1e14;

  /** Every power of ten that a double holds exactly. */
  private static final double[] POWERS =
      DoubleStream.iterate(1, power -> power * 10).limit(23).toArray();

  private JsonNumbers() {}

  /** Writes a finite value, and returns the index after it. */
  static int write(double value, byte[] into, int index) {
    double size = Math.abs(value);
    if (size < LEAST_PLAIN || size >= MOST_PLAIN) {
      byte[] text = NumberOutput.toString(value, true).getBytes(US_ASCII);
      System.arraycopy(text, 0, into, index, text.length);
      return index + text.length;
    }
    int at = index;
    if (value < 0) {
      into[at++] = '-';
    }
    // This leaves 14 or 15 digits, which doubles divide without error; 1233 / 4096 is log10(2).
    int places = 13 - ((Math.getExponent(size) * 1233) >> 12);
    double rounded = Math.rint(size * POWERS[places]);
    long digits = (long) rounded;
    if (rounded / POWERS[places] != size) {
      // 17 digits tell any double from its neighbours.
      places += rounded < 1e14 + 1 ? 3 : 2;
      double product = size * POWERS[places];
      digits = (long) product + (long) Math.rint(Math.fma(size, POWERS[places], -product));
    }
    return fixedPoint(digits, places, into, at);
  }

  private static int fixedPoint(long digits, int places, byte[] into, int index) {
    int end = NumberOutput.outputLong(digits, into, index);
    int padding = Math.max(0, places + 1 - (end - index));
    int point = end + padding - places;
    if (padding > 0) {
      System.arraycopy(into, index, into, index + padding + 1, end - index);
      Arrays.fill(into, index, index + padding + 1, (byte) '0');
    } else {
      System.arraycopy(into, point, into, point + 1, places);
    }
    into[point] = '.';
    int last = point + places;
    if (places == 0) {
      into[++last] = '0';
    }
    while (into[last] == '0' && last > point + 1) {
      last--;
    }
    return last + 1;
  }
}
