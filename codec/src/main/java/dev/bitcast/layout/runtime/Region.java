package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.layout.ValueVisitor;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * A run of bytes that its fields need not fill. What they leave over is kept, unless a builder
 * would put the same there. Any thread may use it.
 *
 * @param name the key under which what is left over is shown
 * @param fill the byte that fills it
 * @param step 0 if the size is given; else the size follows the content, and is {@code base} plus a
 *     multiple of this
 */
public record Region(String id, String name, int fill, int step, long base) {
  /** No payload is larger, so that a size which a user gives cannot exhaust the memory. */
  static final int MAX_BYTES = 1 << 24;

  private static final String BITS = "Bits";

  /** Returns what a region that is not sent leaves over. */
  public static Tail nothing() {
    return Tail.NONE;
  }

  /** Shows what was left over, if anything. */
  public void visit(Tail leftover, ValueVisitor visitor) {
    leftover.visit(name + BITS, name, visitor);
  }

  /** Returns what is to be left over. */
  public Tail from(Values given) {
    return given.tail(name + BITS, name);
  }

  /** Returns the size in bytes of a region that follows its content. */
  long sizeFor(long contentBytes) {
    return contentBytes + Math.floorMod(base - contentBytes, step);
  }

  Tail read(BitReader in, long bits) {
    StringBuilder digits = new StringBuilder();
    for (long i = bits % Byte.SIZE; i > 0; i--) {
      digits.append(in.readBits(1));
    }
    byte[] bytes = in.readBytes((int) (bits / Byte.SIZE));
    int kept = bytes.length;
    while (kept > 0 && bytes[kept - 1] == (byte) fill) {
      kept--;
    }
    if (step > 0 && bytes.length - kept >= step) {
      kept = bytes.length;
    }
    String head = digits.indexOf(fillsWithOnes() ? "0" : "1") < 0 ? "" : digits.toString();
    return head.isEmpty() && kept == 0
        ? Tail.NONE
        : new Tail(head, HexFormat.of().formatHex(bytes, 0, kept));
  }

  /**
   * Fills that many bits, which hold the kept bytes. Kept bits yield if their number has changed.
   */
  byte[] write(BitWriter out, Tail leftover, long bits) {
    int head = (int) (bits % Byte.SIZE);
    boolean keepsBits = leftover.fillBits().length() == head;
    for (int i = 0; i < head; i++) {
      out.writeBoolean(keepsBits ? leftover.fillBits().charAt(i) == '1' : fillsWithOnes());
    }
    byte[] kept = HexFormat.of().parseHex(leftover.trailingBytes());
    byte[] bytes = Arrays.copyOf(kept, (int) (bits / Byte.SIZE));
    Arrays.fill(bytes, Math.min(kept.length, bytes.length), bytes.length, (byte) fill);
    out.writeBytes(bytes);
    return bytes;
  }

  private boolean fillsWithOnes() {
    return fill == 0xFF;
  }
}
