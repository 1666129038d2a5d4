package dev.bitcast.rtcm;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.layout.runtime.Conversions;
import dev.bitcast.rtcm.internal.FieldPlace;
import dev.bitcast.rtcm.internal.MessageInfo;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import java.util.OptionalInt;

/**
 * An RTCM 3 frame, with the few fields that routing and filtering need read in place. A payload too
 * short for a field does not have it. {@link Frame} says who releases it and how to share it.
 *
 * <pre>{@code
 * if (frame.isObservation() || frame.type() == 1005) {
 *   ctx.fireChannelRead(frame);
 * } else {
 *   frame.release();
 * }
 * }</pre>
 */
public final class RtcmFrame extends Frame {
  /** The {@link #type} of a frame whose payload is too short for a message number. */
  public static final int NO_TYPE = RtcmMessage.NO_TYPE;

  static final FrameFormat FORMAT = RtcmLayouts.FORMAT;

  private static final int OVERHEAD = 6;
  private static final byte PREAMBLE = (byte) 0xD3;

  RtcmFrame(ByteBuf content, long offset) {
    super(FORMAT, content, offset);
  }

  private RtcmFrame(RtcmFrame original, ByteBuf content) {
    super(original, content);
  }

  /**
   * Returns a new frame around a copy of a payload's readable bytes. The payload is left as it is,
   * and the caller releases both. Bytes that are already one intact frame, header and CRC included,
   * give that frame.
   *
   * @throws IllegalArgumentException if there are more than 1,023 bytes
   */
  public static RtcmFrame of(ByteBufAllocator allocator, ByteBuf payload) {
    return framed(allocator.buffer(payload.readableBytes() + OVERHEAD), payload);
  }

  /** Like {@link #of(ByteBufAllocator, ByteBuf)}, on the heap and unpooled. */
  public static RtcmFrame of(byte[] payload) {
    return framed(Unpooled.buffer(payload.length + OVERHEAD), Unpooled.wrappedBuffer(payload));
  }

  private static RtcmFrame framed(ByteBuf content, ByteBuf payload) {
    try {
      if (isWholeFrame(payload)) {
        content.writeBytes(payload, payload.readerIndex(), payload.readableBytes());
      } else {
        FORMAT.write(
            content,
            out -> out.writeBytes(payload, payload.readerIndex(), payload.readableBytes()));
      }
      return new RtcmFrame(content, NO_OFFSET);
    } catch (RuntimeException e) {
      content.release();
      throw e;
    }
  }

  private static boolean isWholeFrame(ByteBuf bytes) {
    return bytes.readableBytes() >= OVERHEAD
        && bytes.getByte(bytes.readerIndex()) == PREAMBLE
        && Conversions.isFrame(FORMAT, bytes);
  }

  /** Returns the message number, or {@link #NO_TYPE}. */
  public int type() {
    return field(MessageInfo.TYPE);
  }

  /**
   * Returns the reference station's id (DF003) where it follows the message number: in 1001 to
   * 1013, 1029, 1032 to 1035, 1230 and MSM.
   */
  public OptionalInt stationId() {
    FieldPlace id = MessageInfo.of(type()).stationId();
    return optional(id.bit() == MessageInfo.TYPE.end() ? field(id) : FieldPlace.ABSENT);
  }

  /** Returns whether the message number is 1001 to 1004, 1009 to 1012, or that of an MSM. */
  public boolean isObservation() {
    return MessageInfo.of(type()).isObservation();
  }

  /**
   * Returns an observation's epoch time as sent: milliseconds of the week in its constellation's
   * time. GLONASS sends milliseconds of its day in the low 27 bits, and in an MSM the day of the
   * week in the 3 bits above them.
   */
  public OptionalInt rawEpochTime() {
    return optional(field(MessageInfo.of(type()).rawEpochTime()));
  }

  /** Returns whether this is an observation that says no more of its epoch follow. */
  public boolean endsEpoch() {
    MessageInfo info = MessageInfo.of(type());
    return info.isObservation() && field(info.multipleMessage()) == 0;
  }

  RtcmMessage message() {
    return RtcmLayouts.decode(content(), payloadIndex(), payloadSize());
  }

  private int field(FieldPlace place) {
    return place.read(content(), payloadIndex(), payloadSize());
  }

  private static OptionalInt optional(int field) {
    return field == FieldPlace.ABSENT ? OptionalInt.empty() : OptionalInt.of(field);
  }

  @Override
  public RtcmFrame copy() {
    return (RtcmFrame) super.copy();
  }

  @Override
  public RtcmFrame duplicate() {
    return (RtcmFrame) super.duplicate();
  }

  @Override
  public RtcmFrame retainedDuplicate() {
    return (RtcmFrame) super.retainedDuplicate();
  }

  @Override
  public RtcmFrame replace(ByteBuf content) {
    return new RtcmFrame(this, content);
  }

  @Override
  public RtcmFrame retain() {
    return (RtcmFrame) super.retain();
  }

  @Override
  public RtcmFrame retain(int increment) {
    return (RtcmFrame) super.retain(increment);
  }

  @Override
  public RtcmFrame touch() {
    return (RtcmFrame) super.touch();
  }

  @Override
  public RtcmFrame touch(Object hint) {
    return (RtcmFrame) super.touch(hint);
  }

  @Override
  public String toString() {
    String type = refCnt() == 0 ? "released" : "type " + type();
    return "RtcmFrame(" + type + ", " + payloadSize() + " bytes of payload)";
  }
}
