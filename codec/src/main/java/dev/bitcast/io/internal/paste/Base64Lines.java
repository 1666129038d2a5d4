package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Base64 in either alphabet, with or without padding, on lines of its own or among other text. */
final class Base64Lines implements Notation {
  private static final Pattern WORD = Pattern.compile("([\\w+/-]++)(={1,2}+(?![\\w+/-])|==)?");

  /** A shorter word among others may be a name. */
  private static final int MIN_LENGTH = 16;

  private final boolean isWrapped;
  private boolean wasData;
  private String unfinished = "";

  /** {@code isWrapped} is for lines that are broken at any column, not only after four digits. */
  Base64Lines(boolean isWrapped) {
    this.isWrapped = isWrapped;
  }

  @Override
  public String name() {
    return "base64";
  }

  @Override
  public int read(String text, ByteArrayOutputStream out) {
    // Some writers of JSON escape the slash.
    String line = Line.withoutTimes(text).replace("\\/", "/").replace("->", "  ");
    int all = Notation.lettersAndDigits(line);
    int understood = 0;
    for (Matcher word = WORD.matcher(line); word.find(); ) {
      String digits = word.group(1);
      boolean isPadded = word.group(2) != null && word.group().length() % 4 == 0;
      int count = Notation.lettersAndDigits(digits);
      boolean isRule = digits.matches("-+|_{1,9}");
      if ((count == all && wasData && !isRule) || isData(digits, isPadded, count == all)) {
        decode(digits, isWrapped && word.group(2) == null, out);
        // Bytes of all ones are nothing but slashes.
        understood += Math.max(1, count);
      }
    }
    wasData = understood > 0;
    return understood;
  }

  @Override
  public void finish(ByteArrayOutputStream out) {
    decode("", false, out);
  }

  private static boolean isData(String digits, boolean isPadded, boolean isAlone) {
    if (Radix.isHex(digits.replace("-", "")) && !isPadded) {
      return false;
    }
    // A name has no capital after its first letter, or no small letter, and seldom a digit.
    boolean isMixed = digits.matches(".+[A-Z].*") && digits.matches(".*[a-z\\d+/].*");
    return (isPadded && digits.length() > 5)
        || (isMixed && (digits.length() >= MIN_LENGTH || (isAlone && digits.length() % 4 == 0)));
  }

  private void decode(String more, boolean goesOn, ByteArrayOutputStream out) {
    String digits = unfinished + more.replace('-', '+').replace('_', '/');
    int rest = digits.length() % 4;
    int end = digits.length() - (goesOn || rest == 1 ? rest : 0);
    out.writeBytes(Base64.getDecoder().decode(digits.substring(0, end)));
    unfinished = goesOn ? digits.substring(end) : "";
  }
}
