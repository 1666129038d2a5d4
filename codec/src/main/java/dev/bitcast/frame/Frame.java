package dev.bitcast.frame;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.DefaultByteBufHolder;
import io.netty.buffer.Unpooled;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * A whole frame: {@link #content} is its bytes as they were sent. Whoever receives one releases it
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

  private byte @Nullable [] gathered;

  /** Set by the decoder before it passes the frame on. */
  @Nullable InetSocketAddress sender;

  /** Takes over a buffer whose readable bytes are one frame. Its CRC is not checked. */
  protected Frame(FrameFormat format, ByteBuf content, long offset) {
    super(content);
    this.format = format;
    this.offset = offset;
    this.start = content.readerIndex();
    this.size = content.readableBytes();
    if (!format.shape.isDelimited && size < format.shape.headerSize + format.shape.leastTail) {
      throw new IllegalArgumentException(size + " bytes are too few for a header and a CRC");
    }
  }

  /** For {@link #replace}: takes over {@code content}, with the offset and sender of another. */
  protected Frame(Frame original, ByteBuf content) {
    this(original.format, content, original.offset);
    sender = original.sender;
  }

  /** Returns the number of bytes that its decoder was given before it, or {@link #NO_OFFSET}. */
  public final long offset() {
    return offset;
  }

  /** Returns who sent the datagram that held this frame, or null if it came in no datagram. */
  public final @Nullable InetSocketAddress sender() {
    return sender;
  }

  /**
   * Returns what a message sees of the frame, which needs no release and lives as long as this
   * frame. It is a slice, unless the format stuffs, keeps or cuts bytes.
   */
  public final ByteBuf payload() {
    return format.shape.isPlain
        ? content().slice(payloadIndex(), payloadSize())
        : Unpooled.wrappedBuffer(gathered());
  }

  /** Returns the number of bytes in the {@link #payload}. */
  public final int payloadSize() {
    FrameShape shape = format.shape;
    return shape.isPlain ? size - shape.headerSize - shape.leastTail : gathered().length;
  }

  /** Returns the index in {@link #content} of the first byte after an unstuffed header. */
  protected final int payloadIndex() {
    return start + format.shape.headerSize;
  }

  private byte[] gathered() {
    if (gathered == null) {
      gathered = FramePayloads.gather(format.shape, content().slice(start, size));
    }
    return gathered;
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
    return new Frame(this, content);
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
