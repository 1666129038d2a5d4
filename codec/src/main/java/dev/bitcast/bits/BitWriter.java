package dev.bitcast.bits;

import io.netty.buffer.ByteBuf;
import java.nio.ByteOrder;

/**
 * Writes fields one after another, for one thread at a time. It takes the types of {@link BitView}
 * and throws as a view does; a write that throws changes nothing.
 *
 * <pre>{@code
 * ByteBuf buffer = Unpooled.buffer();
 * BitWriter.to(buffer).writeBits(1005, 12).writeSignedBits(-1, 4).flush(); // 3E DF
 * }</pre>
 *
 * <p>A writer from {@link #to} appends to a buffer, which grows up to its maximum capacity and
 * stays the caller's to release. It holds back what was written last until {@link #flush}: leave
 * the buffer alone between a write and the next flush. A writer from {@link BitView#writer} holds
 * nothing back.
 */
public final class BitWriter {
  private final BitSink sink;

  BitWriter(BitSink sink) {
    this.sink = sink;
  }

  /** Returns a writer that starts at the writer index, most significant bit first. */
  public static BitWriter to(ByteBuf buffer) {
    return to(buffer, BitOrder.MSB_FIRST);
  }

  /** Returns a writer that starts at the writer index. */
  public static BitWriter to(ByteBuf buffer, BitOrder order) {
    return new BitWriter(new BitSink(buffer, order));
  }

  /** Returns the order that it writes in. */
  public BitOrder order() {
    return sink.order();
  }

  /** Returns the offset of the next bit from where this writer started. */
  public long position() {
    return sink.position();
  }

  /** Moves within the view, or within what was written so far. Writes there overwrite. */
  public BitWriter seek(long offset) {
    sink.seek(offset);
    return this;
  }

  /** Writes zeros up to the next position that is a multiple of 8, unless it is at one. */
  public BitWriter align() {
    return put(0, (int) (-position() & 7));
  }

  /** Hands the buffer the bits held back, and fills their last byte with zeros. */
  public BitWriter flush() {
    sink.flush();
    return this;
  }

  /** Returns to position 0. What was appended is discarded; a view keeps its bits. */
  public BitWriter clear() {
    sink.clear();
    return this;
  }

  /** Overwrites an unsigned field, such as a length or a checksum, without moving. */
  public BitWriter setBits(long offset, long value, int width) {
    sink.patch(offset, Fields.fromUnsigned(offset, value, width), width);
    return this;
  }

  /** Writes an unsigned field. Only a width of 64 takes a negative value. */
  public BitWriter writeBits(long value, int width) {
    return put(value, width);
  }

  /** Writes an unsigned field of whole bytes in the given byte order. */
  public BitWriter writeBits(long value, int width, ByteOrder bytes) {
    long bits = Fields.fromUnsigned(position(), value, width);
    return put(Fields.reorder(position(), bits, width, order(), bytes), width);
  }

  /** Writes a two's complement field. */
  public BitWriter writeSignedBits(long value, int width) {
    // Only a value that does not fit needs the position, for its error.
    boolean fits = width > 0 && Fields.toSigned(value, width) == value;
    return put(
        fits ? value & (-1L >>> -width) : Fields.fromSigned(position(), value, width), width);
  }

  /** Writes a two's complement field of whole bytes in the given byte order. */
  public BitWriter writeSignedBits(long value, int width, ByteOrder bytes) {
    return writeBits(Fields.fromSigned(position(), value, width), width, bytes);
  }

  /** Writes a field whose most significant bit is its sign. */
  public BitWriter writeSignMagnitude(long value, int width) {
    return put(Fields.fromSignMagnitude(position(), value, width), width);
  }

  /**
   * Writes an unsigned Exp-Golomb code. A negative value counts as unsigned, and -1 has no code.
   */
  public BitWriter writeExpGolomb(long value) {
    VariableCodes.writeExpGolomb(this, value);
    return this;
  }

  /** Writes a signed Exp-Golomb code, which every value but {@code Long.MIN_VALUE} has. */
  public BitWriter writeSignedExpGolomb(long value) {
    return writeExpGolomb(VariableCodes.zigzag(-value));
  }

  /** Writes the shortest varint of a value. A negative one counts as unsigned. */
  public BitWriter writeVarint(long value) {
    VariableCodes.writeVarint(this, value);
    return this;
  }

  /** Writes the shortest zigzag varint of a value. */
  public BitWriter writeSignedVarint(long value) {
    return writeVarint(VariableCodes.zigzag(value));
  }

  /** Writes one bit. */
  public BitWriter writeBoolean(boolean value) {
    return put(value ? 1 : 0, 1);
  }

  /** Writes 8 bits. */
  public BitWriter writeByte(byte value) {
    return writeSignedBits(value, Byte.SIZE);
  }

  /** Writes 16 bits. */
  public BitWriter writeShort(short value) {
    return writeSignedBits(value, Short.SIZE);
  }

  /** Writes 32 bits. */
  public BitWriter writeInt(int value) {
    return writeSignedBits(value, Integer.SIZE);
  }

  /** Writes 64 bits. */
  public BitWriter writeLong(long value) {
    return put(value, Long.SIZE);
  }

  /** Writes a float32, keeping the payload of a NaN. */
  public BitWriter writeFloat(float value) {
    return writeInt(Float.floatToRawIntBits(value));
  }

  /** Writes a float32 in the given byte order. */
  public BitWriter writeFloat(float value, ByteOrder bytes) {
    return writeSignedBits(Float.floatToRawIntBits(value), Float.SIZE, bytes);
  }

  /** Writes a float64, keeping the payload of a NaN. */
  public BitWriter writeDouble(double value) {
    return writeLong(Double.doubleToRawLongBits(value));
  }

  /** Writes a float64 in the given byte order. */
  public BitWriter writeDouble(double value, ByteOrder bytes) {
    return writeBits(Double.doubleToRawLongBits(value), Double.SIZE, bytes);
  }

  /** Writes a field of 8 bits for each byte. */
  public BitWriter writeBytes(byte[] bytes) {
    return writeView(BitView.of(bytes, order()));
  }

  /** Writes a string. */
  public BitWriter writeString(String text, StringFormat format) {
    format.write(this, text);
    return this;
  }

  /** Writes every bit of a view of the same order, a word at a time. */
  public BitWriter writeView(BitView bits) {
    if (bits.order() != order()) {
      throw new IllegalArgumentException(
          "the view is " + bits.order() + " and the writer is " + order());
    }
    sink.write(bits.memory);
    return this;
  }

  void require(long bits) {
    sink.require(bits);
  }

  private BitWriter put(long bits, int width) {
    sink.write(bits, width);
    return this;
  }

  @Override
  public String toString() {
    return "BitWriter(at " + position() + ", " + order() + ")";
  }
}
