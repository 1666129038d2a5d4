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
 * future. It has no state, so channels may share one.
 *
 * <p>A frame in an {@link AddressedEnvelope} goes as a datagram. Bytes in one, such as a {@code
 * DatagramPacket}, are taken to be finished and pass as they are. To address payloads, put this
 * encoder into Netty's {@code DatagramPacketEncoder}.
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
    return message instanceof ByteBuf || Envelopes.contentOf(message) instanceof Frame;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    out.add(Envelopes.encode(ctx, message, this::writeFrame));
  }

  private void writeFrame(Object payload, ByteBuf out) {
    format.write(out, frame -> frame.writeBytes(((ByteBuf) payload).duplicate()));
  }
}
