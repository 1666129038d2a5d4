package dev.bitcast.client.internal.ntrip;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.MessageToByteEncoder;

/** Makes each write one HTTP chunk. An empty write is therefore the last chunk. */
public final class ChunkEncoder extends MessageToByteEncoder<ByteBuf> {
  @Override
  protected void encode(ChannelHandlerContext ctx, ByteBuf data, ByteBuf out) {
    out.writeCharSequence(Integer.toHexString(data.readableBytes()) + "\r\n", US_ASCII);
    out.writeBytes(data).writeByte('\r').writeByte('\n');
  }
}
