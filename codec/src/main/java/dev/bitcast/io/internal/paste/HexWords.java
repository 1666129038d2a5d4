package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Every word that is hex, wherever it stands. */
final class HexWords implements Notation {
  private static final Pattern WORD =
      Pattern.compile("(?i)(?<!\\p{Alnum})(0?x)?(\\p{XDigit}++)(?!\\p{Alnum})");

  private final boolean isWrapped;
  private String oddDigit = "";

  /** {@code isWrapped} is for lines that a terminal has broken in the middle of a byte. */
  HexWords(boolean isWrapped) {
    this.isWrapped = isWrapped;
  }

  @Override
  public String name() {
    return Radix.HEX.title;
  }

  @Override
  public int read(String line, ByteArrayOutputStream out) {
    int understood = 0;
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      // 0x3 is a byte, but 0x may also lead a whole frame.
      boolean isShort = word.group(1) != null && word.group(2).length() == 1;
      String digits = (isShort ? "0" : oddDigit) + word.group(2);
      int even = digits.length() & ~1;
      out.writeBytes(HexFormat.of().parseHex(digits, 0, even));
      oddDigit = isWrapped ? digits.substring(even) : "";
      understood += word.group().length();
    }
    return understood;
  }
}
