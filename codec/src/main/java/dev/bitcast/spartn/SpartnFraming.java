package dev.bitcast.spartn;

import dev.bitcast.frame.FrameFormat;

/**
 * How SPARTN's frames are found, for a {@code FrameReader}, {@code FrameScanner} or {@code
 * FrameDecoder}.
 *
 * <pre>{@code
 * try (FrameReader in = FrameReader.open(path, SpartnFraming.FORMAT)) {
 *   for (Frame frame : in.frames()) {
 *     System.out.println(SpartnMessage.decode(frame.payload()));
 *   }
 * }
 * }</pre>
 */
public final class SpartnFraming {
  /** The frame, whose payload is all between the sync byte and the last CRC. */
  public static final FrameFormat FORMAT = SpartnLayouts.FORMAT;

  private SpartnFraming() {}
}
