package dev.bitcast.cli.shared.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;

/**
 * Turns bytes that Python has printed back into bytes: some are escapes and the others stand for
 * themselves. The text around them stays, as noise between frames.
 */
final class EscapedText extends InputStream {
  private final InputStream text;

  EscapedText(InputStream text) {
    this.text = new BufferedInputStream(text);
  }

  @Override
  public int read() throws IOException {
    int next = text.read();
    if (next != '\\') {
      return next;
    }
    int escape = text.read();
    return switch (escape) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      case 'x' -> hex(text.read(), text.read());
      default -> escape;
    };
  }

  /** Returns what is at hand, so that a pipe is not held up. */
  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = 0;
    while (count < length && (count == 0 || text.available() > 0)) {
      int next = read();
      if (next < 0) {
        return count == 0 ? -1 : count;
      }
      bytes[offset + count++] = (byte) next;
    }
    return count;
  }

  private static int hex(int high, int low) {
    return HexFormat.isHexDigit(high) && HexFormat.isHexDigit(low)
        ? 16 * HexFormat.fromHexDigit(high) + HexFormat.fromHexDigit(low)
        : '?';
  }
}
