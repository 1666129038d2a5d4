package dev.bitcast.layout.runtime;

import dev.bitcast.layout.ValueVisitor;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/**
 * A text of some number of code units. Zeros at its end are padding, which is implied where the
 * layout fixes the number.
 */
public record TextField(String id, String name, TextCoding coding, boolean isPadded) {
  /** The ending of the key that holds units which the text alone would lose. */
  static final String HEX = "Hex";

  /** Returns the text that code units spell. */
  public String text(String units) {
    return coding == TextCoding.BYTES
        ? HexFormat.of().formatHex(bytes(units))
        : coding.decode(unpadded(units));
  }

  /** Returns the code units in a new array. */
  public byte[] bytes(String units) {
    return units.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** Returns the number of its code points. */
  public int characters(String units) {
    return (int) text(units).codePoints().count();
  }

  /** Shows the text, and the units too where the text alone would lose them. */
  public void visit(String units, ValueVisitor visitor) {
    String text = text(units);
    visitor.text(name, text);
    if (coding != TextCoding.BYTES
        && !coding.encode(text).equals(isPadded ? unpadded(units) : units)) {
      visitor.text(name + HEX, HexFormat.of().formatHex(bytes(units)));
    }
  }

  private static String unpadded(String units) {
    int end = units.length();
    while (end > 0 && units.charAt(end - 1) == 0) {
      end--;
    }
    return units.substring(0, end);
  }
}
