package dev.bitcast.client.internal.feed;

import java.util.List;

/**
 * Turns one connection's stream into what is sent, for a medium or peer that needs whole frames.
 */
public interface Packing {
  /** The stream as it is. */
  Packing NONE = bytes -> List.of(bytes);

  /** Returns the packets that these next bytes complete. */
  List<byte[]> pack(byte[] bytes);

  /** Tells whether it waits for the rest of what looks like a frame. */
  default boolean holdsBytes() {
    return false;
  }

  /** Returns what need not wait any more, as the stream has paused or ended. */
  default List<byte[]> release(boolean atEnd) {
    return List.of();
  }
}
