package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.ValueVisitor;
import java.util.HexFormat;

/**
 * What follows a layout's last field.
 *
 * @param fillBits the bits up to the next byte as digits in the order sent, or empty if all are 0
 * @param trailingBytes the bytes after those, as hex
 */
public record Tail(String fillBits, String trailingBytes) {
  static final Tail NONE = new Tail("", "");
  static final String FILL_BITS = "fillBits";
  static final String TRAILING_BYTES = "trailingBytes";

  static int fillWidth(long position) {
    return (int) -position & 7;
  }

  static Tail read(BitReader in) {
    int width = fillWidth(in.position());
    long fill = width == 0 ? 0 : in.readBits(width);
    return fill == 0 && in.atEnd()
        ? NONE
        : readRest(in, Masks.asSent(fill, width, in.order()), width);
  }

  private static Tail readRest(BitReader in, long firstBitLowest, int width) {
    StringBuilder fill = new StringBuilder();
    for (int i = 0; firstBitLowest != 0 && i < width; i++) {
      fill.append((firstBitLowest >> i) & 1);
    }
    return new Tail(
        fill.toString(),
        HexFormat.of().formatHex(in.readBytes((int) (in.remaining() / Byte.SIZE))));
  }

  /** Fill bits mean nothing, so after an edit that changes their number they become zeros. */
  void write(BitWriter out) {
    if (fillBits.length() == fillWidth(out.position())) {
      for (int i = 0; i < fillBits.length(); i++) {
        out.writeBoolean(fillBits.charAt(i) == '1');
      }
    }
    out.align();
    if (!trailingBytes.isEmpty()) {
      out.writeBytes(HexFormat.of().parseHex(trailingBytes));
    }
  }

  void visit(ValueVisitor visitor) {
    visit(FILL_BITS, TRAILING_BYTES, visitor);
  }

  void visit(String bitsKey, String bytesKey, ValueVisitor visitor) {
    if (!fillBits.isEmpty()) {
      visitor.text(bitsKey, fillBits);
    }
    if (!trailingBytes.isEmpty()) {
      visitor.text(bytesKey, trailingBytes);
    }
  }

  /** Returns whether the layout accounts for all but fill bits and zero bytes. */
  boolean isPadding() {
    return trailingBytes.chars().allMatch(digit -> digit == '0');
  }
}
