package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A line of text as words, some of which are bytes. Words are counted from 0. */
final class Line {
  private static final Pattern COMMENT =
      Pattern.compile(
          "/\\*.{0,200}?\\*/|(?<![^\\s,])(//|# ).*|\\((byte|uint8_t|char)\\)|\\.toByte\\(\\)");
  private static final Pattern TIME =
      Pattern.compile(
          "(?<!\\p{XDigit}[:-]?)(\\d\\d?:\\d\\d:\\d\\d(\\.\\d+|[,:]\\d{3}(?![,\\d]))?(?!:?\\p{XDigit})"
              + "|(\\d{4}[-/]\\d\\d[-/]\\d\\d|\\d\\d[-/]\\d\\d[-/]\\d{4})(?!-?\\p{XDigit}))");

  /** What may stand between two bytes of a list. A label's colon has a space behind it. */
  private static final Pattern JOINT =
      Pattern.compile("[\\s,;\"'+\\\\$%]*-?|:|\\s-\\s|[\\]>)}]\\s*,?\\s*[\\[<({]");

  /** The marks around a column of text, from hexdump and od. */
  private static final List<String> FRAMES = List.of("||", "><");

  /** A longer list is no row of a dump, and has no column of text. */
  private static final int MAX_ROW_WORDS = 128;

  /** {@code bytes} is null for a word that is none. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Word(int start, int end, byte @Nullable [] bytes) {}

  private final String original;
  private final String text;
  private final List<Word> words = new ArrayList<>();

  Line(String line, Radix radix, boolean mayHaveTimes) {
    original = line;
    text = blank(mayHaveTimes ? withoutTimes(line) : line, COMMENT, ' ');
    for (int at = 0; at < text.length(); at++) {
      int start = at;
      while (at < text.length() && isInWord(at)) {
        at++;
      }
      if (at > start) {
        boolean hasMinus = start > 0 && text.charAt(start - 1) == '-';
        words.add(new Word(start, at, radix.bytesOf(text.substring(start, at), hasMinus)));
      }
    }
  }

  /** Returns a line of the same length, in which no time or date can be taken for bytes. */
  static String withoutTimes(String line) {
    return blank(line, TIME, '@');
  }

  private static String blank(String line, Pattern pattern, char filler) {
    Matcher found = pattern.matcher(line);
    return found.replaceAll(match -> String.valueOf(filler).repeat(match.end() - match.start()));
  }

  /** A point between digits belongs to a time or an address. */
  private boolean isInWord(int at) {
    char c = text.charAt(at);
    return Character.isLetterOrDigit(c)
        || c == '_'
        || (c == '.'
            && at > 0
            && at + 1 < text.length()
            && Character.isDigit(text.charAt(at - 1))
            && Character.isDigit(text.charAt(at + 1)));
  }

  /** Returns the line without its comments and times. */
  String text() {
    return text;
  }

  int size() {
    return words.size();
  }

  String word(int index) {
    return text.substring(words.get(index).start, words.get(index).end);
  }

  /** Returns how many bytes a word stands for, which may be none. */
  int width(int index) {
    byte[] bytes = index < size() ? words.get(index).bytes : null;
    return bytes == null ? 0 : bytes.length;
  }

  String before(int index) {
    return text.substring(0, words.get(index).start);
  }

  String gapBefore(int index) {
    return text.substring(index == 0 ? 0 : words.get(index - 1).end, words.get(index).start);
  }

  /** Returns the word after the list of bytes that starts at one. */
  int endOfRun(int from) {
    int to = from;
    while (width(to) > 0 && (to == from || isJoint(gapBefore(to)))) {
      to++;
    }
    return to;
  }

  private static boolean isJoint(String gap) {
    return gap.equals(" ") || gap.equals(", ") || JOINT.matcher(gap).matches();
  }

  int lettersAndDigits(int from, int to) {
    return Notation.lettersAndDigits(text.substring(words.get(from).start, words.get(to - 1).end));
  }

  byte[] bytes(int from, int to, boolean isLittleEndian) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (Word word : words.subList(from, to)) {
      byte[] bytes = word.bytes;
      for (int i = 0; bytes != null && i < bytes.length; i++) {
        all.write(bytes[isLittleEndian ? bytes.length - 1 - i : i]);
      }
    }
    return all.toByteArray();
  }

  /**
   * Returns the word at which a row's bytes end if the rest of the line shows them as text, or else
   * -1. That text may look like more bytes, and a forum may have shrunk the space before it.
   */
  int endBeforeTextColumn(int from, int to, boolean isLittleEndian) {
    for (int end = to; end > from && to - from <= MAX_ROW_WORDS; end--) {
      String rest = original.substring(words.get(end - 1).end);
      String column = rest.replace(" ", "").strip();
      // In "35 5", the second number is more likely a byte than the text of the first.
      if (column.isEmpty()
          || (column.length() < 4 && Radix.isHex(column) && !rest.startsWith("  "))) {
        continue;
      }
      if (column.length() > MAX_ROW_WORDS + 2) {
        break;
      }
      byte[] bytes = bytes(from, end, isLittleEndian);
      boolean isFramed =
          column.length() > 1
              && FRAMES.contains("" + column.charAt(0) + column.charAt(column.length() - 1));
      if (shows(column, bytes, false)
          || shows(column, bytes, true)
          || (isFramed && shows(column.substring(1, column.length() - 1), bytes, false))) {
        return end;
      }
    }
    return -1;
  }

  /** {@code hasDotForSpace} is what tcpdump does. */
  private static boolean shows(String column, byte[] bytes, boolean hasDotForSpace) {
    int at = 0;
    for (byte each : bytes) {
      if (each == ' ' && !hasDotForSpace) {
        continue;
      }
      if (at == column.length()) {
        return false;
      }
      char shown = column.charAt(at++);
      boolean isPrintable = each > ' ' && each < 0x7F;
      if (isPrintable ? shown != each : (shown != '.' && shown < 0x7F)) {
        return false;
      }
    }
    return at == column.length();
  }
}
