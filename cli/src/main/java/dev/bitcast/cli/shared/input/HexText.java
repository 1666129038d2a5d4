package dev.bitcast.cli.shared.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns bytes that were pasted as hex back into bytes. Words that are not hex are passed over. */
final class HexText extends InputStream {
  private static final int MAX_SEGMENT = 8192;

  /** A line of xxd, or of hexdump -C and Wireshark: an offset, the bytes, and their text. */
  private static final Pattern DUMP =
      Pattern.compile(
          "\\s*\\p{XDigit}{4,8}(?:: ((?:\\p{XDigit}{2,4} ?){1,32})| {2,}((?:\\p{XDigit}{2}(?: {1,2}|$)){1,16}))");

  /** What starts a line of od. Its 0 tells it from the first three bytes of a frame. */
  private static final Pattern OD_OFFSET =
      Pattern.compile("^0\\p{XDigit}{5,6}(?=( \\p{XDigit}{2}){1,16}\\s*$)");

  private static final Pattern WORD = Pattern.compile("\\p{Alnum}+");
  private static final Pattern BYTES = Pattern.compile("(?i)(?:0?x)?(\\p{XDigit}+)");

  private final Reader text;
  private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);

  /** Takes the first bytes of {@code in} as a guide to its encoding. */
  HexText(InputStream in, byte[] head) {
    boolean hasMark = head.length >= 2 && (head[0] & 0xFE) == 0xFE && (head[1] & 0xFE) == 0xFE;
    text = new BufferedReader(new InputStreamReader(in, hasMark ? StandardCharsets.UTF_16 : UTF_8));
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.read() : -1;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return length == 0 ? 0 : fill() ? ready.read(bytes, offset, length) : -1;
  }

  private boolean fill() throws IOException {
    while (ready.available() == 0) {
      String segment = nextSegment();
      if (segment.isEmpty()) {
        return false;
      }
      ready = new ByteArrayInputStream(parse(segment));
    }
    return true;
  }

  /** Returns a line, or as much of a very long one as ends between two bytes. */
  private String nextSegment() throws IOException {
    StringBuilder segment = new StringBuilder();
    int wordLength = 0;
    for (int c = text.read(); c >= 0; c = text.read()) {
      segment.append((char) c);
      wordLength = Character.isLetterOrDigit(c) ? wordLength + 1 : 0;
      boolean canCut = wordLength == 0 || (wordLength > 4 && wordLength % 2 == 0);
      if (c == '\n' || c == '\r' || (segment.length() >= MAX_SEGMENT && canCut)) {
        break;
      }
    }
    return segment.toString();
  }

  private static byte[] parse(String segment) {
    Matcher dump = DUMP.matcher(segment.replace("\uFEFF", ""));
    String words =
        dump.lookingAt()
            ? dump.group(dump.group(1) != null ? 1 : 2)
            : OD_OFFSET.matcher(segment).replaceFirst("");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Matcher word = WORD.matcher(words); word.find(); ) {
      Matcher hex = BYTES.matcher(word.group());
      if (hex.matches()) {
        // 0x3 is a byte, but 0x may also lead a whole frame.
        String digits =
            hex.start(1) > 0 && hex.group(1).length() == 1 ? "0" + hex.group(1) : hex.group(1);
        bytes.writeBytes(HexFormat.of().parseHex(digits, 0, digits.length() & ~1));
      }
    }
    return bytes.toByteArray();
  }
}
