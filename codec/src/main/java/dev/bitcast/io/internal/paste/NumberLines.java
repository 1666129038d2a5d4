package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lines that list bytes as numbers: the rows of a dump, an array in source code, or a log. Offsets,
 * times, labels and a column of text are not data.
 */
final class NumberLines implements Notation {
  /** What a text does that nothing in a line shows. */
  enum Habit {
    USUAL,
    /** Its words have their low byte first. */
    SWAPS_WORDS,
    /** Numbers at the end of a line are bytes, however few. */
    ENDS_EACH_LINE
  }

  /** Fewer numbers than these may be a count or a port, at the end of a line or within it. */
  private static final int MIN_BYTES_AT_END = 4;

  private static final int MIN_BYTES_WITHIN = 8;
  private static final int ROW_BYTES = 16;
  private static final int MAX_WORDS_BEFORE_OFFSET = 8;
  private static final Pattern OFFSET = Pattern.compile("(?i)(?:0x)?(\\p{XDigit}{4,16})h?");
  private static final Pattern CHARACTER_ROW =
      Pattern.compile("(\\p{XDigit}{7})((?: {3}[ -~]| {2}\\\\[0abtnvfr]| [0-3][0-7]{2}){1,16})");

  private static final Pattern AFTER_OFFSET = Pattern.compile("\\s*(:\\s+|\\|\\s*)");
  private static final Pattern ZERO = Pattern.compile("0+");
  private static final Pattern ROUND_OFFSET_OR_TIME = Pattern.compile("0.*0|[1-9]\\d+");
  private static final Pattern UNIX_TIME = Pattern.compile("[12]\\d{9}(\\d{3})?");
  private static final Pattern NUMBERS = Pattern.compile("[\\d\\s]+");
  private static final Pattern ARRAY = Pattern.compile("\\w\\[\\d*\\]\\s*=");
  private static final Pattern LIST_START = Pattern.compile("(=\\s*[\\[(]|\\{)\\s*$");

  /** The numbers over the columns of a dump by Netty or PowerShell. */
  private static final Pattern RULER =
      Pattern.compile("(?i)(\\s{8}|\\s*Offset\\S*)[\\s|]+0?0\\s+0?1\\s+0?2\\s.*\\s0?e\\s+0?f\\b.*");

  private final Radix radix;
  private final Habit habit;
  private final PacketPayloads packets = new PacketPayloads();
  private final DumpRows rows = new DumpRows(packets);
  private int offsetWidth;
  private boolean hasColons;

  /** What stood before the last list that was surely bytes, with its numbers made alike. */
  private String label = "";

  NumberLines(Radix radix, Habit habit) {
    this.radix = radix;
    this.habit = habit;
  }

  @Override
  public String name() {
    return radix.title;
  }

  @Override
  public int read(String text, ByteArrayOutputStream out) throws IOException {
    if (offsetWidth > 0 && text.strip().equals("*")) {
      rows.repeat();
      return 0;
    }
    if (RULER.matcher(text).matches()) {
      return Notation.lettersAndDigits(text);
    }
    // The last line of d3:00:13 may look like a time.
    boolean mayHaveTimes = !(hasColons && text.strip().matches("\\d\\d:\\d\\d:\\d\\d"));
    Line line = new Line(radix == Radix.OCTAL ? asOctal(text) : text, radix, mayHaveTimes);
    if (line.size() == 1 && line.word(0).length() == offsetWidth && Radix.isHex(line.word(0))) {
      rows.end(line.word(0), out);
      return offsetWidth;
    }
    for (int at = 0; at < Math.min(line.size() - 1, MAX_WORDS_BEFORE_OFFSET); at++) {
      if (line.width(at + 1) > 0 && isOffset(line, at)) {
        int understood = readRow(line, at, Notation.lettersAndDigits(text), out);
        if (understood > 0) {
          return understood;
        }
      }
    }
    return radix == Radix.OCTAL ? 0 : readList(line, Notation.lettersAndDigits(text), out);
  }

  @Override
  public void finish(ByteArrayOutputStream out) {
    rows.finish(out);
    packets.startPacket(out);
  }

  @Override
  public List<String> warnings() {
    return packets.warnings();
  }

  private boolean isOffset(Line line, int at) {
    Matcher offset = OFFSET.matcher(line.word(at));
    if (!offset.matches() || (at > 0 && line.width(at - 1) > 0 && line.endOfRun(at - 1) > at)) {
      return false;
    }
    String digits = offset.group(1);
    String gap = line.gapBefore(at + 1);
    if (AFTER_OFFSET.matcher(gap).matches()) {
      return true;
    }
    boolean isKnown = digits.length() == offsetWidth || ZERO.matcher(digits).matches();
    int nextWidth = line.word(at + 1).length();
    if (!gap.isBlank()
        || (nextWidth == line.word(at).length() && !UNIX_TIME.matcher(digits).matches())) {
      return gap.isBlank() && gap.length() > 1 && isKnown;
    }
    boolean isAddress = digits.length() >= 8 && gap.length() > 1;
    return isKnown
        || UNIX_TIME.matcher(digits).matches()
        || (nextWidth <= 2 && (isAddress || ROUND_OFFSET_OR_TIME.matcher(digits).matches()));
  }

  private int readRow(Line line, int at, int all, ByteArrayOutputStream out) throws IOException {
    int from = at + 1;
    String offset = OFFSET.matcher(line.word(at)).replaceFirst("$1");
    // Without options, od and hexdump print words as a little-endian machine holds them.
    boolean isSwapped =
        line.width(from) > 1
            && (habit == Habit.SWAPS_WORDS
                || (line.gapBefore(from).isBlank() && offset.length() / 2 == 3));
    int run = line.endOfRun(from);
    int to = line.endBeforeTextColumn(from, run, isSwapped);
    boolean isWhole = to > 0 || run == line.size();
    if (to < 0) {
      to = endBeforeWideGap(line, from, run);
    }
    byte[] bytes = line.bytes(from, to, isSwapped);
    boolean isInDump = offset.length() == offsetWidth;
    if (!(isWhole || isInDump) && bytes.length < MIN_BYTES_AT_END) {
      return 0;
    }
    if (at > 0 && !isInDump && bytes.length < MIN_BYTES_AT_END && !ZERO.matcher(offset).matches()) {
      return 0;
    }
    offsetWidth = offset.length();
    rows.add(offset, bytes, isSwapped ? line.width(from) : 1, radix == Radix.OCTAL, out);
    return isWhole ? all : line.lettersAndDigits(at, to);
  }

  /** Finds a column of text that was changed on its way, by the space before it. */
  private int endBeforeWideGap(Line line, int from, int run) {
    int bytes = line.width(from);
    for (int at = from + 1; at < run && radix == Radix.HEX && run < line.size(); at++) {
      int gap = line.gapBefore(at).length();
      if (gap > 2 || (gap == 2 && bytes == ROW_BYTES)) {
        return at;
      }
      bytes += line.width(at);
    }
    return run;
  }

  private int readList(Line line, int all, ByteArrayOutputStream out) {
    int from = 0;
    int to = 0;
    int most = 0;
    for (int at = 0; at < line.size(); ) {
      int end = line.endOfRun(at);
      int count = line.bytes(at, end, false).length;
      // At the end of a line, a short list beats a longer number in its label.
      boolean isLast =
          end == line.size() && (habit == Habit.ENDS_EACH_LINE || most < MIN_BYTES_WITHIN);
      if (count > 0 && (count >= most || isLast)) {
        from = at;
        to = end;
        most = count;
      }
      at = Math.max(end, at + 1);
    }
    int column = line.endBeforeTextColumn(from, to, false);
    boolean hasColumn =
        column > 0 && (column == line.size() || line.gapBefore(column).length() > 1);
    boolean isData = most > 0 && (hasColumn || isData(line, from, to, most));
    if (ARRAY.matcher(line.text()).find()) {
      // Wireshark copies each packet as an array.
      finish(out);
    }
    if (!isData) {
      return 0;
    }
    to = hasColumn ? column : to;
    hasColons = to - from > 1 && line.gapBefore(from + 1).equals(":");
    rows.finish(out);
    packets.add(line.bytes(from, to, habit == Habit.SWAPS_WORDS), out);
    // Times, comments and a label's letters are understood, but other numbers are not.
    long letters =
        line.before(from)
            .chars()
            .filter(c -> Character.isLetter(c) && !HexFormat.isHexDigit(c))
            .count();
    int blanked = all - Notation.lettersAndDigits(line.text());
    return hasColumn ? all : line.lettersAndDigits(from, to) + blanked + (int) letters;
  }

  private boolean isData(Line line, int from, int to, int bytes) {
    String before = line.before(from);
    String shape = NUMBERS.matcher(before).replaceAll("0");
    boolean isAtEnd = to == line.size();
    boolean isOneNumber = to - from == 1 && Radix.hasOnly(line.word(from), '9');
    if (bytes >= (isAtEnd && !isOneNumber ? MIN_BYTES_AT_END : MIN_BYTES_WITHIN)) {
      label = shape;
      return true;
    }
    return isAtEnd
        && (habit == Habit.ENDS_EACH_LINE
            || shape.equals(label)
            || before.chars().noneMatch(Character::isLetter)
            || LIST_START.matcher(before).find());
  }

  /** Rewrites a row of {@code od -c} as {@code od -b} would print it. */
  private static String asOctal(String text) {
    Matcher row = CHARACTER_ROW.matcher(text);
    if (!row.matches()) {
      return text;
    }
    StringBuilder octal = new StringBuilder(row.group(1));
    for (int at = row.start(2); at < text.length(); at += 4) {
      String cell = text.substring(at + 1, at + 4);
      char last = cell.charAt(2);
      int value = cell.charAt(1) == '\\' ? EscapedStrings.escaped(last) : last;
      String digits =
          cell.charAt(0) != ' ' ? cell : Integer.toOctalString(01000 | value).substring(1);
      octal.append(' ').append(digits);
    }
    return octal.toString();
  }
}
