package dev.bitcast.rtcm;

import dev.bitcast.frame.FrameDecoder;
import io.netty.buffer.ByteBuf;

/**
 * Cuts a byte stream, or each datagram, into {@link RtcmFrame}s, which the next handler releases.
 * Each channel needs its own. {@link FrameDecoder} says how noise is skipped and reported. A bad
 * CRC counts only behind zero reserved bits and a message number in use, since UBX and the like are
 * full of {@code D3}.
 *
 * <pre>{@code
 * pipeline.addLast(new RtcmFrameDecoder(), new RtcmMessageDecoder(), yourHandler);
 * }</pre>
 */
public final class RtcmFrameDecoder extends FrameDecoder {
  private final RtcmHeaders headers = new RtcmHeaders();

  /** Creates a decoder for one channel. */
  public RtcmFrameDecoder() {
    super(RtcmFrame.FORMAT);
  }

  @Override
  protected RtcmFrame newFrame(ByteBuf content, long offset) {
    return headers.newFrame(content, offset);
  }

  @Override
  protected boolean looksLikeFrame(ByteBuf in, int index, int size) {
    return headers.looksLikeFrame(in, index, size);
  }

  @Override
  protected boolean mayHoldFrames(ByteBuf in, int index, int available) {
    return RtcmHeaders.mayHoldFrames(in, index, available);
  }
}
