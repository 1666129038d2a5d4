package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToMessageEncoder;
import java.util.List;
import java.util.Objects;

/**
 * Writes each {@link ByteBuf} as the payload of a frame, and each {@link Frame} as it is, without a
 * copy. It releases both. A payload of a size that the format does not allow fails its write's
 * future. It has no state, so channels may share one.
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
    return message instanceof ByteBuf || message instanceof Frame;
  }

  @Override
  protected void encode(ChannelHandlerContext ctx, Object message, List<Object> out) {
    if (message instanceof Frame frame) {
      out.add(frame.retainedDuplicate().content());
      return;
    }
    ByteBuf payload = (ByteBuf) message;
    int size = payload.readableBytes();
    ByteBuf bytes = ctx.alloc().ioBuffer(format.headerSize + size + format.crcSize);
    try {
      format.write(bytes, frame -> frame.writeBytes(payload, payload.readerIndex(), size));
      out.add(bytes.retain());
    } finally {
      bytes.release();
    }
  }
}
