package dev.bitcast.cli.shared.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.bitcast.cli.shared.Failure;
import dev.bitcast.layout.ValueVisitor;
import dev.bitcast.text.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes one JSON object a line. A capture grows nineteenfold as JSON, and a general generator
 * takes more than twice as long over it.
 */
public final class JsonLines implements ValueVisitor {
  private static final int LAST_PRINTABLE_ASCII = '~';
  private static final int KEY_SLOTS = 1024;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Key(String name, byte[] json) {}

  private final OutputStream out;
  private final byte[] bytes = new byte[1 << 16];
  private final Key[] recentKeys = new Key[KEY_SLOTS];
  private int size;
  private boolean needsComma;

  public JsonLines(OutputStream out) {
    this.out = out;
  }

  /** Writes a line with the values that {@code content} shows to this visitor. */
  public void line(Consumer<JsonLines> content) {
    startRow();
    content.accept(this);
    endRow();
    put('\n');
    needsComma = false;
  }

  /** Writes text that is no JSON, through the same buffer. */
  public void plain(String text) {
    put(text.getBytes(UTF_8));
  }

  public void flush() {
    try {
      out.write(bytes, 0, size);
      out.flush();
      size = 0;
    } catch (IOException e) {
      throw new Failure("cannot write the output", e);
    }
  }

  /** Writes a Number, Boolean, String, List or Map of these, or null. */
  public void any(String name, @Nullable Object value) {
    if (value instanceof List<?> list) {
      startList(name);
      list.forEach(element -> any("", element));
      endList();
    } else if (value instanceof Map<?, ?> map) {
      open(name, '{');
      map.forEach((key, element) -> any(String.valueOf(key), element));
      endRow();
    } else if (value instanceof String string) {
      text(name, string);
    } else if (value instanceof Double number) {
      decimal(name, number);
    } else {
      literal(name, String.valueOf(value));
    }
  }

  @Override
  public void integer(String name, long value) {
    start(name);
    size = NumberOutput.outputLong(value, bytes, size);
  }

  @Override
  public void unsigned(String name, long bits) {
    literal(name, Long.toUnsignedString(bits));
  }

  @Override
  public void decimal(String name, double value) {
    if (Double.isFinite(value)) {
      start(name);
      size = JsonNumbers.write(value, bytes, size);
    } else {
      text(name, Double.toString(value));
    }
  }

  @Override
  public void flag(String name, boolean value) {
    literal(name, value ? "true" : "false");
  }

  @Override
  public void text(String name, String value) {
    start(name);
    put(quoted(value).getBytes(UTF_8));
  }

  @Override
  public void absent(String name) {
    literal(name, "null");
  }

  @Override
  public void startList(String name) {
    open(name, '[');
  }

  @Override
  public void endList() {
    close(']');
  }

  @Override
  public void startRow() {
    open("", '{');
  }

  @Override
  public void endRow() {
    close('}');
  }

  /** JSON allows characters that steer a terminal or end a line; a text with one is escaped. */
  private static String quoted(String text) {
    boolean isPlain = true;
    for (int i = 0; i < text.length(); i++) {
      isPlain &= isPlain(text.charAt(i));
    }
    if (isPlain) {
      return '"' + text + '"';
    }
    boolean isPrintable = Printable.line(text).equals(text);
    return text.chars()
        .mapToObj(
            c ->
                isPlain(c) || (isPrintable && c > LAST_PRINTABLE_ASCII)
                    ? String.valueOf((char) c)
                    : escape((char) c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static boolean isPlain(int c) {
    return c >= ' ' && c <= LAST_PRINTABLE_ASCII && c != '"' && c != '\\';
  }

  private static String escape(char c) {
    int known = "\"\\\n\r\t".indexOf(c);
    return known >= 0 ? "\\" + "\"\\nrt".charAt(known) : "\\u" + HexFormat.of().toHexDigits(c);
  }

  private void open(String name, char bracket) {
    start(name);
    put(bracket);
    needsComma = false;
  }

  private void close(char bracket) {
    put(bracket);
    needsComma = true;
  }

  private void literal(String name, String ascii) {
    start(name);
    for (int i = 0; i < ascii.length(); i++) {
      put(ascii.charAt(i));
    }
  }

  /** Writes what goes before a value, and makes room for a number. */
  private void start(String name) {
    if (needsComma) {
      put(',');
    }
    needsComma = true;
    if (!name.isEmpty()) {
      int slot = name.hashCode() & (KEY_SLOTS - 1);
      if (recentKeys[slot] == null || !recentKeys[slot].name.equals(name)) {
        recentKeys[slot] = new Key(name, (quoted(name) + ':').getBytes(UTF_8));
      }
      put(recentKeys[slot].json);
    }
    if (bytes.length - size < JsonNumbers.MAX_BYTES) {
      flush();
    }
  }

  private void put(char ascii) {
    if (size == bytes.length) {
      flush();
    }
    bytes[size++] = (byte) ascii;
  }

  private void put(byte[] more) {
    if (more.length <= bytes.length - size) {
      System.arraycopy(more, 0, bytes, size, more.length);
      size += more.length;
    } else {
      for (byte each : more) {
        put((char) each);
      }
    }
  }
}
