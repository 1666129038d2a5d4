package dev.bitcast.server.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;

/** Bytes laid out once as an HTTP chunk, of which each rover gets the whole or the inside. */
final class Wire {
  private static final short LINE_END = '\r' << 8 | '\n';

  private final ByteBuf chunk;
  private final int dataStart;
  private final int dataLength;

  Wire(ByteBufAllocator allocator, byte[] data) {
    String size = Integer.toHexString(data.length);
    dataStart = size.length() + 2;
    dataLength = data.length;
    chunk = allocator.directBuffer(dataStart + dataLength + 2);
    chunk.writeCharSequence(size, US_ASCII);
    chunk.writeShort(LINE_END).writeBytes(data).writeShort(LINE_END);
  }

  /** Returns a view that the caller owns. */
  ByteBuf view(boolean chunked) {
    return chunked ? chunk.retainedDuplicate() : chunk.retainedSlice(dataStart, dataLength);
  }

  void release() {
    chunk.release();
  }
}
