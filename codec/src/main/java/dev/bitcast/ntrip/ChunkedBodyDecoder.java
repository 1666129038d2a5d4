package dev.bitcast.ntrip;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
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
  private static final int MAX_LINE_BYTES = 256;
  private static final int MAX_CHUNK_BYTES = 16 << 20;

  /** The user events, each fired after the data that precedes it. */
  public enum Event {
    /** The body does not start with a size line, so all of it is passed on unchanged. */
    NOT_CHUNKED,
    /** The last chunk has come; whatever follows is discarded. */
    END
  }

  private enum State {
    FIRST_SIZE,
    SIZE,
    DATA,
    DATA_END,
    PLAIN,
    DISCARD
  }

  private State state = State.FIRST_SIZE;
  private int remaining;

  /** Starts at the first byte of a body. */
  public ChunkedBodyDecoder() {}

  @Override
  protected void decode(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    switch (state) {
      case FIRST_SIZE, SIZE -> readSize(ctx, in, out);
      case DATA -> readData(in, out);
      case DATA_END -> readDataEnd(in);
      case PLAIN -> out.add(in.readRetainedSlice(in.readableBytes()));
      case DISCARD -> in.skipBytes(in.readableBytes());
    }
  }

  private void readSize(ChannelHandlerContext ctx, ByteBuf in, List<Object> out) {
    long size = 0;
    int digits = 0;
    boolean afterDigits = false;
    boolean inExtension = false;
    for (int i = 0; i < in.readableBytes(); i++) {
      if (i == MAX_LINE_BYTES) {
        throw fail(in, new TooLongFrameException("a chunk size line is longer than 256 bytes"));
      }
      int next = in.getUnsignedByte(in.readerIndex() + i);
      int digit = Character.digit(next, 16);
      if (next == '\n' && digits > 0) {
        in.skipBytes(i + 1);
        startChunk(ctx, in, size);
        return;
      } else if (next == '\n' || next == '\r' || next == ' ' || next == '\t') {
        // Some peers put an extra line end in front of a size. It counts as part of that line.
        afterDigits = digits > 0;
      } else if (digits > 0 && (next == ';' || (inExtension && next > ' ' && next < 0x7F))) {
        inExtension = true;
      } else if (digit >= 0 && !afterDigits) {
        size = Math.min(size * 16 + digit, MAX_CHUNK_BYTES + 1L);
        digits++;
      } else if (state == State.FIRST_SIZE) {
        state = State.PLAIN;
        ctx.fireUserEventTriggered(Event.NOT_CHUNKED);
        out.add(in.readRetainedSlice(in.readableBytes()));
        return;
      } else {
        throw fail(in, new CorruptedFrameException("a chunk does not start with its size"));
      }
    }
  }

  private void startChunk(ChannelHandlerContext ctx, ByteBuf in, long size) {
    if (size > MAX_CHUNK_BYTES) {
      throw fail(in, new TooLongFrameException("a chunk is larger than 16 MiB"));
    }
    remaining = (int) size;
    state = size > 0 ? State.DATA : State.DISCARD;
    if (size == 0) {
      ctx.fireUserEventTriggered(Event.END);
    }
  }

  private void readData(ByteBuf in, List<Object> out) {
    int length = Math.min(remaining, in.readableBytes());
    out.add(in.readRetainedSlice(length));
    remaining -= length;
    if (remaining == 0) {
      state = State.DATA_END;
    }
  }

  private void readDataEnd(ByteBuf in) {
    byte next = in.readByte();
    if (next == '\n') {
      state = State.SIZE;
    } else if (next != '\r') {
      throw fail(in, new CorruptedFrameException("a chunk is longer than its size says"));
    }
  }

  private DecoderException fail(ByteBuf in, DecoderException failure) {
    state = State.DISCARD;
    in.skipBytes(in.readableBytes());
    return failure;
  }
}
