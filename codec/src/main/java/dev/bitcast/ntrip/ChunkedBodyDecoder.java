package dev.bitcast.ntrip;

import dev.bitcast.ntrip.internal.ChunkedBody;
import dev.bitcast.ntrip.internal.ChunkedBody.State;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import java.util.List;

/**
 * Removes HTTP chunk sizes from a body. Data is passed on as it arrives, without waiting for the
 * end of its chunk, as {@link ByteBuf} slices that the next handler releases. Each channel needs
 * its own instance, which runs on its event loop.
 *
 * <p>A size line may take 256 bytes and announce 16 MiB. Beyond that, or where the chunks lose
 * step, one {@link DecoderException} is raised and the rest is discarded; close the channel then.
 */
public final class ChunkedBodyDecoder extends ByteToMessageDecoder {
  /** The user events, each fired after the data that precedes it. */
  public enum Event {
    /** The body does not start with a size line, so all of it is passed on unchanged. */
    NOT_CHUNKED,
    /** The last chunk has come; whatever follows is discarded. */
    END
  }

  private final ChunkedBody body = new ChunkedBody();

  /** Starts at the first byte of a body. */
  public ChunkedBodyDecoder() {}

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    State before = body.state();
    if (before == State.ENDED || before == State.FAILED) {
      in.skipBytes(in.readableBytes());
      return;
    }
    int data = body.step(in);
    if (body.state() == State.ENDED) {
      ctx.fireUserEventTriggered(Event.END);
    } else if (body.state() == State.PLAIN && before != State.PLAIN) {
      ctx.fireUserEventTriggered(Event.NOT_CHUNKED);
    }
    // A handler that took the event may have removed this one, and with it the bytes.
    if (data > 0 && in.isReadable(data)) {
      out.add(in.readRetainedSlice(data));
    }
  }
}
