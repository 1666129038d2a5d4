package dev.bitcast.ntrip;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;

/**
 * Picks {@link Gga} sentences out of what a rover or receiver sends, and discards the rest, be it
 * text or binary. A sentence ends with its checksum or else its line, and takes 256 bytes at most.
 * Each channel needs its own instance, which runs on its event loop.
 */
public final class GgaDecoder extends ByteToMessageDecoder {
  private final StringBuilder sentence = new StringBuilder();

  /** Starts between sentences. */
  public GgaDecoder() {}

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    while (in.isReadable()) {
      char next = (char) in.readUnsignedByte();
      if (next == '$' || sentence.length() == Gga.MAX_LENGTH) {
        sentence.setLength(0);
      }
      if (next == '$' || !sentence.isEmpty()) {
        sentence.append(next);
        int length = sentence.length();
        if (next == '\r' || next == '\n' || (length > 3 && sentence.charAt(length - 3) == '*')) {
          Gga.parse(sentence.toString()).ifPresent(out::add);
          sentence.setLength(0);
        }
      }
    }
  }
}
