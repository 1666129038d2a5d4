package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;

/**
 * A number worked out from bytes, for a {@link FrameCheck} or a check within a message. Any thread
 * may call it. One of your own is named in a layout as {@code {class: com.example.Parity, width:
 * 8}}, and needs a public constructor without parameters:
 *
 * <pre>{@code
 * public final class Parity implements Checksum {
 *   public long compute(ByteBuf buffer, int index, int length) {
 *     long ones = 0;
 *     for (int i = index; i < index + length; i++) {
 *       ones += Integer.bitCount(buffer.getUnsignedByte(i));
 *     }
 *     return ones;
 *   }
 * }
 * }</pre>
 *
 * <p>Among false sync words, the built-in kinds look at each byte once. Your own is called for each
 * of them, so keep {@code maxPayload} tight.
 */
@FunctionalInterface
public interface Checksum {
  /**
   * Returns the checksum of {@code length} bytes from {@code index}. It leaves the buffer as it is,
   * and must not throw. Bits that the check's field has no room for are ignored.
   */
  long compute(ByteBuf buffer, int index, int length);

  /** Returns a CRC as a checksum. */
  static Checksum of(Crc crc) {
    return new RollingChecksum.Cyclic(crc);
  }

  /**
   * Returns Fletcher's 16 bits: the sum of the bytes, and above it the sum of those sums.
   *
   * @param modulus 255 as Fletcher has it, or 256 as in UBX
   */
  static Checksum fletcher(int modulus) {
    return new RollingChecksum.Fletcher(Rules.range("Fletcher's modulus", modulus, 255, 256));
  }

  /** Returns the lowest 1 to 64 bits of the sum of the bytes. */
  static Checksum sum(int width) {
    return new RollingChecksum.Sum(width, 1, 0);
  }

  /** Returns the {@link #sum} with each bit inverted. */
  static Checksum invertedSum(int width) {
    return new RollingChecksum.Sum(width, -1, -1);
  }

  /** Returns what brings the {@link #sum} to zero. */
  static Checksum negatedSum(int width) {
    return new RollingChecksum.Sum(width, -1, 0);
  }

  /** Returns the exclusive or of the bytes. */
  static Checksum xor() {
    return new RollingChecksum.Xor();
  }
}
