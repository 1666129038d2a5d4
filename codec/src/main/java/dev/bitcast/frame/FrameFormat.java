package dev.bitcast.frame;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a protocol wraps a payload: a header with a sync word and a length, the payload, and a CRC.
 * It is immutable and any thread may use it. RTCM 3 is:
 *
 * <pre>{@code
 * FrameFormat.builder()
 *     .sync(0xD3, 8, MSB_FIRST)
 *     .lengthField(14, 10, MSB_FIRST)
 *     .crc(Crc.of(24, 0x864CFB, 0, false, false, 0), 0, BIG_ENDIAN)
 *     .build();
 * }</pre>
 */
public final class FrameFormat {
  private static final int SIZE_LIMIT = 1 << 24;

  final @Nullable Crc crc;
  final int crcFrom;
  final int headerSize;
  final int crcSize;

  /** The bytes that hold the sync word and the length field. */
  final int prefixSize;

  private final FrameField syncField;
  private final long syncWord;
  private final FrameField lengthField;
  private final int lengthAdjustment;
  private final FrameField crcField;
  private final int minPayload;
  private final int maxPayload;
  private final int firstByte;
  private final int firstByteMask;

  private FrameFormat(Builder builder) {
    syncField = builder.syncField;
    syncWord = builder.syncWord;
    lengthField = builder.lengthField;
    // A fixed size is a length field of no bits, adjusted by that size.
    lengthAdjustment = builder.fixedPayload >= 0 ? builder.fixedPayload : builder.lengthAdjustment;
    crc = builder.crc;
    crcFrom = builder.crcFrom;
    crcField = builder.crcField;
    crcSize = crcField.end();
    prefixSize = Math.max(syncField.end(), lengthField.end());
    headerSize = builder.headerSize >= 0 ? builder.headerSize : prefixSize;
    minPayload = Math.max(Math.max(0, lengthAdjustment), prefixSize - headerSize);
    long longest = lengthField.max() + lengthAdjustment;
    maxPayload = (int) Math.min(longest, builder.maxPayload >= 0 ? builder.maxPayload : SIZE_LIMIT);
    ByteBuf sync = Unpooled.wrappedBuffer(new byte[Long.BYTES]);
    syncField.set(sync, 0, syncField.max());
    firstByteMask = sync.getByte(0);
    syncField.set(sync, 0, syncWord);
    firstByte = sync.getByte(0);
    check(minPayload <= maxPayload, "no payload size fits the length, header and maxPayload");
    check(crcFrom <= headerSize + minPayload, "the CRC starts past the shortest frame's payload");
  }

  /** Returns a builder, which needs a sync word and either a length field or a fixed size. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Appends a frame to a buffer, which stays the caller's. If anything throws, the writer index is
   * put back.
   *
   * @param payload is given {@code out} after a header of zeros, and appends the payload to it
   * @throws IllegalArgumentException if the format does not allow the payload's size
   */
  public void write(ByteBuf out, Consumer<? super ByteBuf> payload) {
    int start = out.writerIndex();
    int end = start;
    try {
      payload.accept(out.writeZero(headerSize));
      int size = out.writerIndex() - start - headerSize;
      if (size < minPayload || size > maxPayload) {
        throw new IllegalArgumentException(
            "a payload of %s bytes is outside the limits %s to %s"
                .formatted(size, minPayload, maxPayload));
      }
      syncField.set(out, start, syncWord);
      lengthField.set(out, start, size - (long) lengthAdjustment);
      if (crc != null) {
        int trailer = out.writerIndex();
        long value = crc.compute(out, start + crcFrom, trailer - start - crcFrom);
        crcField.set(out.writeZero(crcSize), trailer, value);
      }
      end = out.writerIndex();
    } finally {
      out.writerIndex(end);
    }
  }

  FrameMatcher newMatcher() {
    return new FormatMatcher(this);
  }

  boolean mayStartWith(byte first) {
    return (first & firstByteMask) == firstByte;
  }

  /** Returns the size that the {@link #prefixSize} bytes at an index claim, or 0 for no frame. */
  int frameSize(ByteBuf in, int index) {
    if (syncField.get(in, index) != syncWord) {
      return 0;
    }
    long size = lengthField.get(in, index) + lengthAdjustment;
    return size < minPayload || size > maxPayload ? 0 : headerSize + (int) size + crcSize;
  }

  long sentCrc(ByteBuf in, int frameEnd) {
    return crcField.get(in, frameEnd - crcSize);
  }

  private static void check(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  /** Collects a format, on one thread. A mistake throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private FrameField syncField = FrameField.NONE;
    private long syncWord;
    private FrameField lengthField = FrameField.NONE;
    private int lengthAdjustment;
    private int fixedPayload = -1;
    private int headerSize = -1;
    private int maxPayload = -1;
    private @Nullable Crc crc;
    private int crcFrom;
    private FrameField crcField = FrameField.NONE;

    private Builder() {}

    /**
     * Sets the 1 to 64 bits that start a frame. The bytes {@code B5 62} are {@code sync(0xB562, 16,
     * MSB_FIRST)}, or equally {@code sync(0x62B5, 16, LSB_FIRST)}.
     */
    public Builder sync(long word, int width, BitOrder order) {
      FrameField field = new FrameField(0, range("sync width", width, 1, 64), notNull(order));
      check(
          (word & ~field.max()) == 0,
          "the sync word 0x%X does not fit %s bits".formatted(word, width));
      syncField = field;
      syncWord = word;
      return this;
    }

    /**
     * Sets the field of 1 to 32 bits that counts the payload's bytes.
     *
     * @param offset in bits from the start of the frame
     * @param order {@code LSB_FIRST} for a little-endian field
     */
    public Builder lengthField(int offset, int width, BitOrder order) {
      range("length offset", offset, 0, SIZE_LIMIT);
      lengthField = new FrameField(offset, range("length width", width, 1, 32), notNull(order));
      return this;
    }

    /**
     * Sets what to add to the length field to get the payload's size: -6 if the field also counts
     * six bytes of header and CRC. The default is 0.
     */
    public Builder lengthAdjustment(int bytes) {
      lengthAdjustment = range("lengthAdjustment", bytes, -SIZE_LIMIT, SIZE_LIMIT);
      return this;
    }

    /** Sets the size of every payload, for a protocol without a length field. */
    public Builder fixedPayload(int bytes) {
      fixedPayload = range("fixedPayload", bytes, 0, SIZE_LIMIT);
      return this;
    }

    /**
     * Sets where the payload starts. The default is the first byte after the sync word and the
     * length field. With less, the payload includes them, and writing a frame sets their bits.
     */
    public Builder headerSize(int bytes) {
      headerSize = range("headerSize", bytes, 0, SIZE_LIMIT);
      return this;
    }

    /**
     * Sets the largest payload, up to 16 MiB; a header that claims more is noise. The default is
     * all that the length field can count. A field of more than 16 bits needs this limit.
     */
    public Builder maxPayload(int bytes) {
      maxPayload = range("maxPayload", bytes, 0, SIZE_LIMIT);
      return this;
    }

    /**
     * Sets the CRC that follows the payload, as a number in the fewest bytes that hold it. The
     * default is none.
     *
     * @param fromByte the first byte of the frame that it covers; the last is the payload's last
     */
    public Builder crc(Crc crc, int fromByte, ByteOrder order) {
      boolean little = notNull(order) == ByteOrder.LITTLE_ENDIAN;
      this.crcFrom = range("the CRC's first byte", fromByte, 0, SIZE_LIMIT);
      this.crcField =
          new FrameField(
              0, (crc.width() + 7) & ~7, little ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST);
      this.crc = crc;
      return this;
    }

    /** Returns the format. */
    public FrameFormat build() {
      boolean counted = lengthField.width() > 0;
      check(syncField.width() > 0, "a format needs a sync word");
      check(counted != (fixedPayload >= 0), "a format needs either lengthField or fixedPayload");
      check(counted || lengthAdjustment == 0, "lengthAdjustment needs a lengthField");
      check(
          lengthField.width() <= 16 || maxPayload >= 0,
          "a length field of more than 16 bits needs maxPayload");
      check(!overlap(), "the length field overlaps the sync word");
      return new FrameFormat(this);
    }

    /** By trial, as the two fields may count the bits of a byte from opposite ends. */
    private boolean overlap() {
      ByteBuf header = Unpooled.buffer();
      header.writeZero(Math.max(syncField.end(), lengthField.end()));
      lengthField.set(header, 0, lengthField.max());
      boolean overlap = syncField.get(header, 0) != 0;
      header.release();
      return overlap;
    }

    private static int range(String name, int value, int min, int max) {
      check(value >= min && value <= max, name + " must be " + min + " to " + max + ": " + value);
      return value;
    }

    private static <T> T notNull(T order) {
      return Objects.requireNonNull(order, "order");
    }
  }
}
