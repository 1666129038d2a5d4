package dev.bitcast.layout;

import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitWriter;

/**
 * How a field's raw number is put in bits, for a coding that layouts lack. Name the class in the
 * field, as in {@code {name: angle, type: u12, coding: com.example.Gray}}. It needs a public
 * constructor without parameters, and one instance serves all threads.
 *
 * <pre>{@code
 * public final class Gray implements FieldCoding {
 *   public long read(BitReader in, int width) {
 *     long value = 0;
 *     for (long code = in.readBits(width); code != 0; code >>>= 1) {
 *       value ^= code;
 *     }
 *     return value;
 *   }
 *
 *   public void write(BitWriter out, long raw, int width) {
 *     out.writeBits(raw ^ (raw >>> 1), width);
 *   }
 * }
 * }</pre>
 *
 * <p>A message is malformed if {@link #read} throws, takes no bit, or gives a number that does not
 * fit the field's type or that {@link #write} would not put in the same bits.
 */
public interface FieldCoding {
  /**
   * Reads a raw number, to which the field's scale and offset then apply.
   *
   * @param width that of the field's type; the coding may take more or fewer bits
   */
  long read(BitReader in, int width);

  /** Writes a raw number, or throws {@link IllegalArgumentException} if it has no code. */
  void write(BitWriter out, long raw, int width);
}
