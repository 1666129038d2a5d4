package dev.bitcast.io.internal.paste;

import dev.bitcast.io.internal.SavedReply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** What a notation makes of the first bytes of a text. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Reading(
    Supplier<Notation> notation, String name, double understood, byte[] bytes, boolean isRefused) {
  /** A dump can ask for a row to be repeated. */
  private static final int MAX_TRIAL_BYTES = 256 << 10;

  static Reading of(byte[] head, Supplier<Notation> notation) {
    PastedText text =
        new PastedText(new ByteArrayInputStream(head), PastedText.charsetOf(head), notation.get());
    InputStream in = new SavedReply(text);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] block = new byte[4096];
    boolean isRefused = false;
    try {
      for (int count; bytes.size() < MAX_TRIAL_BYTES && (count = in.read(block)) >= 0; ) {
        bytes.write(block, 0, count);
      }
    } catch (IOException e) {
      // If this reading is chosen, the reader meets the failure again and reports it.
      isRefused = true;
    }
    return new Reading(notation, text.name(), text.understood(), bytes.toByteArray(), isRefused);
  }
}
