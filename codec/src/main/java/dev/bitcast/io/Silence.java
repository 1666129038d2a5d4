package dev.bitcast.io;

import dev.bitcast.io.internal.BlockInput;
import java.io.IOException;
import java.io.InputStream;

/**
 * Passes a stream on, and measures how long it has had nothing to give. Time spent on unpacking, or
 * on a slow disk, must not pass for a pause of the sender.
 */
final class Silence extends BlockInput {
  private final InputStream source;
  private long nanos;
  private long since;
  private boolean isWaiting;

  Silence(InputStream source) {
    this.source = source;
  }

  /** Returns the nanoseconds of silence since the last call. Any thread may call it. */
  synchronized long take() {
    setWaiting(isWaiting);
    long taken = nanos;
    nanos = 0;
    return taken;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    setWaiting(available() == 0);
    try {
      return source.read(into, offset, length);
    } finally {
      setWaiting(false);
    }
  }

  @Override
  public int available() {
    try {
      return source.available();
    } catch (IOException e) {
      // A named pipe that was opened as a file cannot tell.
      return 0;
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  private synchronized void setWaiting(boolean waits) {
    long now = System.nanoTime();
    nanos += isWaiting ? now - since : 0;
    since = now;
    isWaiting = waits;
  }
}
