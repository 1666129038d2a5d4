package dev.bitcast.rtcm;

import dev.bitcast.frame.FrameScanner;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes into {@link RtcmFrame}s without a channel, and counts noise as {@link
 * RtcmFrameDecoder} does. Its frames may be kept, and need no release.
 *
 * <pre>{@code
 * scanner.add(bytes, 0, count);
 * for (RtcmFrame frame; (frame = scanner.next()) != null; ) {
 *   System.out.println(frame.type());
 * }
 * }</pre>
 */
public final class RtcmFrameScanner extends FrameScanner {
  private final RtcmHeaders headers = new RtcmHeaders();

  /** Creates a scanner for one stream. */
  public RtcmFrameScanner() {
    super(RtcmFrame.FORMAT);
  }

  @Override
  public @Nullable RtcmFrame next() {
    return (RtcmFrame) super.next();
  }

  @Override
  protected RtcmFrame newFrame(ByteBuf content, long offset) {
    return headers.newFrame(content, offset);
  }

  @Override
  protected boolean looksLikeFrame(ByteBuf in, int index, int size) {
    return headers.looksLikeFrame(in, index, size);
  }

  @Override
  protected boolean mayHoldFrames(ByteBuf in, int index, int available) {
    return RtcmHeaders.mayHoldFrames(in, index, available);
  }
}
