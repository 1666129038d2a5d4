package dev.bitcast.server.accounts;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.ntrip.internal.SmallFiles;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Splits text into rows and cells, as spreadsheets write them. */
final class Csv {
  private static final int MAX_COLUMNS = 1000;

  /** Cells without their quotes and outer blanks, and without the empty ones at the end. */
  record Row(int line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final String text;
  private final char separator;
  private int at;
  private int line = 1;

  Csv(String text, char separator) {
    this.text = text;
    this.separator = separator;
  }

  /** Reads UTF-8, UTF-16, or else what Excel on Windows calls CSV. */
  static String decode(byte[] bytes, Consumer<String> notes) {
    if (bytes.length > 3 && ((isAt(bytes, 'P', 'K') && bytes[2] == 3) || isAt(bytes, 0xD0, 0xCF))) {
      throw new ListMistake(1, "this is a spreadsheet's own format; save it as CSV");
    }
    Charset charset = UTF_8;
    if (SmallFiles.isUtf16(bytes)) {
      charset = UTF_16;
    } else if (bytes.length > 1 && (bytes[0] == 0 || bytes[1] == 0)) {
      charset = bytes[0] == 0 ? UTF_16BE : UTF_16LE;
    }
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replace("\uFEFF", "");
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8) || isAt(bytes, 0xEF, 0xBB)) {
        throw new ListMistake(1, "the text is damaged; save it as CSV in UTF-8");
      }
      notes.accept("the list is not UTF-8, and was read as Windows-1252; check names with accents");
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Returns a reader that goes on from here. */
  Csv copy() {
    Csv copy = new Csv(text, separator);
    copy.at = at;
    copy.line = line;
    return copy;
  }

  /** Returns the next row that has any text, or null at the end. */
  @Nullable Row next() {
    while (at < text.length()) {
      int start = line;
      List<String> cells = new ArrayList<>();
      int filled = 0;
      do {
        String cell = trim(cell());
        if (cells.size() < MAX_COLUMNS) {
          cells.add(cell);
          filled = cell.isEmpty() ? filled : cells.size();
        } else if (!cell.isEmpty()) {
          throw new ListMistake(start, "a row may have " + MAX_COLUMNS + " columns");
        }
      } while (skip(separator));
      skipLineEnd();
      if (filled > 0) {
        return new Row(start, List.copyOf(cells.subList(0, filled)));
      }
    }
    return null;
  }

  private String cell() {
    StringBuilder cell = new StringBuilder();
    while (skip(' ')) {
      // People type a blank after the separator, ahead of the quote.
    }
    // ="007" is how exports keep a spreadsheet from taking text for a number.
    if (text.startsWith("=\"", at)) {
      at++;
    }
    if (skip('"')) {
      readQuoted(cell);
    }
    while (at < text.length() && text.charAt(at) != separator && !isLineEnd(text.charAt(at))) {
      cell.append(text.charAt(at++));
    }
    return cell.toString();
  }

  private void readQuoted(StringBuilder cell) {
    int opened = line;
    while (at < text.length()) {
      if (skipLineEnd()) {
        cell.append('\n');
      } else if (!skip('"')) {
        cell.append(text.charAt(at++));
      } else if (skip('"')) {
        cell.append('"');
      } else {
        return;
      }
    }
    throw new ListMistake(opened, "a quote is opened and never closed");
  }

  private boolean skipLineEnd() {
    boolean ended = skip('\r');
    ended = skip('\n') || ended;
    line += ended ? 1 : 0;
    return ended;
  }

  private boolean skip(char expected) {
    boolean found = at < text.length() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private static String trim(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  /** Includes what looks like a blank or like nothing, and the end mark of DOS. */
  private static boolean isBlank(char next) {
    return Character.isWhitespace(next)
        || Character.isSpaceChar(next)
        || Character.getType(next) == Character.FORMAT
        || next == 0x1A;
  }

  private static boolean isLineEnd(char next) {
    return next == '\r' || next == '\n';
  }

  private static boolean isAt(byte[] bytes, int first, int second) {
    return bytes.length > 1 && (bytes[0] & 0xFF) == first && (bytes[1] & 0xFF) == second;
  }
}
