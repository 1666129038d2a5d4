package dev.bitcast.spec.internal.model;

import dev.bitcast.spec.internal.yaml.Yaml;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An exact fraction, so that 3 steps of 0.1 come out as 0.3. */
public record Ratio(BigInteger numerator, BigInteger denominator) {
  public static final Ratio ZERO = new Ratio(BigInteger.ZERO, BigInteger.ONE);
  public static final Ratio ONE = new Ratio(BigInteger.ONE, BigInteger.ONE);

  private static final Pattern FACTOR =
      Pattern.compile(
          "(^|[*/])(?:(pi)|(2|10)\\^(-?\\d{1,2})|(-?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d{1,2})?))");
  private static final int MAX_CHARACTERS = 60;

  public Ratio {
    BigInteger common =
        numerator.gcd(denominator).multiply(BigInteger.valueOf(denominator.signum()));
    numerator = numerator.divide(common);
    denominator = denominator.divide(common);
  }

  /** Parses a product or quotient of numbers, powers of 2 or 10, and pi. */
  public static Ratio parse(Yaml node) {
    String text = node.text().replaceAll("\\s*([*/^])\\s*", "$1");
    Matcher matcher = FACTOR.matcher(text);
    Ratio product = ONE;
    int end = 0;
    while (text.length() <= MAX_CHARACTERS && matcher.find() && matcher.start() == end) {
      boolean divides = matcher.group(1).equals("/");
      Ratio factor = factor(matcher);
      if (divides && factor.equals(ZERO)) {
        break;
      }
      product = product.times(divides ? factor.inverse() : factor);
      end = matcher.end();
    }
    int size = Math.max(product.numerator.bitLength(), product.denominator.bitLength());
    if (end == 0 || end < text.length() || size > 400) {
      throw node.mistake(
          Yaml.quote(text) + " is no number; write one like 0.02, 1/600000 or pi * 2^-31");
    }
    return product;
  }

  private static Ratio factor(Matcher matcher) {
    if (matcher.group(2) != null) {
      return of(new BigDecimal(Math.PI));
    }
    if (matcher.group(3) != null) {
      int exponent = Integer.parseInt(matcher.group(4));
      BigInteger power = new BigInteger(matcher.group(3)).pow(Math.abs(exponent));
      return exponent < 0 ? new Ratio(BigInteger.ONE, power) : new Ratio(power, BigInteger.ONE);
    }
    return of(new BigDecimal(matcher.group(5)));
  }

  private static Ratio of(BigDecimal value) {
    BigDecimal plain = value.setScale(Math.max(0, value.scale()));
    return new Ratio(plain.unscaledValue(), BigInteger.TEN.pow(plain.scale()));
  }

  public Ratio times(Ratio other) {
    return new Ratio(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
  }

  public Ratio times(BigInteger factor) {
    return times(new Ratio(factor, BigInteger.ONE));
  }

  private Ratio inverse() {
    return new Ratio(/* numerator= */ denominator, /* denominator= */ numerator);
  }

  public boolean isWhole() {
    return denominator.equals(BigInteger.ONE);
  }

  public double toDouble() {
    return new BigDecimal(numerator)
        .divide(new BigDecimal(denominator), MathContext.DECIMAL128)
        .doubleValue();
  }
}
