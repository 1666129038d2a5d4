package dev.bitcast.io.internal.paste;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.io.internal.BlockInput;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The bytes that a text stands for in one notation. */
public final class PastedText extends BlockInput {
  /** A longer line is read in pieces. */
  private static final int MAX_PIECE = 8192;

  /** No row of a dump is this long, so a live line may be cut here when no more is at hand. */
  static final int MIN_LIVE_PIECE = 400;

  private static final int UTF_16_SAMPLE = 32;
  private static final Pattern COLOURS = Pattern.compile("\033\\[[\\d;]{0,30}[A-Za-z]");

  private final Reader text;
  private final Notation notation;
  private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);
  private boolean isInLine;
  private boolean isEnded;
  private long understood;
  private long lettersAndDigits;
  private long linesPassedOver;

  PastedText(InputStream in, Charset charset, Notation notation) {
    this.text = new BufferedReader(new InputStreamReader(in, charset));
    this.notation = notation;
  }

  /** Windows saves text as UTF-16, in which every other byte of such a text is zero. */
  static Charset charsetOf(byte[] head) {
    boolean hasMark = head.length >= 2 && (head[0] ^ head[1]) == 1 && (head[0] & 0xFE) == 0xFE;
    int sample = Math.min(head.length, UTF_16_SAMPLE) / 2;
    int[] printable = new int[2];
    for (int i = 0; i < 2 * sample; i++) {
      printable[i % 2] += head[i] >= '\t' && head[i ^ 1] == 0 ? 1 : 0;
    }
    int needed = hasMark ? sample / 2 : Math.max(sample, 4);
    return printable[0] >= Math.max(1, needed)
        ? UTF_16LE
        : printable[1] >= Math.max(1, needed) ? UTF_16BE : UTF_8;
  }

  /** Says what of the text so far has been left out. */
  public List<String> warnings() {
    List<String> lines = new ArrayList<>(notation.warnings());
    if (linesPassedOver > 0) {
      String count = linesPassedOver == 1 ? "1 line" : linesPassedOver + " lines";
      lines.add("read as " + notation.name() + ", passing over " + count + " of other text");
    }
    return lines;
  }

  String name() {
    return notation.name();
  }

  /** Returns the share of the letters and digits so far that the notation has understood. */
  double understood() {
    return (double) understood / Math.max(1, lettersAndDigits);
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (ready.available() == 0 && !isEnded) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      String piece = nextPiece();
      if (!piece.isEmpty()) {
        read(piece.indexOf('\033') < 0 ? piece : COLOURS.matcher(piece).replaceAll(""), bytes);
      }
      if (isEnded) {
        notation.finish(bytes);
      }
      ready = new ByteArrayInputStream(bytes.toByteArray());
    }
    return ready.read(into, offset, length);
  }

  private void read(String piece, ByteArrayOutputStream bytes) throws IOException {
    int all = Notation.lettersAndDigits(piece);
    int known = notation.read(piece, bytes);
    lettersAndDigits += all;
    understood += Math.min(known, all);
    linesPassedOver += known == 0 && all > 0 ? 1 : 0;
  }

  /** Returns a line without its end, or as much of a very long one as ends between two bytes. */
  private String nextPiece() throws IOException {
    StringBuilder piece = new StringBuilder();
    int wordLength = 0;
    int base64Length = 0;
    while (true) {
      int c = text.read();
      if (c < 0 || c == '\n' || c == '\r') {
        isEnded = c < 0;
        isInLine = false;
        return piece.toString();
      }
      // Web pages and editors leave these in what is copied from them.
      if (c == '\uFEFF' || c == '\u200B') {
        continue;
      }
      piece.append(Character.isSpaceChar(c) ? ' ' : (char) c);
      wordLength = Character.isLetterOrDigit(c) ? wordLength + 1 : 0;
      base64Length = wordLength > 0 || "+/-_".indexOf(c) >= 0 ? base64Length + 1 : 0;
      boolean isBetweenBytes = base64Length > 16 && base64Length % 4 == 0 && wordLength % 2 == 0;
      boolean isAtGap = c == ' ' || c == ',' || c == '\t';
      int length = piece.length();
      if ((isAtGap && (isInLine || length >= MIN_LIVE_PIECE) && !text.ready())
          || (length >= MAX_PIECE && (isAtGap || c == ':' || isBetweenBytes))
          || (length >= MAX_PIECE + MIN_LIVE_PIECE && wordLength == 0)) {
        isInLine = true;
        return piece.toString();
      }
    }
  }
}
