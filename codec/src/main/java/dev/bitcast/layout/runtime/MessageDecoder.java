package dev.bitcast.layout.runtime;

import dev.bitcast.frame.Frame;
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
 *
 * @param <I> {@link Frame}, or without framing {@link ByteBuf}
 */
public abstract class MessageDecoder<I> extends MessageToMessageDecoder<I> {
  private final Function<ByteBuf, ?> decoder;
  private final boolean isFramed;
  private final boolean withSenders;

  /**
   * Takes what decodes a payload.
   *
   * @param withSenders whether each message comes in an {@link AddressedEnvelope}
   */
  protected MessageDecoder(Class<I> input, Function<ByteBuf, ?> decoder, boolean withSenders) {
    super(input);
    this.decoder = decoder;
    this.isFramed = input == Frame.class;
    this.withSenders = withSenders;
  }

  @Override
  public final boolean acceptInboundMessage(Object in) {
    return isFramed ? in instanceof Frame : Envelopes.contentOf(in) instanceof ByteBuf;
  }

  @Override
  protected final void decode(ChannelHandlerContext ctx, I in, List<Object> out) {
    // A datagram gets here too, as this method is final and so nothing casts it to I.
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
