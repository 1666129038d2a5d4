package dev.bitcast.hostile.fuzz;

import static dev.bitcast.hostile.Checks.require;

import dev.bitcast.client.FilePattern;
import dev.bitcast.hostile.Bytes;
import java.time.Instant;
import java.util.List;

/** A pattern for files is refused, or gives one name from the start of a period to its end. */
final class PatternsTarget implements Target {
  /** Periods count from here. */
  private static final Instant START = Instant.parse("1980-01-06T00:00:00Z");

  @Override
  public List<byte[]> seeds() {
    return Bytes.each("logs/%Y-%m-%d_%h-%M-%S.ubx::T::S=24", "%W/%D%H%t_%ha%%", "%F%j%n%y::S=.5");
  }

  @Override
  public void requireGood(byte[] seed) {
    var unused = FilePattern.parse(Bytes.text(seed));
  }

  @Override
  public void check(byte[] input) {
    String text = Bytes.text(input);
    var unused = FilePattern.isPattern(text);
    FilePattern pattern;
    try {
      pattern = FilePattern.parse(text);
    } catch (IllegalArgumentException refusal) {
      require(!(refusal instanceof NumberFormatException), "a refusal is worded: " + refusal);
      return;
    }
    Instant first = START.plus(pattern.period().multipliedBy(45));
    Instant last = first.plus(pattern.period()).minusNanos(1);
    require(pattern.pathAt(first).equals(pattern.pathAt(last)), "a period has one name");
  }
}
