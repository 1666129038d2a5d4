package dev.bitcast.text;

import java.util.regex.Pattern;

/**
 * Makes text from a file or a peer safe to show: it can then neither start a new line in a log nor
 * steer a terminal. Messages and sourcetables keep their text as it was sent.
 *
 * <pre>{@code
 * System.out.println("antenna: " + Printable.line(antenna));
 * }</pre>
 */
public final class Printable {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private Printable() {}

  /**
   * Returns the text with a question mark for each control or format character, line or paragraph
   * separator, and half of a surrogate pair.
   */
  public static String line(String text) {
    return line(text, '?');
  }

  /** Like {@link #line(String)}, with another character in their place. */
  public static String line(String text, char substitute) {
    return UNPRINTABLE.matcher(text).replaceAll("\\" + substitute);
  }
}
