package dev.bitcast.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stream whose first bytes can be looked at before they are read, and afterwards. */
public final class Head extends BlockInput {
  /** Holds the longest RTCM 3 frame twice over, even as one byte a line with a time. */
  public static final int MAX_BYTES = 64 << 10;

  private final InputStream source;
  private final byte[] first = new byte[MAX_BYTES];
  private int size;
  private int given;
  private boolean isEnded;
  private @Nullable IOException failure;

  public Head(InputStream source) {
    this.source = source;
  }

  /** Returns a copy of the first bytes, as far as they have come. */
  public byte[] bytes() {
    return bytesFrom(0);
  }

  public byte[] bytesFrom(int index) {
    return Arrays.copyOfRange(first, index, size);
  }

  public int size() {
    return size;
  }

  /** Waits for more, unless the head is full or the source is over. A failure is kept for later. */
  public boolean grow() {
    if (isEnded || size == MAX_BYTES) {
      return false;
    }
    try {
      int count = source.read(first, size, MAX_BYTES - size);
      isEnded = count < 0;
      size += Math.max(count, 0);
    } catch (IOException e) {
      failure = e;
      isEnded = true;
    }
    return !isEnded;
  }

  /** Waits only for as long as the bytes agree. */
  public boolean startsWith(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      while (size <= i) {
        if (!grow()) {
          return false;
        }
      }
      if (first[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  protected int readSome(byte[] into, int offset, int length) throws IOException {
    while (given == size) {
      if (!grow()) {
        if (failure != null) {
          throw failure;
        }
        return isEnded ? -1 : source.read(into, offset, length);
      }
    }
    int count = Math.min(length, size - given);
    System.arraycopy(first, given, into, offset, count);
    given += count;
    return count;
  }

  @Override
  public int available() throws IOException {
    return given < size ? size - given : availableAtSource();
  }

  /** Returns how many bytes the source can give without waiting. */
  public int availableAtSource() throws IOException {
    return isEnded ? 0 : source.available();
  }
}
