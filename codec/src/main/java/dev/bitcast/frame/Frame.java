package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.DefaultByteBufHolder;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A whole frame: {@link #content} is its header, payload and CRC. Whoever receives one releases it
 * or passes it on. Give each thread its own {@link #retainedDuplicate}.
 *
 * <p>A decoded frame is a slice that keeps the whole input buffer alive, so {@link #copy} one that
 * is kept for long. Moving the content's reader index affects neither the payload nor copies.
 */
public class Frame extends DefaultByteBufHolder {
  /** The {@link #offset} of a frame that was not read from a stream. */
  public static final long NO_OFFSET = -1;

  private final FrameFormat format;
  private final long offset;
  private final int start;
  private final int size;

  /** Set by the decoder before it passes the frame on. */
  @Nullable InetSocketAddress sender;

  /** Takes over a buffer whose readable bytes are one frame. Its CRC is not checked. */
  protected Frame(FrameFormat format, ByteBuf content, long offset) {
    super(content);
    this.format = format;
    this.offset = offset;
    this.start = content.readerIndex();
    this.size = content.readableBytes();
    if (size < format.headerSize + format.crcSize) {
      throw new IllegalArgumentException(size + " bytes are too few for a header and a CRC");
    }
  }

  /** Returns the number of bytes that its decoder was given before it, or {@link #NO_OFFSET}. */
  public final long offset() {
    return offset;
  }

  /** Returns who sent the datagram that held this frame, or null if it came in no datagram. */
  public final @Nullable InetSocketAddress sender() {
    return sender;
  }

  /** Returns the payload as a slice that is not retained: it lives as long as this frame. */
  public final ByteBuf payload() {
    return content().slice(payloadIndex(), payloadSize());
  }

  /** Returns the number of bytes in the payload. */
  public final int payloadSize() {
    return size - format.headerSize - format.crcSize;
  }

  /** Returns the index of the payload in {@link #content}, for reading it in place. */
  protected final int payloadIndex() {
    return start + format.headerSize;
  }

  @Override
  public Frame copy() {
    return withContent(content().copy(start, size));
  }

  @Override
  public Frame duplicate() {
    return withContent(content().slice(start, size));
  }

  @Override
  public Frame retainedDuplicate() {
    return withContent(content().retainedSlice(start, size));
  }

  private Frame withContent(ByteBuf content) {
    Frame frame = replace(content);
    frame.sender = sender;
    return frame;
  }

  /** Returns a frame at the same offset that takes over {@code content}, without checking it. */
  @Override
  public Frame replace(ByteBuf content) {
    return new Frame(format, content, offset);
  }

  @Override
  public Frame retain() {
    super.retain();
    return this;
  }

  @Override
  public Frame retain(int increment) {
    super.retain(increment);
    return this;
  }

  @Override
  public Frame touch() {
    super.touch();
    return this;
  }

  @Override
  public Frame touch(Object hint) {
    super.touch(hint);
    return this;
  }
}
