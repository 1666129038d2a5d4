package dev.bitcast.frame.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufHolder;
import io.netty.channel.AddressedEnvelope;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.DefaultAddressedEnvelope;
import io.netty.channel.socket.DatagramPacket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What all handlers do alike with things that may have an address around them. */
public final class Envelopes {
  private Envelopes() {}

  /** Returns what an envelope holds, or else the thing itself. */
  public static Object contentOf(Object written) {
    return written instanceof AddressedEnvelope<?, ?> envelope ? envelope.content() : written;
  }

  /** Puts a message into an envelope from its datagram's sender, or else the channel's peer. */
  public static Object received(
      ChannelHandlerContext ctx, Object message, @Nullable SocketAddress sender) {
    return new DefaultAddressedEnvelope<>(
        message,
        ctx.channel().localAddress(),
        sender != null ? sender : ctx.channel().remoteAddress());
  }

  /** Returns the bytes as a datagram, if {@code written} has a recipient. */
  private static Object addressedLike(Object written, ByteBuf bytes) {
    if (!(written instanceof AddressedEnvelope<?, ?> envelope) || envelope.recipient() == null) {
      return bytes;
    }
    return envelope.recipient() instanceof InetSocketAddress recipient
        ? new DatagramPacket(bytes, recipient)
        : new DefaultAddressedEnvelope<ByteBuf, SocketAddress>(bytes, envelope.recipient());
  }

  /**
   * Returns what an encoder passes on: the bytes of a frame as they are, or what {@code writer}
   * appends for anything else. The caller still releases {@code written}.
   */
  public static Object encode(
      ChannelHandlerContext ctx, Object written, BiConsumer<Object, ByteBuf> writer) {
    Object content = contentOf(written);
    if (content instanceof ByteBufHolder frame) {
      return addressedLike(written, frame.retainedDuplicate().content());
    }
    ByteBuf bytes = ctx.alloc().ioBuffer();
    try {
      writer.accept(content, bytes);
      return addressedLike(written, bytes.retain());
    } finally {
      bytes.release();
    }
  }
}
