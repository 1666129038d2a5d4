package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ReadOnlyBufferException;
import org.jspecify.annotations.Nullable;

/** Where a writer's bits go: through a stage to the end of a buffer, or over older bits. */
final class BitSink extends BitStage {
  private static final int APPENDING = -1;

  private final ByteBuf buffer;
  private final int firstByte;

  /** The whole target, for a sink that cannot grow. */
  private final @Nullable BitMemory fixed;

  /** The position while it is before the end. */
  private long cursor = APPENDING;

  /**
   * The bits that may be staged, given the room in the buffer. It is 0 whenever the next write has
   * to look at the cursor or the buffer, so that appending needs a single test.
   */
  private int room;

  BitSink(ByteBuf buffer, BitOrder order) {
    super(order.equals(BitOrder.LSB_FIRST), SMALL);
    if (buffer.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    this.buffer = BitMemory.bigEndian(buffer);
    this.firstByte = buffer.writerIndex();
    this.fixed = null;
    this.room = (int) Math.min(stageCapacity(), limit());
  }

  BitSink(BitMemory fixed) {
    super(fixed.lsbFirst, 0);
    this.buffer = Unpooled.EMPTY_BUFFER;
    this.firstByte = 0;
    this.fixed = fixed;
    this.cursor = 0;
  }

  long position() {
    return cursor == APPENDING ? length() : cursor;
  }

  void seek(long offset) {
    Fields.checkRange(offset, 0, length());
    cursor = fixed == null && offset == length() ? APPENDING : offset;
    room = 0;
  }

  /** Throws unless {@code bits} more can be written at the position. */
  void require(long bits) {
    Fields.checkRange(position(), bits, limit());
  }

  /** Writes an unsigned field, and throws if its width or value is wrong. */
  void write(long value, int width) {
    if (width > 0
        && width <= BitMemory.WINDOW
        && value >>> width == 0
        && staged() + width <= room) {
      stage(value, width);
    } else {
      SlowPaths.writeChecked(this, value, width);
    }
  }

  void writeChecked(long value, int width) {
    long bits = Fields.fromUnsigned(position(), value, width);
    require(width);
    if (cursor == APPENDING) {
      append(bits, width);
      room = (int) Math.min(stageCapacity(), limit() - length() + staged());
      return;
    }
    long offset = cursor;
    append(0, (int) Math.max(0, offset + width - length()));
    patch(offset, bits, width);
    seek(offset + width);
  }

  void write(BitMemory source) {
    require(source.length);
    BitReader from;
    if (cursor == APPENDING) {
      buffer.ensureWritable(BitMemory.bytesFor(staged() + source.length));
      from = new BitReader(source);
      passWords(from, buffer);
      room = 0;
    } else {
      // A copy, as the source may be the very bits that are overwritten.
      from = new BitView(source).copy().reader();
    }
    while (!from.atEnd()) {
      int width = (int) Math.min(BitMemory.WINDOW, from.remaining());
      write(from.readBits(width), width);
    }
  }

  /** Overwrites bits that were written before, whether in the buffer or staged. */
  void patch(long offset, long bits, int width) {
    Fields.checkRange(offset, width, length());
    if (fixed != null) {
      fixed.set(offset, bits, width);
      return;
    }
    long inBuffer = length() - staged();
    int head = (int) Math.max(0, Math.min(width, inBuffer - offset));
    int tail = width - head;
    if (head > 0) {
      BitMemory.of(buffer, 8L * firstByte, inBuffer, order())
          .set(offset, lsbFirst ? bits & Fields.mask(head) : bits >>> tail, head);
    }
    if (tail > 0) {
      patchStaged(
          offset + head - inBuffer, lsbFirst ? bits >>> head : bits & Fields.mask(tail), tail);
    }
  }

  void flush() {
    append(0, -staged() & 7);
    drain(buffer);
    room = 0;
  }

  void clear() {
    dropStaged();
    if (fixed == null) {
      buffer.setIndex(Math.min(buffer.readerIndex(), firstByte), firstByte);
    }
    seek(0);
  }

  private long length() {
    return fixed != null ? fixed.length : 8L * (buffer.writerIndex() - firstByte) + staged();
  }

  private long limit() {
    return fixed != null ? fixed.length : 8L * (buffer.maxCapacity() - firstByte);
  }

  private void append(long bits, int width) {
    if (width == 0) {
      return;
    }
    if (staged() + width > stageCapacity()) {
      drain(buffer);
    }
    if (width <= BitMemory.WINDOW) {
      stage(bits, width);
      return;
    }
    int rest = width - Integer.SIZE;
    stage(lsbFirst ? bits & Fields.mask(Integer.SIZE) : bits >>> rest, Integer.SIZE);
    stage(lsbFirst ? bits >>> Integer.SIZE : bits & Fields.mask(rest), rest);
  }
}
