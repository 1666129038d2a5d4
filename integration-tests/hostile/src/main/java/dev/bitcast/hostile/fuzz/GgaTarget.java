package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;
import static dev.bitcast.hostile.Checks.requireSame;

import dev.bitcast.gnss.GeodeticPosition;
import dev.bitcast.hostile.Bytes;
import dev.bitcast.hostile.Pipelines;
import dev.bitcast.hostile.Samples;
import dev.bitcast.ntrip.Gga;
import dev.bitcast.ntrip.GgaDecoder;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** An accepted sentence holds the position that its digits say, and survives being passed on. */
final class GgaTarget implements Target {
  private static final double DEGREES_OF_ROUNDING = 1e-6;

  @Override
  public List<byte[]> seeds() {
    return Bytes.each(
        Samples.GGA + "\r\n",
        Gga.parse(Samples.GGA).orElseThrow().sentence() + "$GPRMC,,V*00\r\n\u00d3",
        "$GNGGA,,807.,s,17960.0,w,04,,,-.5,M,+3\n$GPGGA,,,,,,0,,,,,,,,*66\r\n",
        Samples.GGA + "0".repeat(253 - Samples.GGA.length()) + "\n",
        Samples.GGA + "0".repeat(254 - Samples.GGA.length()) + "\n");
  }

  @Override
  public void check(byte[] input) {
    List<Gga> sentences = decode(List.of(input));
    requireSame(sentences, decode(Bytes.split(input)), "the split changes the result");
    sentences.forEach(GgaTarget::requireSound);
    Gga.parse(Bytes.text(input)).ifPresent(GgaTarget::requireSound);
  }

  private static void requireSound(Gga gga) {
    String sentence = gga.sentence();
    require(sentence.matches("[ -~]+") && gga.satellites() >= 0, "a sentence is printable");
    String[] fields = sentence.split(",", -1);
    requireAt(gga, degrees(fields[2], fields[3]), degrees(fields[4], fields[5]));
    requireSame(List.of(gga), decode(List.of(Bytes.of(sentence))), "passed on: " + sentence);

    double latitude = gga.position().latitude();
    double longitude = gga.position().longitude();
    if (Math.hypot(latitude, longitude) > DEGREES_OF_ROUNDING) {
      String written = Gga.of(gga.position(), Instant.EPOCH).sentence();
      requireAt(
          Gga.parse(written).orElseThrow(() -> new AssertionError(written)), latitude, longitude);
    }
  }

  private static void requireAt(Gga gga, double latitude, double longitude) {
    GeodeticPosition position = gga.position();
    require(
        Math.hypot(position.latitude() - latitude, position.longitude() - longitude)
            < DEGREES_OF_ROUNDING,
        "the position is what the digits say");
  }

  private static double degrees(String digits, String side) {
    BigDecimal[] parts = new BigDecimal(digits).divideAndRemainder(BigDecimal.valueOf(100));
    return (parts[0].doubleValue() + parts[1].doubleValue() / 60)
        * ("SsWw".contains(side) ? -1 : 1);
  }

  private static List<Gga> decode(List<byte[]> pieces) {
    List<Gga> sentences = new ArrayList<>();
    Pipelines.run(pieces, line -> line.addLast(new GgaDecoder()), gga -> sentences.add((Gga) gga));
    return sentences;
  }
}
