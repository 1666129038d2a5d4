package dev.bitcast.io.internal.paste;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameScanner;
import io.netty.buffer.ByteBuf;
import java.util.HashSet;
import java.util.Set;

/** The frames in a reading. */
record Trial(Reading reading, Set<ByteBuf> frames, long framedBytes) {
  static Trial of(Reading reading, FrameScanner scanner) {
    scanner.add(reading.bytes(), 0, reading.bytes().length);
    scanner.finish();
    Set<ByteBuf> frames = new HashSet<>();
    for (Frame frame = scanner.next(); frame != null; frame = scanner.next()) {
      frames.add(frame.content());
    }
    return new Trial(reading, frames, reading.bytes().length - scanner.skippedBytes());
  }

  boolean isClean() {
    return framedBytes == reading.bytes().length;
  }

  boolean isConvincing() {
    return reading.understood() >= NotationChoice.MIN_UNDERSTOOD
        && 2 * framedBytes >= reading.bytes().length;
  }

  /** More copies of the same frames are no gain over a clean reading: TCP repeats itself. */
  boolean improvesOn(Trial other) {
    return framedBytes > other.framedBytes
        && frames.containsAll(other.frames)
        && (!other.isClean() || frames.size() > other.frames.size());
  }

  boolean isAsLikelyAs(Trial hex) {
    return reading.name().equals(Radix.DECIMAL.title)
        && hex.reading.name().equals(Radix.HEX.title)
        && reading.understood() == hex.reading.understood()
        && !frames.equals(hex.frames);
  }
}
