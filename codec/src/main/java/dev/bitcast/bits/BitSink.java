package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ReadOnlyBufferException;
import org.jspecify.annotations.Nullable;

/** Where a writer's bits go: through an accumulator to the end of a buffer, or over older bits. */
final class BitSink {
  private static final int APPENDING = -1;
  private static final int CHUNK = Long.SIZE - Byte.SIZE;

  private final ByteBuf buffer;
  private final int firstByte;
  private final boolean lsbFirst;

  /** The whole target, for a sink that cannot grow. */
  private final @Nullable BitMemory fixed;

  /** The position while it is before the end. */
  private long cursor = APPENDING;

  /** Holds the last {@code pending} bits, from the end of the word that is sent first. */
  private long accumulator;

  private int pending;

  /**
   * The bits that the buffer is known to have room for, pending ones included. It is 0 whenever the
   * next write has to look at the cursor or the buffer, so that appending needs a single test.
   */
  private long room;

  /** The bits that the buffer holds, valid while {@code room} is not 0. */
  private long stored;

  BitSink(ByteBuf buffer, BitOrder order) {
    if (buffer.isReadOnly()) {
      throw new ReadOnlyBufferException();
    }
    this.buffer = BitMemory.bigEndian(buffer);
    this.firstByte = buffer.writerIndex();
    this.lsbFirst = order.equals(BitOrder.LSB_FIRST);
    this.fixed = null;
  }

  BitSink(BitMemory fixed) {
    this.buffer = Unpooled.EMPTY_BUFFER;
    this.firstByte = 0;
    this.lsbFirst = fixed.lsbFirst;
    this.fixed = fixed;
    this.cursor = 0;
  }

  BitOrder order() {
    return lsbFirst ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST;
  }

  long position() {
    if (room != 0) {
      return stored + pending;
    }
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

  void write(long bits, int width) {
    if (pending + width < room) {
      append(bits, width);
    } else {
      writeChecked(bits, width);
    }
  }

  void write(BitMemory source) {
    require(source.length);
    // A copy, as the source may be the very bits that are overwritten.
    BitMemory from = cursor == APPENDING ? source : new BitView(source).copy().memory;
    if (cursor == APPENDING) {
      buffer.ensureWritable(BitMemory.bytesFor(pending + source.length));
    }
    from = from.pinned();
    for (long done = 0; done < from.length; done += CHUNK) {
      int width = (int) Math.min(CHUNK, from.length - done);
      write(from.get(done, width), width);
    }
  }

  /** Overwrites bits that were written before, whether stored or pending. */
  void patch(long offset, long bits, int width) {
    Fields.checkRange(offset, width, length());
    if (fixed != null) {
      fixed.set(offset, bits, width);
      return;
    }
    long inBuffer = length() - pending;
    int head = (int) Math.max(0, Math.min(width, inBuffer - offset));
    int tail = width - head;
    if (head > 0) {
      BitMemory.of(buffer, 8L * firstByte, inBuffer, order())
          .set(offset, lsbFirst ? bits & Fields.mask(head) : bits >>> tail, head);
    }
    if (tail > 0) {
      int at = (int) (offset + head - inBuffer);
      int shift = lsbFirst ? at : -(at + tail);
      long field = Fields.mask(tail) << shift;
      accumulator = (accumulator & ~field) | (((lsbFirst ? bits >>> head : bits) << shift) & field);
    }
  }

  void flush() {
    if (pending > 0) {
      int bytes = BitMemory.bytesFor(pending);
      buffer.ensureWritable(bytes);
      long word = lsbFirst ? accumulator : Long.reverseBytes(accumulator);
      for (int i = 0; i < bytes; i++) {
        buffer.writeByte((int) (word >>> (8 * i)));
      }
    }
    dropPending();
  }

  void clear() {
    dropPending();
    if (fixed == null) {
      buffer.setIndex(Math.min(buffer.readerIndex(), firstByte), firstByte);
    }
    seek(0);
  }

  private void dropPending() {
    accumulator = 0;
    pending = 0;
    room = 0;
  }

  private long length() {
    return fixed != null ? fixed.length : 8L * (buffer.writerIndex() - firstByte) + pending;
  }

  private long limit() {
    return fixed != null ? fixed.length : 8L * (buffer.maxCapacity() - firstByte);
  }

  private void append(long bits, int width) {
    int total = pending + width;
    long leading = lsbFirst ? bits : bits << -width;
    long word = accumulator | (lsbFirst ? leading << pending : leading >>> pending);
    if (total < Long.SIZE) {
      accumulator = word;
    } else {
      buffer.writeLong(lsbFirst ? Long.reverseBytes(word) : word);
      // In two steps, as a shift by 64 would shift nothing.
      accumulator = lsbFirst ? leading >>> 1 >>> ~pending : leading << 1 << ~pending;
      stored += Long.SIZE;
      room -= Long.SIZE;
    }
    pending = total & (Long.SIZE - 1);
  }

  private void writeChecked(long bits, int width) {
    require(width);
    if (cursor == APPENDING) {
      stored = length() - pending;
      room = limit() - stored;
      append(bits, width);
      return;
    }
    long offset = cursor;
    long excess = offset + width - length();
    if (excess > 0) {
      append(0, (int) excess);
      room = 0;
    }
    patch(offset, bits, width);
    seek(offset + width);
  }
}
