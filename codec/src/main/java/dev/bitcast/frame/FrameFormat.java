package dev.bitcast.frame;

import static dev.bitcast.frame.Rules.SIZE_LIMIT;
import static dev.bitcast.frame.Rules.range;
import static dev.bitcast.frame.Rules.require;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.frame.FrameShape.Extent;
import dev.bitcast.frame.internal.FrameMatcher;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a protocol wraps a payload: a header, the payload, checks and a trailer. It is immutable and
 * any thread may use it. RTCM 3 is:
 *
 * <pre>{@code
 * FrameFormat.builder()
 *     .sync(0xD3, 8, MSB_FIRST)
 *     .lengthField(14, 10, MSB_FIRST)
 *     .crc(Crc.of(24, 0x864CFB, 0, false, false, 0), 0, BIG_ENDIAN)
 *     .build();
 * }</pre>
 *
 * <p>All places count from the first byte of the sync word, before stuffing.
 */
public final class FrameFormat {
  final FrameShape shape;
  private final FrameWriter writer;

  private FrameFormat(FrameShape shape) {
    this.shape = shape;
    this.writer = new FrameWriter(shape);
  }

  /** Returns a builder, which needs one way to find the end of a frame. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Appends a frame to a buffer, which stays the caller's. If anything throws, the writer index is
   * put back.
   *
   * @param payload appends what {@link Frame#payload} will give to the buffer that it is given,
   *     which is {@code out} unless the format stuffs or moves bytes
   * @throws IllegalArgumentException if the format does not allow the payload
   */
  public void write(ByteBuf out, Consumer<? super ByteBuf> payload) {
    int end = out.writerIndex();
    try {
      writer.write(out, payload);
      end = out.writerIndex();
    } finally {
      out.writerIndex(end);
    }
  }

  /** Returns the bytes that {@link #write} would append. */
  public byte[] frameOf(Consumer<? super ByteBuf> payload) {
    ByteBuf out = Unpooled.buffer();
    try {
      write(out, payload);
      return ByteBufUtil.getBytes(out);
    } finally {
      out.release();
    }
  }

  /**
   * Checks one whole frame and returns its payload, which may share the array and needs no release.
   *
   * @throws IllegalArgumentException if the bytes are not exactly one intact frame
   */
  public ByteBuf payloadOf(byte[] frame) {
    require(frame.length > 0, "there are no bytes, so there is no frame");
    ByteBuf in = Unpooled.wrappedBuffer(frame);
    FrameMatcher matcher = newMatcher();
    int size = matcher.claimedSize(in, 0, 0, true);
    if (size != frame.length) {
      throw new IllegalArgumentException(whyNoFrame(in, size));
    }
    if (!matcher.isIntact(in, 0, size, 0)) {
      throw new IllegalArgumentException(
          "the frame is damaged: its CRC or checksum"
              + (shape.trailer.length > 0 ? ", trailer" : "")
              + (shape.isDelimited ? " or stuffing" : "")
              + " is wrong");
    }
    return new Frame(this, in, Frame.NO_OFFSET).payload();
  }

  private String whyNoFrame(ByteBuf in, int size) {
    int given = in.writerIndex();
    if (size > given) {
      return "the frame is cut short: it needs %s bytes or more, and has %s".formatted(size, given);
    }
    if (size > 0) {
      return "one frame was expected, but %s more bytes follow it".formatted(given - size);
    }
    if (given >= shape.sync.field.end()
        && !shape.sync.areAt(in, 0)
        && in.getUnsignedByte(0) != shape.leadIn) {
      return "a frame's header starts with %s, not with 0x%02X"
          .formatted(shape.sync, shape.sync.field.get(in, 0));
    }
    if (shape.isDelimited) {
      return "the frame is cut short, or its size or header is not one that the format allows";
    }
    FrameHeader header = new FrameHeader().at(in, 0, given);
    shape.measure(in, 0, header);
    return header.isUnknown()
        ? header.whatIsUnknown()
        : "the header is damaged, or claims a size that the format does not allow";
  }

  FrameMatcher newMatcher() {
    return shape.isDelimited ? new DelimitedMatcher(shape) : new SizedMatcher(shape);
  }

  /** Collects a format, on one thread. A mistake throws {@link IllegalArgumentException}. */
  public static final class Builder {
    SyncWords sync = SyncWords.NONE;
    FrameField lengthField = FrameField.NONE;
    int lengthUnit = 1;
    int lengthAdjustment;
    @Nullable ToLongFunction<FrameHeader> computedAdjustment;
    int fixedPayload;
    @Nullable ToLongFunction<FrameHeader> payloadSize;
    int headerSize = -1;
    int maxPayload = -1;
    int alignment = 1;
    final BitSet kept = new BitSet();
    @Nullable ToLongFunction<FrameHeader> afterChecks;
    byte[] trailer = {};
    Stuffing stuffing = Stuffing.NONE;
    int leadIn = FrameShape.NO_LEAD_IN;
    @Nullable ToLongFunction<FrameHeader> uncutSize;
    private final Set<Extent> extents = EnumSet.noneOf(Extent.class);
    private final List<FrameCheck> checks = new ArrayList<>();
    private @Nullable FrameCheck crc;

    private Builder() {}

    /**
     * Sets the 1 to 64 bits that start a frame. The bytes {@code B5 62} are {@code sync(0xB562, 16,
     * MSB_FIRST)}, or equally {@code sync(0x62B5, 16, LSB_FIRST)}. The default is none.
     */
    public Builder sync(long word, int width, BitOrder order) {
      return sync(new long[] {word}, width, order);
    }

    /**
     * Sets up to 256 words, any of which starts a frame. {@link #keep} the bytes in which they
     * differ, or each frame is written with the first.
     */
    public Builder sync(long[] words, int width, BitOrder order) {
      sync = SyncWords.of(words, width, notNull(order));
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
      return endsBy(Extent.LENGTH);
    }

    /** Sets how many bytes each step of the length field stands for. The default is 1. */
    public Builder lengthUnit(int bytes) {
      lengthUnit = range("lengthUnit", bytes, 1, 256);
      return this;
    }

    /**
     * Sets what to add to the length field to get the payload's size: -6 if the field also counts
     * six bytes of header and CRC. The default is 0.
     */
    public Builder lengthAdjustment(int bytes) {
      lengthAdjustment = range("lengthAdjustment", bytes, -SIZE_LIMIT, SIZE_LIMIT);
      computedAdjustment = null;
      return this;
    }

    /** Like {@link #lengthAdjustment(int)}, from header fields other than the length. */
    public Builder lengthAdjustment(ToLongFunction<FrameHeader> bytes) {
      computedAdjustment = notNull(bytes);
      lengthAdjustment = 0;
      return this;
    }

    /** Sets the size of every payload. A shorter one is written with zeros after it. */
    public Builder fixedPayload(int bytes) {
      fixedPayload = range("fixedPayload", bytes, 0, SIZE_LIMIT);
      return endsBy(Extent.FIXED);
    }

    /** Sets how a payload's size follows from the header, where no field counts it. */
    public Builder payloadSize(ToLongFunction<FrameHeader> bytes) {
      payloadSize = notNull(bytes);
      return endsBy(Extent.COMPUTED);
    }

    /** Lets a frame run to its {@link #trailer}. It needs {@link #maxPayload}. */
    public Builder untilTrailer() {
      return endsBy(Extent.UNTIL_TRAILER);
    }

    /** Lets a frame run to the next sync word or the end of input. It needs {@link #maxPayload}. */
    public Builder untilSync() {
      return endsBy(Extent.UNTIL_SYNC);
    }

    /**
     * Sets where the payload starts. The default is the first byte after the sync word, the length
     * field, the kept bytes and the checks in the header. With less, the payload includes them, and
     * writing a frame sets their bits.
     */
    public Builder headerSize(int bytes) {
      headerSize = range("headerSize", bytes, 0, SIZE_LIMIT);
      return this;
    }

    /**
     * Adds header bytes, from {@code first} to {@code last}, to those that {@link Frame#payload}
     * gives before the payload and that writing takes from there. No size of the format counts
     * them.
     */
    public Builder keep(int first, int last) {
      kept.set(range("keep", first, 0, 255), range("keep", last, first, 255) + 1);
      return this;
    }

    /**
     * Sets the largest payload, up to 16 MiB; a header that claims more is noise. The default is
     * all that the length field can count, and 65,535 more for a function of the header. A field of
     * more than 16 bits needs this limit.
     */
    public Builder maxPayload(int bytes) {
      maxPayload = range("maxPayload", bytes, 0, SIZE_LIMIT);
      return this;
    }

    /** Says that each frame's size is a multiple of this. Writing pads the payload with zeros. */
    public Builder align(int bytes) {
      alignment = range("align", bytes, 1, 256);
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
      this.crc =
          FrameCheck.of(
                  Checksum.of(crc), crc.width(), little ? BitOrder.LSB_FIRST : BitOrder.MSB_FIRST)
              .fromByte(fromByte);
      return this;
    }

    /** Adds a check. Those after the payload are sent in this order, behind the {@link #crc}. */
    public Builder check(FrameCheck check) {
      checks.add(notNull(check));
      return this;
    }

    /**
     * Sets the number of bytes, such as a signature, that follow the checks and that none covers.
     * {@link Frame#payload} gives them between the kept bytes and the payload.
     */
    public Builder afterChecks(ToLongFunction<FrameHeader> bytes) {
      afterChecks = notNull(bytes);
      return this;
    }

    /** Sets the 1 to 8 bytes that end every frame. */
    public Builder trailer(byte[] bytes) {
      range("the trailer's size", bytes.length, 1, 8);
      trailer = bytes.clone();
      return this;
    }

    /** Adds a byte that is sent as two others wherever it is between sync word and trailer. */
    public Builder escape(int value, int first, int second) {
      stuffing = stuffing.withEscape(value, first, second);
      return this;
    }

    /**
     * Sets a byte that is inserted after a pattern, unless the next byte is above {@code upTo}. It
     * needs {@link #untilTrailer} or {@link #untilSync}.
     */
    public Builder stuffing(byte[] after, int insert, int upTo) {
      stuffing = stuffing.withInsertion(after, insert, upTo);
      return this;
    }

    /**
     * Sets a byte of which up to 255 may lead a frame in. {@link Frame#payload} gives their number
     * as its first byte. It needs {@link #untilTrailer} or {@link #untilSync}.
     */
    public Builder leadIn(int value) {
      leadIn = range("leadIn", value, 0, 255);
      return this;
    }

    /**
     * Says that zeros at a payload's end are not sent, except as its first byte. If the length
     * field is {@linkplain #keep kept}, it reads 0 unless the sender left zeros that it could have
     * cut, and writing leaves as many.
     *
     * @param fullSize is lent what {@link Frame#payload} would give, and returns the size that
     *     zeros fill it up to, not counting the bytes {@link #afterChecks}
     */
    public Builder cutZeros(ToLongFunction<FrameHeader> fullSize) {
      uncutSize = notNull(fullSize);
      return this;
    }

    /** Returns the format. */
    public FrameFormat build() {
      require(
          extents.size() == 1,
          "a format needs either lengthField or fixedPayload, payloadSize, untilTrailer or untilSync");
      FrameShape shape = new FrameShape(this, extents.iterator().next());
      require(
          shape.extent == Extent.LENGTH
              || (lengthAdjustment == 0 && computedAdjustment == null && lengthUnit == 1),
          "lengthAdjustment needs a lengthField, and so does lengthUnit");
      require(
          lengthField.width() <= 16 || maxPayload >= 0,
          "a length field of more than 16 bits needs maxPayload");
      require(!shape.isOpenEnded() || maxPayload >= 0, "a frame without a size needs maxPayload");
      require(!lengthField.overlaps(sync.field), "the length field overlaps the sync word");
      shape.requireSound();
      return new FrameFormat(shape);
    }

    /** Returns them in the order of writing: one in the header may be covered by the others. */
    FrameCheck[] allChecks() {
      return Stream.concat(Stream.ofNullable(crc), checks.stream())
          .sorted(Comparator.comparing(check -> !check.isPlaced()))
          .toArray(FrameCheck[]::new);
    }

    private Builder endsBy(Extent extent) {
      extents.add(extent);
      return this;
    }

    private static <T> T notNull(T value) {
      return Objects.requireNonNull(value);
    }
  }
}
