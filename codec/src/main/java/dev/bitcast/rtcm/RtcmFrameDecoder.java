package dev.bitcast.rtcm;

import dev.bitcast.frame.FrameDecoder;
import io.netty.buffer.ByteBuf;

/**
 * Cuts a byte stream into {@link RtcmFrame}s, which the next handler releases. Each channel needs
 * its own. {@link FrameDecoder} says how noise is skipped and reported.
 */
public final class RtcmFrameDecoder extends FrameDecoder {
  /** Creates a decoder for one channel. */
  public RtcmFrameDecoder() {
    super(RtcmFrame.FORMAT);
  }

  @Override
  protected RtcmFrame newFrame(ByteBuf content, long offset) {
    return new RtcmFrame(content, offset);
  }
}
