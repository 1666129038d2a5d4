package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Strings as Python, C and strace print them: some bytes are escapes, and the others characters.
 */
final class EscapedStrings implements Notation {
  private static final Pattern ESCAPE =
      Pattern.compile("(?s)\\\\(?:(?:x|u00)(\\p{XDigit}{2})|([0-3]?[0-7]{1,2})|(.))");
  private static final Pattern CUT_ESCAPE =
      Pattern.compile("\\\\(x\\p{XDigit}?|u0?|u00\\p{XDigit}?|[0-7]{0,2})");
  private static final Pattern BINARY = Pattern.compile("\\\\(x\\p{XDigit}{2}|u00|[0-3])");
  private static final char NO_QUOTE = '\n';

  private final boolean isQuoted;
  private char quote = NO_QUOTE;
  private boolean wasData;

  /** Where the last string of bytes began. One without any escape is known by its place. */
  private int column;

  /** The start of an escape at which a line was broken. */
  private String unfinished = "";

  /** Unless {@code isQuoted}, all of the text counts, and not only what stands in quotes. */
  EscapedStrings(boolean isQuoted) {
    this.isQuoted = isQuoted;
  }

  @Override
  public String name() {
    return "an escaped string";
  }

  @Override
  public int read(String piece, ByteArrayOutputStream out) {
    String line = unfinished + piece;
    unfinished = "";
    if (!isQuoted) {
      unescape(line, 0, out);
      return Notation.lettersAndDigits(piece);
    }
    int understood = 0;
    for (int at = 0; at < line.length(); at++) {
      if (quote != NO_QUOTE || opens(line, at)) {
        int start = at;
        if (quote == NO_QUOTE) {
          column = at;
          quote = line.charAt(start++);
        }
        at = unescape(line, start, out);
        understood += 1 + Notation.lettersAndDigits(line.substring(start, at));
        quote = at < line.length() ? NO_QUOTE : quote;
      }
    }
    wasData = understood > 0;
    return understood;
  }

  @Override
  public void finish(ByteArrayOutputStream out) {
    if (unfinished.matches("\\\\[0-7]+")) {
      out.write(Integer.parseInt(unfinished.substring(1), 8));
    }
  }

  /** Tells the quote before bytes from an apostrophe, and from the quotes around a name. */
  private boolean opens(String line, int at) {
    char c = line.charAt(at);
    if (c != '\'' && c != '"') {
      return false;
    }
    int word = at;
    while (word > 0 && at - word < 2 && Character.isLetterOrDigit(line.charAt(word - 1))) {
      word--;
    }
    if (word < at) {
      return line.substring(word, at).equalsIgnoreCase("b");
    }
    int end = at + 1;
    while (end < line.length() && line.charAt(end) != c) {
      end += line.charAt(end) == '\\' ? 2 : 1;
    }
    return BINARY.matcher(line).region(at, Math.min(end, line.length())).find()
        || (wasData && (at == column || line.stripLeading().length() == line.length() - at));
  }

  /** Reads up to the closing quote or the end of the line, and returns where that is. */
  private int unescape(String line, int from, ByteArrayOutputStream out) {
    Matcher escape = ESCAPE.matcher(line);
    int at = from;
    while (at < line.length() && line.charAt(at) != quote) {
      if (line.charAt(at) != '\\') {
        out.write(line.charAt(at++));
      } else if (line.length() - at < 6 && CUT_ESCAPE.matcher(line.substring(at)).matches()) {
        unfinished = line.substring(at);
        return line.length();
      } else if (escape.region(at, line.length()).lookingAt()) {
        out.write(valueOf(escape));
        at = escape.end();
      }
    }
    return at;
  }

  private static int valueOf(Matcher escape) {
    if (escape.group(1) != null) {
      return Integer.parseInt(escape.group(1), 16);
    }
    return escape.group(2) != null
        ? Integer.parseInt(escape.group(2), 8)
        : escaped(escape.group(3).charAt(0));
  }

  /** Returns the byte that a letter stands for after a backslash. */
  static int escaped(char letter) {
    int known = "0abtnvfre".indexOf(letter);
    return known < 0 ? letter : "\0\007\b\t\n\013\f\r\033".charAt(known);
  }
}
