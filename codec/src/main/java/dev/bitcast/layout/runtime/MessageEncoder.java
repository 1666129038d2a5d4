package dev.bitcast.layout.runtime;

import dev.bitcast.frame.internal.Envelopes;
import io.netty.buffer.ByteBuf;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.EncoderException;
import io.netty.handler.codec.MessageToByteEncoder;
import io.netty.util.ReferenceCountUtil;
import java.util.function.BiConsumer;

/**
 * The base of generated encoders. It writes each message as bytes, and one in an {@link
 * AddressedEnvelope} as a datagram to its recipient. It has no state.
 *
 * @param <M> the protocol's message interface
 */
public abstract class MessageEncoder<M> extends MessageToByteEncoder<M> {
  private final Class<M> type;
  private final BiConsumer<Object, ByteBuf> writer;

  /** Takes what appends a message's bytes to a buffer. */
  protected MessageEncoder(Class<M> type, BiConsumer<M, ByteBuf> writer) {
    super(type);
    this.type = type;
    this.writer = (message, out) -> writer.accept(type.cast(message), out);
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The future is the caller's promise.
  public final void write(ChannelHandlerContext ctx, Object message, ChannelPromise promise)
      throws Exception {
    if (message instanceof AddressedEnvelope<?, ?> envelope
        && type.isInstance(envelope.content())) {
      ctx.write(datagram(ctx, envelope), promise);
    } else {
      super.write(ctx, message, promise);
    }
  }

  @Override
  protected final void encode(ChannelHandlerContext ctx, M message, ByteBuf out) {
    writer.accept(message, out);
  }

  private Object datagram(ChannelHandlerContext ctx, AddressedEnvelope<?, ?> envelope) {
    try {
      return Envelopes.encode(ctx, envelope, writer);
    } catch (RuntimeException e) {
      throw new EncoderException(e);
    } finally {
      ReferenceCountUtil.release(envelope);
    }
  }
}
