package dev.bitcast.rtcm;

import dev.bitcast.frame.internal.Envelopes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;

/**
 * Writes each {@link RtcmMessage} as a frame, and each {@link RtcmFrame} as it is, without a copy.
 * It releases the frames it is given. A payload of more than 1,023 bytes fails its write's future.
 * It has no state, so channels may share one.
 *
 * <p>Either goes as a datagram if it comes in an {@link AddressedEnvelope}:
 *
 * <pre>{@code
 * channel.writeAndFlush(new DefaultAddressedEnvelope<>(message, recipient));
 * }</pre>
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
    Object content = Envelopes.contentOf(message);
    return content instanceof RtcmMessage || content instanceof RtcmFrame;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    out.add(Envelopes.encode(ctx, message, (each, bytes) -> writeFrame((RtcmMessage) each, bytes)));
  }
}
