package dev.bitcast.ntrip.internal;

import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.CorruptedFrameException;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;

/** Tells the data of one HTTP body from its chunk sizes, in a buffer that the caller fills. */
public final class ChunkedBody {
  private static final int MAX_LINE_BYTES = 256;
  private static final int MAX_CHUNK_BYTES = 16 << 20;

  /** What the next bytes are. */
  public enum State {
    FIRST_SIZE,
    SIZE,
    DATA,
    DATA_END,
    /** The body did not start with a size line, so all of it is data. */
    PLAIN,
    ENDED,
    FAILED
  }

  private State state = State.FIRST_SIZE;
  private int remaining;

  public State state() {
    return state;
  }

  /**
   * Takes one step through a buffer that has readable bytes, and returns how many bytes of data now
   * stand at its reader index. The caller must read those. If there are none and the index has not
   * moved, the step needs more bytes, or the body is over.
   *
   * @throws DecoderException if a limit is passed or the chunks lose step
   */
  public int step(ByteBuf in) {
    switch (state) {
      case FIRST_SIZE, SIZE -> readSize(in);
      case DATA -> {
        int length = Math.min(remaining, in.readableBytes());
        remaining -= length;
        state = remaining == 0 ? State.DATA_END : State.DATA;
        return length;
      }
      case DATA_END -> readDataEnd(in);
      case PLAIN, ENDED, FAILED -> {}
    }
    return state == State.PLAIN ? in.readableBytes() : 0;
  }

  private void readSize(ByteBuf in) {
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
        startChunk(in, size);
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
        return;
      } else {
        throw fail(in, new CorruptedFrameException("a chunk does not start with its size"));
      }
    }
  }

  private void startChunk(ByteBuf in, long size) {
    if (size > MAX_CHUNK_BYTES) {
      throw fail(in, new TooLongFrameException("a chunk is larger than 16 MiB"));
    }
    remaining = (int) size;
    state = size > 0 ? State.DATA : State.ENDED;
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
    state = State.FAILED;
    in.skipBytes(in.readableBytes());
    return failure;
  }
}
