package dev.bitcast.rtcm;

import dev.bitcast.frame.FrameDecoder;
import io.netty.buffer.ByteBuf;
import java.util.BitSet;

/**
 * Cuts a byte stream into {@link RtcmFrame}s, which the next handler releases. Each channel needs
 * its own. {@link FrameDecoder} says how noise is skipped and reported. A bad CRC counts only
 * behind zero reserved bits and a message number in use, since UBX and the like are full of {@code
 * D3}.
 */
public final class RtcmFrameDecoder extends FrameDecoder {
  private static final int FIRST_PROPRIETARY = 4001;

  /** These numbers start with ones, as small negative values in any format do. */
  private final BitSet proprietarySeen = new BitSet();

  /** Creates a decoder for one channel. */
  public RtcmFrameDecoder() {
    super(RtcmFrame.FORMAT);
  }

  @Override
  protected RtcmFrame newFrame(ByteBuf content, long offset) {
    int type = typeAt(content, content.readerIndex(), content.readableBytes());
    if (type >= FIRST_PROPRIETARY) {
      proprietarySeen.set(type - FIRST_PROPRIETARY);
    }
    return new RtcmFrame(content, offset);
  }

  @Override
  protected boolean looksLikeFrame(ByteBuf in, int index, int size) {
    int type =
        in.getUnsignedByte(index + 1) >> 2 == 0 ? typeAt(in, index, size) : RtcmFrame.NO_TYPE;
    return type >= FIRST_PROPRIETARY
        ? proprietarySeen.get(type - FIRST_PROPRIETARY)
        : type > 1000 && type < 1400;
  }

  private static int typeAt(ByteBuf in, int index, int size) {
    return size >= 8 ? in.getUnsignedShort(index + 3) >> 4 : RtcmFrame.NO_TYPE;
  }
}
