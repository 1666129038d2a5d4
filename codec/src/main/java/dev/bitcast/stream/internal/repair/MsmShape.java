package dev.bitcast.stream.internal.repair;

import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import org.jspecify.annotations.Nullable;

/** The level and masks of an MSM. */
public record MsmShape(
    int level, long satelliteMask, long signalMask, long cellMask, int headerBits) {
  /** Returns null for another message, and for one that is shorter than its masks say. */
  public static @Nullable MsmShape of(RtcmFrame frame) {
    MessageInfo info = MessageInfo.of(frame.type());
    if (info.msmLevel() == 0) {
      return null;
    }
    long satellites = info.satelliteMask().read(frame, 0);
    long signals = info.signalMask().read(frame, 0);
    FieldPlace cells =
        new FieldPlace(info.cellMask().bit(), Long.bitCount(satellites) * Long.bitCount(signals));
    if (cells.width() > Long.SIZE) {
      return null;
    }
    MsmShape shape =
        new MsmShape(info.msmLevel(), satellites, signals, cells.read(frame, 0), cells.end());
    int dataBits = shape.satellites() * info.satelliteBits() + shape.cells() * info.signalBits();
    return shape.headerBits + dataBits <= Byte.SIZE * frame.payloadSize() ? shape : null;
  }

  int satellites() {
    return Long.bitCount(satelliteMask);
  }

  public int cells() {
    return Long.bitCount(cellMask);
  }

  boolean hasRates() {
    return level == 5 || level == 7;
  }
}
