package dev.bitcast.ubx;

import dev.bitcast.bits.BitView;
import dev.bitcast.bits.BitWriter;
import dev.bitcast.frame.Crc;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * Checks the parity of a page as the receiver gives it, and returns its data bits, or null if the
 * parity is wrong.
 */
final class PageBits {
  /** For each parity bit of a GPS word, the bits that it covers, from the two before the word. */
  private static final int[] GPS_PARITY = {
    0xBB1F3480, 0x5D8F9A40, 0xAEC7CD00, 0x5763E680, 0x6BB1F340, 0x8B7A89C0
  };

  /** x^4 + x + 1. */
  private static final int BEIDOU_GENERATOR = 0b10011;

  private static final Crc GALILEO_CRC = Crc.of(24, 0x864CFB, 0, false, false, 0);
  private static final int GLONASS_BITS = 85;

  private PageBits() {}

  /**
   * Returns 24 bits of each of ten words. The receiver turns each word upright, together with the
   * two bits before it that its parity covers, which it puts at the top.
   */
  static @Nullable ByteBuf gps(int[] words) {
    ByteBuf data = Unpooled.buffer(30);
    int previous = 0;
    for (int i = 0; i < 10; i++) {
      // u-blox calls the top bits padding, so they are also worked out from the word before.
      int chained = ((previous ^ (previous >> 1)) << 31) | (words[i] & 0x3FFFFFFF);
      if (!hasGpsParity(words[i]) && !hasGpsParity(chained)) {
        return null;
      }
      data.writeMedium(words[i] >> 6);
      previous = words[i];
    }
    return data;
  }

  private static boolean hasGpsParity(int word) {
    int parity = 0;
    for (int covered : GPS_PARITY) {
      parity = (parity << 1) | (Integer.bitCount(word & covered) & 1);
    }
    return parity == (word & 0x3F);
  }

  /** Returns 26 bits of the first word and 22 of the others, which each hold two BCH blocks. */
  static @Nullable ByteBuf beidou(int[] words, int count) {
    ByteBuf data = Unpooled.buffer(28);
    BitWriter out = BitWriter.to(data);
    boolean isIntact = isBchBlock(words[0] >> 4, words[0]);
    out.writeBits((words[0] >> 4) & 0x3FFFFFF, 26);
    for (int i = 1; i < count; i++) {
      isIntact &= isBchBlock(words[i] >> 19, words[i] >> 4) && isBchBlock(words[i] >> 8, words[i]);
      out.writeBits((words[i] >> 8) & 0x3FFFFF, 22);
    }
    out.flush();
    return isIntact ? data : null;
  }

  /** Takes the lowest 11 bits of the data, and the lowest 4 of the parity. */
  private static boolean isBchBlock(int data, int parity) {
    int rest = ((data & 0x7FF) << 4) | (parity & 0xF);
    for (int shift = 10; shift >= 0; shift--) {
      if ((rest & (0x10 << shift)) != 0) {
        rest ^= BEIDOU_GENERATOR << shift;
      }
    }
    return rest == 0;
  }

  /** Returns the word of 128 bits that an even and an odd half of four words each carry. */
  static @Nullable ByteBuf galileo(int[] words) {
    BitView page = BitView.of(inOrder(words, 8));
    ByteBuf covered = Unpooled.buffer(25);
    BitWriter out = BitWriter.to(covered);
    out.writeBits(0, 4);
    copy(page, 0, 114, out);
    copy(page, 128, 82, out);
    out.flush();
    if (GALILEO_CRC.compute(covered, 0, 25) != page.getBits(128 + 82, 24)) {
      return null;
    }
    ByteBuf data = Unpooled.buffer(16);
    out = BitWriter.to(data);
    copy(page, 2, 112, out);
    copy(page, 128 + 2, 16, out);
    out.flush();
    return data;
  }

  /** Returns the first 80 bits of a string, of which the last three belong to its Hamming code. */
  static @Nullable ByteBuf glonass(int[] words) {
    ByteBuf data = inOrder(words, 3);
    BitView string = BitView.of(data);
    int syndrome = 0;
    int ones = 0;
    int dataPosition = 2;
    // GLONASS numbers its bits from the end: seven check bits, one over all, and then the data.
    for (int bit = 1; bit <= GLONASS_BITS; bit++) {
      if (bit > 8) {
        dataPosition += Integer.bitCount(dataPosition + 1) == 1 ? 2 : 1;
      }
      if (string.getBits(GLONASS_BITS - bit, 1) == 1) {
        ones++;
        syndrome ^= bit > 8 ? dataPosition : bit < 8 ? 1 << (bit - 1) : 0;
      }
    }
    // One wrong check bit leaves the data as it was sent.
    return Integer.bitCount(syndrome) == ones % 2 ? data.writerIndex(10) : null;
  }

  private static ByteBuf inOrder(int[] words, int count) {
    ByteBuf bytes = Unpooled.buffer(4 * count);
    for (int i = 0; i < count; i++) {
      bytes.writeInt(words[i]);
    }
    return bytes;
  }

  private static void copy(BitView from, int start, int count, BitWriter to) {
    for (int done = 0; done < count; done += Integer.SIZE) {
      int width = Math.min(Integer.SIZE, count - done);
      to.writeBits(from.getBits(start + done, width), width);
    }
  }
}
