package dev.bitcast.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.bits.BitView;
import dev.bitcast.frame.Crc;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.function.Predicate;

/**
 * Looks for a whole frame of another binary format in bytes that are given as ISO-8859-1. A sync
 * word alone proves nothing, since encrypted or packed data holds every short sequence.
 */
final class ForeignFrames {
  /** Bounds the work on input that is nothing but sync words. */
  private static final int MAX_TRIES = 256;

  private static final Crc CRC_16 = Crc.of(16, 0x1021, 0, false, false, 0);
  private static final Crc CRC_24 = Crc.of(24, 0x864CFB, 0, false, false, 0);
  private static final Crc CRC_32 = Crc.of(32, 0x04C11DB7, 0xFFFFFFFFL, false, false, 0xFFFFFFFFL);
  private static final int[] SPARTN_SIGNATURE_BYTES = {8, 12, 16, 32, 64, 0, 0, 0};

  private ForeignFrames() {}

  static boolean hasUbx(String bytes) {
    return has(bytes, "\u00B5b", ForeignFrames::isUbx);
  }

  static boolean hasSbf(String bytes) {
    return has(bytes, "$@", ForeignFrames::isSbf);
  }

  static boolean hasSpartn(String bytes) {
    return has(bytes, "s", ForeignFrames::isSpartn);
  }

  private static boolean has(String bytes, String sync, Predicate<ByteBuf> isFrame) {
    ByteBuf all = Unpooled.wrappedBuffer(bytes.getBytes(ISO_8859_1));
    int at = bytes.indexOf(sync);
    for (int tries = 0; at >= 0 && bytes.length() - at >= 8 && tries < MAX_TRIES; tries++) {
      if (isFrame.test(all.slice(at, bytes.length() - at))) {
        return true;
      }
      at = bytes.indexOf(sync, at + 1);
    }
    return false;
  }

  private static boolean isUbx(ByteBuf frame) {
    int end = 6 + frame.getUnsignedShortLE(4);
    if (end + 2 > frame.capacity()) {
      return false;
    }
    byte sum = 0;
    byte sumOfSums = 0;
    for (int i = 2; i < end; i++) {
      sum += frame.getByte(i);
      sumOfSums += sum;
    }
    return frame.getByte(end) == sum && frame.getByte(end + 1) == sumOfSums;
  }

  private static boolean isSbf(ByteBuf block) {
    int size = block.getUnsignedShortLE(6);
    return size >= 8
        && size <= block.capacity()
        && CRC_16.compute(block, 4, size - 4) == block.getUnsignedShortLE(2);
  }

  /** A frame with the shortest CRC, of 8 bits, is too easily matched by chance to count. */
  private static boolean isSpartn(ByteBuf frame) {
    BitView bits = BitView.of(frame);
    int crcBytes = 1 + (int) bits.getBits(26, 2);
    int end = bits.getBits(36, 1) == 1 ? 10 : 8;
    if (bits.getBits(25, 1) == 1) {
      end += 2;
      if (end <= frame.capacity() && bits.getBits(8L * end - 6, 3) > 1) {
        end += SPARTN_SIGNATURE_BYTES[(int) bits.getBits(8L * end - 3, 3)];
      }
    }
    end += (int) bits.getBits(15, 10);
    Crc crc = crcBytes == 2 ? CRC_16 : crcBytes == 3 ? CRC_24 : CRC_32;
    return crcBytes > 1
        && end + crcBytes <= frame.capacity()
        && crc.compute(frame, 1, end - 1) == bits.getBits(8L * end, 8 * crcBytes);
  }
}
