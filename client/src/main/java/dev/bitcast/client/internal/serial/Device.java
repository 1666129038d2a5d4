package dev.bitcast.client.internal.serial;

import java.io.IOException;

/** Something that is reached by blocking calls. One thread opens, reads and closes; one writes. */
public interface Device {
  /** Tells whether there is anything to {@link #read}. */
  default boolean talksBack() {
    return false;
  }

  default void open() throws IOException {}

  /** Returns the number of bytes read, or 0 after a short wait. */
  default int read(byte[] into) throws IOException {
    return 0;
  }

  /** Writes some or all of the bytes from {@code offset} on, and returns how many. */
  int write(byte[] bytes, int offset) throws IOException;

  default void close() {}
}
