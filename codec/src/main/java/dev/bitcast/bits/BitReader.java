package dev.bitcast.bits;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * A cursor on a {@link BitView}, for one thread at a time. It reads the view's types and throws as
 * the view does; a read that throws leaves the position where it was.
 *
 * <pre>{@code
 * BitReader in = BitView.of(new byte[] {0x3E, (byte) 0xDF}).reader();
 * long type = in.readBits(12); // 1005
 * long delta = in.readSignedBits(4); // -1
 * }</pre>
 *
 * <p>For speed a reader goes straight to the buffer's memory, as {@code ByteBuf.nioBuffer()} does,
 * and cannot tell when that memory is given up. Finish reading before the buffer is released or
 * changes its capacity.
 */
public final class BitReader {
  private final BitMemory memory;

  // Where the buffer's memory is. A load from it is no virtual call, as one from a ByteBuf is.
  private final byte @Nullable [] array;
  private final @Nullable ByteBuffer direct;
  private final boolean lsbFirst;

  /** The bit of the array or direct buffer at which the view starts. */
  private final long origin;

  /** The index there of the view's last word. */
  private final int lastWord;

  /** The view's length, or 0 without an array or direct buffer. */
  private final long fastLength;

  private long position;

  // The cache of peekPadded: the WINDOW bits that end at windowEnd.
  private long window;
  private long windowEnd = -1;

  BitReader(BitMemory memory) {
    this.memory = memory;
    this.array = memory.array();
    this.direct = array == null ? memory.direct() : null;
    this.lsbFirst = memory.lsbFirst;
    this.origin =
        array != null ? memory.startInArray() : direct != null ? memory.startIn(direct) : 0;
    this.lastWord = BitMemory.bytesFor(origin + memory.length) - Long.BYTES;
    this.fastLength = array == null && direct == null ? 0 : memory.length;
  }

  /** Returns the order of the view. */
  public BitOrder order() {
    return memory.order();
  }

  /** Returns the offset of the next bit. */
  public long position() {
    return position;
  }

  /** Returns the number of whole bytes before the position. */
  public int bytePosition() {
    return (int) (position >>> 3);
  }

  /** Returns the number of bits left. */
  public long remaining() {
    return memory.length - position;
  }

  /** Returns whether no bit is left. */
  public boolean atEnd() {
    return position == memory.length;
  }

  /** Moves to an offset from 0 to the view's length. */
  public BitReader seek(long offset) {
    Fields.checkRange(offset, 0, memory.length);
    position = offset;
    windowEnd = -1;
    return this;
  }

  /** Moves forward. */
  public BitReader skip(long bits) {
    Fields.checkRange(position, bits, memory.length);
    position += bits;
    return this;
  }

  /** Moves forward to a multiple of 8 bits from the start of the view, unless it is at one. */
  public BitReader align() {
    return skip(-position & 7);
  }

  /** Remembers the position. Any number of marks may be alive, and each may be used again. */
  public Mark mark() {
    return new Mark(this, position);
  }

  /** Returns to a mark of this reader. */
  public BitReader reset(Mark mark) {
    if (mark.reader != this) {
      throw new IllegalArgumentException("the mark belongs to another reader");
    }
    return seek(mark.position);
  }

  /** Returns a second reader at this position, to look ahead: {@code in.peek().readFloat()}. */
  public BitReader peek() {
    return new BitReader(memory).seek(position);
  }

  /** Returns an unsigned field without moving. */
  public long peekBits(int width) {
    Fields.checkWidth(position, width, Long.SIZE);
    if (width > memory.length - position) {
      throw Fields.outside(position, width, memory.length);
    }
    boolean isOneLoad = width > 0 && ((origin + position) & 7) + width <= Long.SIZE;
    return isOneLoad && fastLength > 0
        ? leading(position, width) >>> -width
        : memory.get(position, width);
  }

  /**
   * Returns up to 57 bits without moving, with zeros in place of those past the end. To read a
   * variable-length code, peek at the longest and {@link #skip} the one that was found.
   *
   * <p>The bits come from a cached word. After a write to the bits ahead, {@link #seek} drops it.
   */
  public long peekPadded(int width) {
    Fields.checkWidth(position, width, BitMemory.WINDOW);
    long at = position;
    long bits = window;
    int used = (int) (at - windowEnd) + BitMemory.WINDOW;
    boolean isCached = at + width <= windowEnd;
    // The word loaded now serves the next peek, which so waits for no load and no refill.
    window = windowAt(at);
    windowEnd = at + BitMemory.WINDOW;
    if (!isCached) {
      bits = window;
      used = 0;
    }
    return lsbFirst
        ? (bits >>> used) & ((1L << width) - 1)
        : bits << used >>> 1 >>> (Long.SIZE - 1 - width);
  }

  /** Returns 57 bits, padded with zeros, at the end of the word that is read first. */
  private long windowAt(long at) {
    if (at + BitMemory.WINDOW <= fastLength) {
      long word = leading(at, BitMemory.WINDOW);
      return lsbFirst ? word >>> -BitMemory.WINDOW : word;
    }
    int width = (int) Math.min(BitMemory.WINDOW, remaining());
    long bits = SlowPaths.peekBits(this, width);
    return lsbFirst ? bits : bits << -width;
  }

  /** Reads an unsigned field. One of 64 bits fills the {@code long}, sign bit included. */
  public long readBits(int width) {
    long at = position;
    long bits =
        width > 0 && width <= BitMemory.WINDOW && at + width <= fastLength
            ? leading(at, width) >>> -width
            : SlowPaths.peekBits(this, width);
    // One store after both paths lets the compiler keep the position in a register across a loop.
    position = at + width;
    return bits;
  }

  /** Returns a word that has the field at its high end. */
  private long leading(long at, int width) {
    int index = Math.min((int) ((origin + at) >>> 3), lastWord);
    int shift = (int) (origin + at) - (index << 3);
    long word = load(index);
    return lsbFirst ? Long.reverseBytes(word) << -(shift + width) : word << shift;
  }

  private long load(int index) {
    return array != null
        ? (long) BitStage.WORDS.get(array, index)
        : (long) BitMemory.DIRECT_WORDS.get(direct, index);
  }

  /** Reads words as they would be stored on a byte border. At least a byte must follow them. */
  void readWords(byte[] into, int count) {
    if (fastLength == 0) {
      for (int i = 0; i < count; i++) {
        BitStage.WORDS.set(
            into, i * Long.BYTES, lsbFirst ? Long.reverseBytes(readLong()) : readLong());
      }
      return;
    }
    int first = (int) ((origin + position) >>> 3);
    int shift = (int) (origin + position) & 7;
    // Each byte takes bits from itself and from the next. Masks do that for eight at once.
    int up = lsbFirst ? Byte.SIZE - shift : shift;
    long high = 0x0101010101010101L * ((0xFF << up) & 0xFF);
    int upper = lsbFirst ? first + 1 : first;
    int lower = lsbFirst ? first : first + 1;
    for (int i = 0; i < count * Long.BYTES; i += Long.BYTES) {
      BitStage.WORDS.set(
          into,
          i,
          ((load(upper + i) << up) & high) | ((load(lower + i) >>> (Byte.SIZE - up)) & ~high));
    }
    position += (long) count * Long.SIZE;
  }

  /** Reads an unsigned field of whole bytes in the given byte order. */
  public long readBits(int width, ByteOrder bytes) {
    long bits = Fields.reorder(position, peekBits(width), width, order(), bytes);
    position += width;
    return bits;
  }

  /** Fills an array with unsigned fields of up to 31 bits, several from each load. */
  public void readBits(int[] into, int width) {
    Fields.checkWidth(position, width, Integer.SIZE - 1);
    fill(into, width, (int) Fields.mask(width));
  }

  /** Fills an array with unsigned fields. */
  public void readBits(long[] into, int width) {
    fill(into, width, Fields.mask(width));
  }

  /** Reads a two's complement field. */
  public long readSignedBits(int width) {
    return Fields.toSigned(readBits(width), width);
  }

  /** Reads a two's complement field of whole bytes in the given byte order. */
  public long readSignedBits(int width, ByteOrder bytes) {
    return Fields.toSigned(readBits(width, bytes), width);
  }

  /** Fills an array with two's complement fields of up to 32 bits, several from each load. */
  public void readSignedBits(int[] into, int width) {
    Fields.checkWidth(position, width, Integer.SIZE);
    fill(into, width, -1);
  }

  /** Fills an array with two's complement fields. */
  public void readSignedBits(long[] into, int width) {
    fill(into, width, -1);
  }

  /** Reads a field whose most significant bit is its sign. Negative zero gives 0. */
  public long readSignMagnitude(int width) {
    return Fields.toSignMagnitude(readBits(width), width);
  }

  /** Reads an unsigned Exp-Golomb code, the {@code ue(v)} of H.264, of a value below 2^64 - 1. */
  public long readExpGolomb() {
    return VariableCodes.readExpGolomb(this);
  }

  /** Reads a signed Exp-Golomb code, {@code se(v)}, in which 1, 2, 3 stand for 1, -1, 2. */
  public long readSignedExpGolomb() {
    return -VariableCodes.unzigzag(readExpGolomb());
  }

  /** Reads up to 64 bits from bytes that hold seven each, the lowest first, as in LEB128. */
  public long readVarint() {
    return VariableCodes.readVarint(this);
  }

  /** Reads a zigzag varint, in which 1, 2, 3 stand for -1, 1, -2. */
  public long readSignedVarint() {
    return VariableCodes.unzigzag(readVarint());
  }

  /** Reads one bit. */
  public boolean readBoolean() {
    return readBits(1) != 0;
  }

  /** Reads 8 bits. */
  public byte readByte() {
    return (byte) readBits(Byte.SIZE);
  }

  /** Reads 16 bits. */
  public short readShort() {
    return (short) readBits(Short.SIZE);
  }

  /** Reads 32 bits. */
  public int readInt() {
    return (int) readBits(Integer.SIZE);
  }

  /** Reads 64 bits. */
  public long readLong() {
    return readBits(Long.SIZE);
  }

  /** Reads a float32. */
  public float readFloat() {
    return Float.intBitsToFloat(readInt());
  }

  /** Reads a float32 in the given byte order. */
  public float readFloat(ByteOrder bytes) {
    return Float.intBitsToFloat((int) readBits(Float.SIZE, bytes));
  }

  /** Reads a float64. */
  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  /** Reads a float64 in the given byte order. */
  public double readDouble(ByteOrder bytes) {
    return Double.longBitsToDouble(readBits(Double.SIZE, bytes));
  }

  /** Reads {@code byteCount} fields of 8 bits into a new array. */
  public byte[] readBytes(int byteCount) {
    return readView(8L * byteCount).getBytes(0, byteCount);
  }

  /** Reads a string. */
  public String readString(StringFormat format) {
    BitReader ahead = peek();
    String text = format.read(ahead);
    position = ahead.position;
    return text;
  }

  /** Moves past {@code length} bits and returns a view that shares their memory. */
  public BitView readView(long length) {
    BitView view = new BitView(memory).slice(position, length);
    position += length;
    return view;
  }

  private void fill(int[] into, int width, int mask) {
    Fields.checkRange(position, (long) into.length * width, memory.length);
    if (width == 0 || fastLength == 0) {
      for (int i = 0; i < into.length; i++) {
        into[i] = (int) readSignedBits(width) & mask;
      }
      return;
    }
    long at = position;
    int done = 0;
    // Four or two fields from each load. A loop that took as many as fit would mispredict.
    if (4 * width <= BitMemory.WINDOW && !lsbFirst) {
      for (; done < into.length - 3; done += 4, at += 4L * width) {
        long word = leading(at, width);
        into[done] = (int) (word >> -width) & mask;
        into[done + 1] = (int) (word << width >> -width) & mask;
        into[done + 2] = (int) (word << (2 * width) >> -width) & mask;
        into[done + 3] = (int) (word << (3 * width) >> -width) & mask;
      }
    } else if (2 * width <= BitMemory.WINDOW && !lsbFirst) {
      for (; done < into.length - 1; done += 2, at += 2L * width) {
        long word = leading(at, width);
        into[done] = (int) (word >> -width) & mask;
        into[done + 1] = (int) (word << width >> -width) & mask;
      }
    }
    for (; done < into.length; done++, at += width) {
      into[done] = (int) (leading(at, width) >> -width) & mask;
    }
    position = at;
  }

  private void fill(long[] into, int width, long mask) {
    Fields.checkWidth(position, width, Long.SIZE);
    Fields.checkRange(position, (long) into.length * width, memory.length);
    for (int i = 0; i < into.length; i++) {
      into[i] = readSignedBits(width) & mask;
    }
  }

  @Override
  public String toString() {
    return "BitReader(at " + position + " of " + memory.length + " bits, " + order() + ")";
  }

  /** A position that {@link #reset} returns to. */
  public static final class Mark {
    private final BitReader reader;
    private final long position;

    private Mark(BitReader reader, long position) {
      this.reader = reader;
      this.position = position;
    }
  }
}
