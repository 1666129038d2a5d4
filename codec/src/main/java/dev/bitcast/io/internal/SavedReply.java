package dev.bitcast.io.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.bitcast.ntrip.internal.ChunkedBody;
import dev.bitcast.ntrip.internal.HeaderBlock;
import dev.bitcast.ntrip.internal.HeaderBlockReader;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.TooLongFrameException;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Removes the headers and chunk sizes of NTRIP 2 replies. Any other stream passes unchanged. */
public final class SavedReply extends BlockInput {
  private static final String START = "HTTP/";
  private static final int MAX_HEADER_BYTES = 16 << 10;
  private static final int READ_BYTES = 8 << 10;

  private final InputStream source;
  private final ByteBuf in =
      Unpooled.wrappedBuffer(new byte[MAX_HEADER_BYTES + READ_BYTES]).clear();
  private @Nullable ChunkedBody body;
  private boolean isPlain;
  private boolean isEnded;
  private volatile boolean isChunked;
  private int data;

  public SavedReply(InputStream source) {
    this.source = source;
  }

  /** Tells whether chunk sizes have been removed. */
  public boolean isChunked() {
    return isChunked;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (data == 0) {
      if (isPlain && !in.isReadable()) {
        return isEnded ? -1 : source.read(into, offset, length);
      } else if (isPlain) {
        data = in.readableBytes();
      } else if (body == null) {
        startReply();
      } else if (!step(body) && !fill()) {
        return -1;
      }
    }
    int count = Math.min(length, data);
    in.readBytes(into, offset, count);
    data -= count;
    return count;
  }

  @Override
  public int available() throws IOException {
    return isPlain && !isEnded ? Math.max(in.readableBytes(), source.available()) : data;
  }

  /** Returns false if it needs more bytes. */
  private boolean step(ChunkedBody chunks) throws IOException {
    if (!in.isReadable()) {
      return false;
    }
    int before = in.readerIndex();
    if (chunks.state() != ChunkedBody.State.ENDED) {
      try {
        data = chunks.step(in);
      } catch (DecoderException e) {
        throw new IOException(e.getMessage(), e);
      }
      return data > 0 || in.readerIndex() > before;
    }
    if (in.getByte(before) == '\r' || in.getByte(before) == '\n') {
      in.skipBytes(1);
    } else {
      // A log goes on with the reply to the next connection.
      body = null;
    }
    return true;
  }

  /** The reply of a proxy, or one that redirects, may stand before the caster's. */
  private void startReply() throws IOException {
    int headers = 0;
    while (isReplyAt(headers)) {
      HeaderBlockReader reader = new HeaderBlockReader(MAX_HEADER_BYTES - headers, this::isBinary);
      HeaderBlock block = null;
      try {
        do {
          ByteBuf unread = in.slice().skipBytes(headers);
          block = reader.read(unread);
          headers = unread.readerIndex();
        } while (block == null && fill());
      } catch (TooLongFrameException e) {
        break;
      }
      if (block == null) {
        break;
      }
      if (block.isChunked()) {
        in.skipBytes(headers);
        body = new ChunkedBody();
        isChunked = true;
        return;
      }
    }
    isPlain = true;
  }

  private boolean isBinary(String line) {
    return line.chars().anyMatch(c -> c < '\t');
  }

  private boolean isReplyAt(int index) throws IOException {
    while (true) {
      int count = Math.min(START.length(), in.readableBytes() - index);
      if (!START.startsWith(in.toString(in.readerIndex() + index, count, ISO_8859_1))) {
        return false;
      }
      if (count == START.length() || !fill()) {
        return count == START.length();
      }
    }
  }

  private boolean fill() throws IOException {
    in.discardReadBytes();
    isEnded = isEnded || in.writeBytes(source, Math.min(READ_BYTES, in.writableBytes())) < 0;
    return !isEnded;
  }
}
