package dev.bitcast.ntrip;

import dev.bitcast.ntrip.internal.NmeaSplitter;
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
  private final NmeaSplitter splitter = new NmeaSplitter();

  /** Starts between sentences. */
  public GgaDecoder() {}

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    splitter.split(in, sentence -> Gga.parse(sentence).ifPresent(out::add));
  }
}
