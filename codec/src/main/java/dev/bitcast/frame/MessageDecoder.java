package dev.bitcast.frame;

import dev.bitcast.frame.internal.Envelopes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageDecoder;
import java.net.SocketAddress;
import java.util.List;
import java.util.function.Function;

/**
 * The base of generated message decoders. It turns each {@link Frame}, or without framing each
 * {@link ByteBuf} or datagram, into a message, and releases it. It has no state.
 */
public abstract class MessageDecoder extends MessageToMessageDecoder<Object> {
  private final Function<ByteBuf, ?> decoder;
  private final boolean isFramed;
  private final boolean withSenders;

  /**
   * Takes what decodes a payload.
   *
   * @param withSenders whether each message comes in an {@link AddressedEnvelope}
   */
  protected MessageDecoder(Function<ByteBuf, ?> decoder, boolean isFramed, boolean withSenders) {
    super(Object.class);
    this.decoder = decoder;
    this.isFramed = isFramed;
    this.withSenders = withSenders;
  }

  @Override
  public final boolean acceptInboundMessage(Object in) {
    return isFramed ? in instanceof Frame : Envelopes.contentOf(in) instanceof ByteBuf;
  }

  @Override
  protected final void decode(ChannelHandlerContext ctx, Object in, List<Object> out) {
    Object message;
    SocketAddress sender;
    if (in instanceof Frame frame) {
      message = decoder.apply(frame.payload());
      sender = frame.sender();
    } else {
      message = decoder.apply((ByteBuf) Envelopes.contentOf(in));
      sender = in instanceof AddressedEnvelope<?, ?> envelope ? envelope.sender() : null;
    }
    out.add(withSenders ? Envelopes.received(ctx, message, sender) : message);
  }
}
