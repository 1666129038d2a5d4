package dev.bitcast.frame;

import dev.bitcast.frame.internal.Envelopes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The base of generated encoders. It writes each message as bytes, and one in an {@link
 * AddressedEnvelope} as a datagram to its recipient. It has no state.
 *
 * @param <M> the protocol's message interface
 */
public abstract class MessageEncoder<M> extends MessageToMessageEncoder<Object> {
  private final Class<M> type;
  private final BiConsumer<Object, ByteBuf> writer;

  /** Takes what appends a message's bytes to a buffer. */
  protected MessageEncoder(Class<M> type, BiConsumer<M, ByteBuf> writer) {
    super(Object.class);
    this.type = type;
    this.writer = (message, out) -> writer.accept(type.cast(message), out);
  }

  @Override
  public final boolean acceptOutboundMessage(Object message) {
    return type.isInstance(Envelopes.contentOf(message));
  }

  @Override
  protected final void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    out.add(Envelopes.encode(ctx, message, writer));
  }
}
