package dev.bitcast.stream;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.RtcmFrame;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import java.util.function.Consumer;

/** Reads and changes the bits of a frame's payload. */
final class Payloads {
  private Payloads() {}

  static boolean has(RtcmFrame frame, int offset, int width) {
    return offset + width <= 8 * frame.payloadSize();
  }

  /** Returns a field, or 0 where the payload is too short. */
  static long field(RtcmFrame frame, int offset, int width) {
    return has(frame, offset, width) ? BitView.of(frame.payload()).getBits(offset, width) : 0;
  }

  /** Takes over a frame, and returns it as it is if the edit changes nothing. */
  static RtcmFrame edited(ByteBufAllocator allocator, RtcmFrame frame, Consumer<BitView> edit) {
    return rewritten(
        allocator, frame, out -> edit.accept(BitView.of(out.writeBytes(frame.payload()))));
  }

  /** Takes over a frame, and returns it as it is if the new payload is the same. */
  static RtcmFrame rewritten(ByteBufAllocator allocator, RtcmFrame frame, Consumer<ByteBuf> write) {
    ByteBuf payload = allocator.buffer(frame.payloadSize());
    try {
      write.accept(payload);
      return payload.equals(frame.payload()) ? frame.retain() : RtcmFrame.of(allocator, payload);
    } finally {
      payload.release();
      frame.release();
    }
  }
}
