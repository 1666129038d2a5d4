package dev.bitcast.server.stream;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.bitcast.server.net.BareSocket;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.io.IOException;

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

  int length(boolean chunked) {
    return chunked ? dataStart + dataLength + 2 : dataLength;
  }

  /** Returns how many bytes the socket has taken. */
  int sendTo(BareSocket socket, boolean chunked) throws IOException {
    return socket.send(chunk, start(chunked), start(chunked) + length(chunked));
  }

  /** Returns a view of all but the bytes that have been {@code sent}, which the caller owns. */
  ByteBuf view(boolean chunked, int sent) {
    return chunk.retainedSlice(start(chunked) + sent, length(chunked) - sent);
  }

  private int start(boolean chunked) {
    return chunked ? 0 : dataStart;
  }

  void release() {
    chunk.release();
  }
}
