package dev.bitcast.stream.internal.queue;

import dev.bitcast.bits.BitView;
import dev.bitcast.rtcm.RtcmFrame;
import dev.bitcast.rtcm.RtcmMessage;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;

/** Changes payloads. Each method takes a frame over, and returns it as it is if nothing changes. */
public final class FrameEdits {
  private FrameEdits() {}

  /** Sets an unsigned field that the frame has. */
  public static RtcmFrame with(RtcmFrame frame, FieldPlace field, long value) {
    return edited(frame, bits -> bits.setBits(field.bit(), value, field.width()));
  }

  public static RtcmFrame endingItsEpoch(RtcmFrame observation, boolean ends) {
    return with(observation, MessageInfo.of(observation.type()).multipleMessage(), ends ? 0 : 1);
  }

  public static RtcmFrame edited(RtcmFrame frame, Consumer<BitView> edit) {
    return rewritten(frame, out -> edit.accept(BitView.of(out.writeBytes(frame.payload()))));
  }

  public static RtcmFrame rewritten(RtcmFrame frame, Consumer<ByteBuf> write) {
    try {
      ByteBuf payload = Unpooled.buffer(frame.payloadSize());
      write.accept(payload);
      if (payload.equals(frame.payload())) {
        return frame.retain();
      }
      RtcmFrame changed = frameOf(payload);
      return frame.sender() == null ? changed : frame.replace(changed.content());
    } finally {
      frame.release();
    }
  }

  public static RtcmFrame frameOf(RtcmMessage message) {
    ByteBuf payload = Unpooled.buffer();
    message.encode(payload);
    return frameOf(payload);
  }

  private static RtcmFrame frameOf(ByteBuf payload) {
    return RtcmFrame.of(ByteBufUtil.getBytes(payload));
  }
}
