package dev.bitcast.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;

/** A stream that returns what is at hand, and so never holds a live source back. */
public abstract class BlockInput extends InputStream {
  /** Waits for one byte at least, and returns their number, or -1 at the end. */
  protected abstract int readSome(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readSome(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public final int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    return length == 0 ? 0 : readSome(into, offset, length);
  }
}
