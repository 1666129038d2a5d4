package dev.bitcast.rtcm;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;

/**
 * Writes each {@link RtcmMessage} as a frame, and each {@link RtcmFrame} as it is, without a copy.
 * It releases the frames it is given. A payload of more than 1,023 bytes fails its write's future.
 * It has no state, so channels may share one.
 */
@ChannelHandler.Sharable
public final class RtcmEncoder extends MessageToMessageEncoder<Object> {
  /** Creates an encoder. */
  public RtcmEncoder() {
    super(Object.class);
  }

  /**
   * Appends a message's frame to a buffer, which stays the caller's, outside a pipeline.
   *
   * @throws IllegalArgumentException if the payload has more than 1,023 bytes; nothing is appended
   */
  public static void writeFrame(RtcmMessage message, ByteBuf out) {
    RtcmFrame.FORMAT.write(out, message::encode);
  }

  @Override
  public boolean acceptOutboundMessage(Object message) {
    return message instanceof RtcmMessage || message instanceof RtcmFrame;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    if (message instanceof RtcmFrame frame) {
      out.add(frame.retainedDuplicate().content());
      return;
    }
    ByteBuf bytes = ctx.alloc().ioBuffer();
    try {
      writeFrame((RtcmMessage) message, bytes);
      out.add(bytes.retain());
    } finally {
      bytes.release();
    }
  }
}
