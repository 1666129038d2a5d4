package dev.bitcast.layout.runtime;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.OptionalInt;

/** How characters map to code units. Units are held one to a char, so that any of them survives. */
public enum TextCoding {
  /** ISO 8859-1. */
  LATIN_1(StandardCharsets.ISO_8859_1, 8),
  /** UTF-8, in which a unit is a byte. */
  UTF_8(StandardCharsets.UTF_8, 8),
  /** ASCII, in 8 bits. */
  ASCII(StandardCharsets.US_ASCII, 8),
  /** The ASCII characters from space to underscore, by their low six bits; 0 is {@code @}. */
  SIX_BIT(StandardCharsets.US_ASCII, 6),
  /** Bytes that are no text, and are shown as hex. */
  BYTES(StandardCharsets.ISO_8859_1, 8);

  private final Charset charset;
  final int width;

  TextCoding(Charset charset, int width) {
    this.charset = charset;
    this.width = width;
  }

  String decode(String units) {
    byte[] bytes = units.getBytes(StandardCharsets.ISO_8859_1);
    for (int i = 0; this == SIX_BIT && i < bytes.length; i++) {
      bytes[i] = (byte) (bytes[i] < ' ' ? bytes[i] + '@' : bytes[i]);
    }
    return new String(bytes, charset);
  }

  /** Returns the first character that has no code, if any. */
  OptionalInt firstMisfit(String text) {
    return text.codePoints().filter(c -> !fits(c)).findFirst();
  }

  String encode(String text) {
    byte[] bytes = text.getBytes(charset);
    for (int i = 0; this == SIX_BIT && i < bytes.length; i++) {
      bytes[i] = (byte) (bytes[i] & 0x3F);
    }
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private boolean fits(int character) {
    return switch (this) {
      case LATIN_1, BYTES -> character <= 0xFF;
      case UTF_8 -> Character.getType(character) != Character.SURROGATE;
      case ASCII -> character <= 0x7F;
      case SIX_BIT -> character >= ' ' && character <= '_';
    };
  }
}
