package dev.bitcast.rtcm;

import static dev.bitcast.rtcm.internal.MessageNumbers.FIRST_PROPRIETARY;
import static dev.bitcast.rtcm.internal.MessageNumbers.isStandard;

import dev.bitcast.rtcm.internal.MessageInfo;
import dev.bitcast.rtcm.internal.MessageNumbers;
import io.netty.buffer.ByteBuf;
import java.util.BitSet;

/** Tells the headers of one RTCM stream from a {@code D3} in other data. */
final class RtcmHeaders {
  /** These numbers start with ones, as small negative values in any format do. */
  private final BitSet proprietarySeen = new BitSet();

  RtcmFrame newFrame(ByteBuf content, long offset) {
    int index = content.readerIndex();
    // One byte rules out nearly every frame.
    if (content.getUnsignedByte(index + 3) >= FIRST_PROPRIETARY >> 4) {
      int type = typeAt(content, index, content.readableBytes());
      if (type >= FIRST_PROPRIETARY) {
        proprietarySeen.set(type - FIRST_PROPRIETARY);
      }
    }
    return new RtcmFrame(content, offset);
  }

  boolean looksLikeFrame(ByteBuf in, int index, int size) {
    int type = typeBehindZeros(in, index, size);
    return type >= FIRST_PROPRIETARY
        ? proprietarySeen.get(type - FIRST_PROPRIETARY)
        : isStandard(type);
  }

  /**
   * Only a real message can wrap a frame. Most hold nothing but numbers, so a frame within one
   * shows that it was cut off.
   */
  static boolean mayHoldFrames(ByteBuf in, int index, int available) {
    int type = typeBehindZeros(in, index, available);
    return switch (MessageInfo.of(type).kind()) {
      case UNKNOWN, OTHER, STATION_DETAILS -> MessageNumbers.isInUse(type);
      default -> false;
    };
  }

  private static int typeBehindZeros(ByteBuf in, int index, int size) {
    return in.getUnsignedByte(index + 1) >> 2 == 0 ? typeAt(in, index, size) : RtcmFrame.NO_TYPE;
  }

  private static int typeAt(ByteBuf in, int index, int size) {
    return size >= 8
        ? in.getUnsignedByte(index + 3) << 4 | in.getUnsignedByte(index + 4) >> 4
        : RtcmFrame.NO_TYPE;
  }
}
