package dev.bitcast.server.config;

import java.util.stream.Stream;

/** Matches text against a pattern in which {@code *} stands for any run of characters. */
public final class Glob {
  private Glob() {}

  /**
   * Returns a text that both patterns match, if there is one. Where they leave it free, it has
   * letters that no other name or pattern is likely to ask for.
   */
  public static Stream<String> example(String one, String other) {
    if (!one.contains("*") || !other.contains("*")) {
      String name = one.contains("*") ? other : one;
      return Stream.of(name).filter(text -> matches(one, text) && matches(other, text));
    }
    String text = instance(both(one, other));
    return Stream.of(text).filter(name -> matches(one, name) && matches(other, name));
  }

  /** Returns a text that a pattern matches, as {@link #example} does. */
  public static String instance(String pattern) {
    return pattern.replace("*", "_q7z_");
  }

  /** Joins the longer start, all middle parts, and the longer end of two patterns with stars. */
  private static String both(String one, String other) {
    int oneFirst = one.indexOf('*');
    int otherFirst = other.indexOf('*');
    String oneEnd = one.substring(one.lastIndexOf('*'));
    String otherEnd = other.substring(other.lastIndexOf('*'));
    return (oneFirst > otherFirst ? one.substring(0, oneFirst) : other.substring(0, otherFirst))
        + one.substring(oneFirst, one.lastIndexOf('*'))
        + other.substring(otherFirst, other.lastIndexOf('*'))
        + (oneEnd.length() > otherEnd.length() ? oneEnd : otherEnd);
  }

  /** Never backtracks past a star, so a pattern from a peer cannot make it slow. */
  public static boolean matches(String pattern, String text) {
    int inPattern = 0;
    int inText = 0;
    int star = -1;
    int starText = 0;
    while (inText < text.length()) {
      boolean more = inPattern < pattern.length();
      if (more && pattern.charAt(inPattern) == '*') {
        star = inPattern++;
        starText = inText;
      } else if (more && pattern.charAt(inPattern) == text.charAt(inText)) {
        inPattern++;
        inText++;
      } else if (star >= 0) {
        inPattern = star + 1;
        inText = ++starText;
      } else {
        return false;
      }
    }
    while (inPattern < pattern.length() && pattern.charAt(inPattern) == '*') {
      inPattern++;
    }
    return inPattern == pattern.length();
  }
}
