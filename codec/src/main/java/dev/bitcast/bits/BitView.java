package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * A window on bits that someone else owns. Offsets and lengths are in bits, counted from the start
 * of the window; widths run from 0 to 64.
 *
 * <pre>{@code
 * BitView view = BitView.of(new byte[] {0x3E, (byte) 0xD7, (byte) 0xD3});
 * long type = view.getBits(0, 12); // 1005
 * long station = view.getBits(12, 12); // 2003
 * }</pre>
 *
 * <p>A view copies nothing, and neither retains its buffer nor moves its indexes. Threads may share
 * a view for reading. A write stores a whole word within the view, so threads that write at the
 * same time need slices that have no byte in common.
 *
 * <p>An access outside the view throws {@link IndexOutOfBoundsException}; a width out of range, or
 * a value that does not fit it, throws {@link IllegalArgumentException}. Neither changes anything.
 */
public final class BitView {
  final BitMemory memory;

  BitView(BitMemory memory) {
    this.memory = memory;
  }

  /** Returns a view of the bytes that are readable now, most significant bit first. */
  public static BitView of(ByteBuf buffer) {
    return of(buffer, BitOrder.MSB_FIRST);
  }

  /** Returns a view of the bytes that are readable now. */
  public static BitView of(ByteBuf buffer, BitOrder order) {
    return new BitView(
        BitMemory.of(buffer, 8L * buffer.readerIndex(), 8L * buffer.readableBytes(), order));
  }

  /** Returns a view of an array, most significant bit first. */
  public static BitView of(byte[] bytes) {
    return of(bytes, BitOrder.MSB_FIRST);
  }

  /** Returns a view of an array. */
  public static BitView of(byte[] bytes, BitOrder order) {
    return of(Unpooled.wrappedBuffer(bytes), order);
  }

  /** Returns a view of the bytes from position to limit, most significant bit first. */
  public static BitView of(ByteBuffer buffer) {
    return of(buffer, BitOrder.MSB_FIRST);
  }

  /** Returns a view of the bytes from position to limit. The buffer's byte order plays no part. */
  public static BitView of(ByteBuffer buffer, BitOrder order) {
    return of(Unpooled.wrappedBuffer(buffer.slice()), order);
  }

  /** Returns the number of bits. */
  public long length() {
    return memory.length;
  }

  /** Returns the order, which slices, copies, readers and writers inherit. */
  public BitOrder order() {
    return memory.order();
  }

  /** Returns a view of {@code length} bits that shares this one's memory. */
  public BitView slice(long offset, long length) {
    Fields.checkRange(offset, length, memory.length);
    return new BitView(memory.slice(offset, length));
  }

  /** Like {@link #slice}, with both arguments in bytes. */
  public BitView sliceBytes(int byteOffset, int byteCount) {
    return slice(8L * byteOffset, 8L * byteCount);
  }

  /** Returns a writable copy on the heap, which needs no release. */
  public BitView copy() {
    BitView copy = of(new byte[BitMemory.bytesFor(length())], order()).slice(0, length());
    copy.memory.set(0, memory);
    return copy;
  }

  /** Returns a reader at offset 0. The buffer must not be released or resized while it is used. */
  public BitReader reader() {
    return new BitReader(memory);
  }

  /** Returns a writer at offset 0 that overwrites this view's bits at once, and cannot grow. */
  public BitWriter writer() {
    return new BitWriter(new BitSink(memory));
  }

  /** Returns an unsigned field. One of 64 bits fills the {@code long}, sign bit included. */
  public long getBits(long offset, int width) {
    Fields.checkWidth(offset, width, Long.SIZE);
    Fields.checkRange(offset, width, memory.length);
    return memory.get(offset, width);
  }

  /** Returns an unsigned field of whole bytes in the given byte order. */
  public long getBits(long offset, int width, ByteOrder bytes) {
    return Fields.reorder(offset, getBits(offset, width), width, order(), bytes);
  }

  /** Returns a two's complement field. */
  public long getSignedBits(long offset, int width) {
    return Fields.toSigned(getBits(offset, width), width);
  }

  /** Returns a two's complement field of whole bytes in the given byte order. */
  public long getSignedBits(long offset, int width, ByteOrder bytes) {
    return Fields.toSigned(getBits(offset, width, bytes), width);
  }

  /** Returns a field whose most significant bit is its sign. Negative zero gives 0. */
  public long getSignMagnitude(long offset, int width) {
    return Fields.toSignMagnitude(getBits(offset, width), width);
  }

  /** Returns whether one bit is set. */
  public boolean getBoolean(long offset) {
    return getBits(offset, 1) != 0;
  }

  /** Returns 8 bits. */
  public byte getByte(long offset) {
    return (byte) getBits(offset, Byte.SIZE);
  }

  /** Returns 16 bits. */
  public short getShort(long offset) {
    return (short) getBits(offset, Short.SIZE);
  }

  /** Returns 32 bits. */
  public int getInt(long offset) {
    return (int) getBits(offset, Integer.SIZE);
  }

  /** Returns 64 bits. */
  public long getLong(long offset) {
    return getBits(offset, Long.SIZE);
  }

  /** Returns a float32. */
  public float getFloat(long offset) {
    return Float.intBitsToFloat(getInt(offset));
  }

  /** Returns a float32 in the given byte order. */
  public float getFloat(long offset, ByteOrder bytes) {
    return Float.intBitsToFloat((int) getBits(offset, Float.SIZE, bytes));
  }

  /** Returns a float64. */
  public double getDouble(long offset) {
    return Double.longBitsToDouble(getLong(offset));
  }

  /** Returns a float64 in the given byte order. */
  public double getDouble(long offset, ByteOrder bytes) {
    return Double.longBitsToDouble(getBits(offset, Double.SIZE, bytes));
  }

  /** Returns a copy of {@code byteCount} fields of 8 bits. */
  public byte[] getBytes(long offset, int byteCount) {
    BitMemory source = slice(offset, 8L * byteCount).memory;
    byte[] bytes = new byte[byteCount];
    of(bytes, order()).memory.set(0, source);
    return bytes;
  }

  /** Sets an unsigned field. Only a width of 64 takes a negative value. */
  public void setBits(long offset, long value, int width) {
    store(offset, Fields.fromUnsigned(offset, value, width), width);
  }

  /** Sets an unsigned field of whole bytes in the given byte order. */
  public void setBits(long offset, long value, int width, ByteOrder bytes) {
    long bits = Fields.fromUnsigned(offset, value, width);
    store(offset, Fields.reorder(offset, bits, width, order(), bytes), width);
  }

  /** Sets a two's complement field. */
  public void setSignedBits(long offset, long value, int width) {
    store(offset, Fields.fromSigned(offset, value, width), width);
  }

  /** Sets a two's complement field of whole bytes in the given byte order. */
  public void setSignedBits(long offset, long value, int width, ByteOrder bytes) {
    setBits(offset, Fields.fromSigned(offset, value, width), width, bytes);
  }

  /** Sets a field whose most significant bit is its sign. */
  public void setSignMagnitude(long offset, long value, int width) {
    store(offset, Fields.fromSignMagnitude(offset, value, width), width);
  }

  /** Sets one bit. */
  public void setBoolean(long offset, boolean value) {
    store(offset, value ? 1 : 0, 1);
  }

  /** Sets 8 bits. */
  public void setByte(long offset, byte value) {
    setSignedBits(offset, value, Byte.SIZE);
  }

  /** Sets 16 bits. */
  public void setShort(long offset, short value) {
    setSignedBits(offset, value, Short.SIZE);
  }

  /** Sets 32 bits. */
  public void setInt(long offset, int value) {
    setSignedBits(offset, value, Integer.SIZE);
  }

  /** Sets 64 bits. */
  public void setLong(long offset, long value) {
    store(offset, value, Long.SIZE);
  }

  /** Sets a float32, keeping the payload of a NaN. */
  public void setFloat(long offset, float value) {
    setInt(offset, Float.floatToRawIntBits(value));
  }

  /** Sets a float32 in the given byte order. */
  public void setFloat(long offset, float value, ByteOrder bytes) {
    setSignedBits(offset, Float.floatToRawIntBits(value), Float.SIZE, bytes);
  }

  /** Sets a float64, keeping the payload of a NaN. */
  public void setDouble(long offset, double value) {
    setLong(offset, Double.doubleToRawLongBits(value));
  }

  /** Sets a float64 in the given byte order. */
  public void setDouble(long offset, double value, ByteOrder bytes) {
    setBits(offset, Double.doubleToRawLongBits(value), Double.SIZE, bytes);
  }

  /** Sets a field of 8 bits for each byte. */
  public void setBytes(long offset, byte[] bytes) {
    Fields.checkRange(offset, 8L * bytes.length, memory.length);
    memory.set(offset, of(bytes, order()).memory);
  }

  private void store(long offset, long bits, int width) {
    Fields.checkRange(offset, width, memory.length);
    memory.set(offset, bits, width);
  }

  @Override
  public String toString() {
    return "BitView(" + length() + " bits, " + order() + ")";
  }
}
