package dev.bitcast.layout.runtime;

import dev.bitcast.text.Printable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Puts what a user or a peer gave into a line of text, which it can neither break nor flood. */
final class Quoting {
  private static final int MAX_SHOWN_CHARACTERS = 40;

  private Quoting() {}

  static String show(@Nullable Object value) {
    if (value instanceof Map || value instanceof List) {
      return value instanceof Map ? "an object" : "a list";
    }
    return value instanceof String text
        ? '"' + shorten(text) + '"'
        : shorten(String.valueOf(value));
  }

  static String shorten(String text) {
    return Printable.line(
        text.length() > MAX_SHOWN_CHARACTERS
            ? text.substring(0, MAX_SHOWN_CHARACTERS) + "..."
            : text);
  }
}
