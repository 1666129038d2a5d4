package dev.bitcast.ubx;

import dev.bitcast.frame.FrameFormat;

/**
 * How UBX frames are found, for a {@code FrameReader}, {@code FrameScanner} or {@code
 * FrameDecoder}. {@link UbxMessage#decode} takes their payloads.
 */
public final class UbxFraming {
  /** The frame, whose payload starts with the class and the id. */
  public static final FrameFormat FORMAT = UbxLayouts.FORMAT;

  private UbxFraming() {}
}
