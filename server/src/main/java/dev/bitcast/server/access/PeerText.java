package dev.bitcast.server.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bitcast.text.Printable;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.regex.Pattern;

/** Handles text that a peer has sent. */
public final class PeerText {
  private static final int MAX_LENGTH = 200;
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  private PeerText() {}

  /** Rereads ISO-8859-1 text as UTF-8 if it is valid as that. */
  public static String decode(String latin) {
    byte[] bytes = latin.getBytes(ISO_8859_1);
    return ByteBufUtil.isText(Unpooled.wrappedBuffer(bytes), UTF_8)
        ? new String(bytes, UTF_8)
        : latin;
  }

  /** Undoes percent escapes. Unlike a form decoder it keeps a plus, and a stray percent sign. */
  public static String unescape(String latin) {
    return decode(
        ESCAPE
            .matcher(latin)
            .replaceAll(escape -> "\\" + (char) Integer.parseInt(escape.group(1), 16)));
  }

  /** Cuts text to 200 characters, none of which can start a line or steer a terminal. */
  public static String printable(String text) {
    return Printable.line(text.substring(0, Math.min(text.length(), MAX_LENGTH)));
  }

  /** Makes text one field of a log line. */
  public static String quoted(String text) {
    return '"' + printable(text).replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
