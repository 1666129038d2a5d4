package dev.bitcast.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.frame.Crc;
import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.spartn.SpartnFraming;
import dev.bitcast.spartn.SpartnMessage;
import dev.bitcast.spartn.TransportFrame;
import dev.bitcast.ubx.UbxFraming;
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

  private ForeignFrames() {}

  static boolean hasUbx(String bytes) {
    return scan(bytes, UbxFraming.FORMAT, frame -> true);
  }

  static boolean hasSbf(String bytes) {
    return has(bytes, "$@", ForeignFrames::isSbf);
  }

  static boolean hasSpartn(String bytes) {
    return scan(bytes, SpartnFraming.FORMAT, ForeignFrames::hasLongCrc);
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

  private static boolean isSbf(ByteBuf block) {
    int size = block.getUnsignedShortLE(6);
    return size >= 8
        && size <= block.capacity()
        && CRC_16.compute(block, 4, size - 4) == block.getUnsignedShortLE(2);
  }

  private static boolean scan(String bytes, FrameFormat format, Predicate<Frame> counts) {
    FrameScanner scanner = new FrameScanner(format);
    scanner.add(bytes.getBytes(ISO_8859_1), 0, bytes.length());
    scanner.finish();
    for (Frame frame; (frame = scanner.next()) != null; ) {
      if (counts.test(frame)) {
        return true;
      }
    }
    return false;
  }

  /** A frame with the shortest CRC, of 8 bits, is too easily matched by chance to count. */
  private static boolean hasLongCrc(Frame spartn) {
    return SpartnMessage.decode(spartn.payload()) instanceof TransportFrame frame
        && frame.crcKind() > 0;
  }
}
