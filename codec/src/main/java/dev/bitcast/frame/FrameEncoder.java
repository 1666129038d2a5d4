package dev.bitcast.frame;

import dev.bitcast.frame.internal.Envelopes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;
import java.util.Objects;

/**
 * Writes each {@link ByteBuf} as the payload of a frame, and each {@link Frame} as it is, without a
 * copy. It releases both. A payload of a size that the format does not allow fails its write's
 * future. Either goes as a datagram if it comes in an {@link AddressedEnvelope}. It has no state,
 * so channels may share one.
 */
@ChannelHandler.Sharable
public final class FrameEncoder extends MessageToMessageEncoder<Object> {
  private final FrameFormat format;

  /** Creates an encoder. */
  public FrameEncoder(FrameFormat format) {
    super(Object.class);
    this.format = Objects.requireNonNull(format, "format");
  }

  @Override
  public boolean acceptOutboundMessage(Object message) {
    Object content = Envelopes.contentOf(message);
    return content instanceof ByteBuf || content instanceof Frame;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    out.add(Envelopes.encode(ctx, message, this::writeFrame));
  }

  private void writeFrame(Object payload, ByteBuf out) {
    format.write(out, frame -> frame.writeBytes(((ByteBuf) payload).duplicate()));
  }
}
