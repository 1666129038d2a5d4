package dev.bitcast.stream;

import dev.bitcast.rtcm.RtcmFrame;
import org.jspecify.annotations.Nullable;

/** The level and masks of an MSM4 to MSM7. */
record MsmShape(int level, long satelliteMask, long signalMask, long cellMask) {
  /** The offset of the satellite mask, which the signal and cell masks follow. */
  static final int MASKS = 73;

  private static final int CELL_MASK = MASKS + 64 + 32;

  /** Returns null for another message, and for one that is shorter than its masks say. */
  static @Nullable MsmShape of(RtcmFrame frame) {
    int level = MessageKinds.msmLevel(frame.type());
    if (level < 4) {
      return null;
    }
    long satellites = Payloads.field(frame, MASKS, 64);
    long signals = Payloads.field(frame, MASKS + 64, 32);
    int width = Long.bitCount(satellites) * Long.bitCount(signals);
    if (width > 64) {
      return null;
    }
    MsmShape shape =
        new MsmShape(level, satellites, signals, Payloads.field(frame, CELL_MASK, width));
    int satelliteBits = shape.hasRates() ? 36 : 18;
    int cellBits = (shape.isExtended() ? 65 : 48) + (shape.hasRates() ? 15 : 0);
    int dataBits = shape.satellites() * satelliteBits + shape.cells() * cellBits;
    return Payloads.has(frame, shape.headerBits(), dataBits) ? shape : null;
  }

  int satellites() {
    return Long.bitCount(satelliteMask);
  }

  int cells() {
    return Long.bitCount(cellMask);
  }

  int headerBits() {
    return CELL_MASK + satellites() * Long.bitCount(signalMask);
  }

  boolean hasRates() {
    return level == 5 || level == 7;
  }

  boolean isExtended() {
    return level >= 6;
  }
}
