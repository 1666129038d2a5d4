package dev.bitcast.cli.relay;

import dev.bitcast.ubx.UbxConverter;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;

/** A stream of UBX, read as RTCM 3. */
final class ConvertedInput extends InputStream {
  final UbxConverter converter;

  private final InputStream source;
  private final ByteBuf ready = Unpooled.buffer();
  private final byte[] block = new byte[32 << 10];
  private boolean isEnded;

  ConvertedInput(InputStream source, UbxConverter.Builder settings) {
    this.source = source;
    converter = settings.onRtcm(message -> ready.writeBytes(message.toFrameBytes())).build();
  }

  @Override
  public int read() throws IOException {
    return fill() ? ready.readUnsignedByte() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = Math.min(length, ready.readableBytes());
    ready.readBytes(into, offset, count);
    return count;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private boolean fill() throws IOException {
    while (!ready.isReadable() && !isEnded) {
      ready.clear();
      int size = source.read(block);
      isEnded = size < 0;
      if (isEnded) {
        converter.finish();
      } else {
        converter.add(Unpooled.wrappedBuffer(block, 0, size));
      }
    }
    return ready.isReadable();
  }
}
