package dev.bitcast.io.internal.paste;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;

/** One way to read text as bytes. An instance follows one text from line to line. */
interface Notation {
  /** Returns its name in a message, like "hex". */
  String name();

  /**
   * Reads a line, or a piece of a very long one, and returns how many of its letters and digits it
   * has understood. A line of which it understands none is passed over.
   */
  int read(String line, ByteArrayOutputStream out) throws IOException;

  /** Gives what it has held back, at the end of the text. */
  default void finish(ByteArrayOutputStream out) {}

  /** Says what it has left out, besides whole lines. */
  default List<String> warnings() {
    return List.of();
  }

  static int lettersAndDigits(CharSequence text) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      count += Character.isLetterOrDigit(text.charAt(i)) ? 1 : 0;
    }
    return count;
  }
}
