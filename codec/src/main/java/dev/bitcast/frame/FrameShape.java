package dev.bitcast.frame;

import static dev.bitcast.frame.Rules.SIZE_LIMIT;
import static dev.bitcast.frame.Rules.require;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Where the parts of a frame are once it is unstuffed: header, payload, the checks that follow it,
 * the bytes after those, and the trailer. Buffers are big-endian.
 */
final class FrameShape {
  /** How the end of a frame is found. */
  enum Extent {
    LENGTH,
    FIXED,
    COMPUTED,
    UNTIL_TRAILER,
    UNTIL_SYNC
  }

  static final int NO_LEAD_IN = -1;

  /** The most that a function of the header adds to a frame, unless maxPayload says otherwise. */
  private static final int MAX_COMPUTED = 0xFFFF;

  final Extent extent;
  final SyncWords sync;
  final FrameField lengthField;
  final int lengthUnit;
  final int headerSize;
  final int minPayload;
  final int maxPayload;
  final int alignment;
  final int[] kept;
  final FrameCheck[] checks;
  final byte[] trailer;
  final Stuffing stuffing;
  final int leadIn;
  final @Nullable ToLongFunction<FrameHeader> uncutSize;

  /** The bytes that hold all that has a fixed place. */
  final int prefixSize;

  /** The fewest bytes that follow a payload. */
  final int leastTail;

  final boolean readsHeader;

  /** Whether the trailer is also a sync word. */
  final boolean endsAsItStarts;

  /** Whether the frame has to be gone through byte by byte to find its end. */
  final boolean isDelimited;

  /** Whether what a message sees is not simply the bytes after the header. */
  final boolean isRearranged;

  /** Whether that is a slice at a fixed distance from both ends. */
  final boolean isPlain;

  /** Whether a sync word and a length in the first eight bytes are all there is to measure. */
  final boolean isMeasuredByWord;

  /** Without a length field, these give the size: it counts as a field of no bits. */
  private final int adjustment;

  private final @Nullable ToLongFunction<FrameHeader> computedAdjustment;
  private final @Nullable ToLongFunction<FrameHeader> afterChecks;
  private final boolean hasFixedTail;
  private final FrameCheck[] earlyChecks;

  FrameShape(FrameFormat.Builder builder, Extent extent) {
    this.extent = extent;
    sync = builder.sync;
    lengthField = builder.lengthField;
    lengthUnit = builder.lengthUnit;
    adjustment = extent == Extent.FIXED ? builder.fixedPayload : builder.lengthAdjustment;
    computedAdjustment =
        extent == Extent.COMPUTED ? builder.payloadSize : builder.computedAdjustment;
    alignment = builder.alignment;
    kept = builder.kept.stream().toArray();
    checks = builder.allChecks();
    earlyChecks = Arrays.stream(checks).filter(FrameCheck::isEarly).toArray(FrameCheck[]::new);
    afterChecks = builder.afterChecks;
    trailer = builder.trailer;
    endsAsItStarts =
        Arrays.stream(sync.bytes).anyMatch(word -> Arrays.equals(word, builder.trailer));
    stuffing = builder.stuffing;
    leadIn = builder.leadIn;
    uncutSize = builder.uncutSize;

    int fields = Math.max(sync.field.end(), lengthField.end());
    int prefix = fields;
    int tail = trailer.length;
    for (FrameCheck check : checks) {
      fields = Math.max(fields, check.isPlaced() ? check.field.end() : 0);
      prefix = Math.max(prefix, check.reach());
      tail += check.isPlaced() || check.isConditional() ? 0 : check.field.end();
    }
    prefixSize = prefix;
    leastTail = tail;
    headerSize =
        builder.headerSize >= 0 ? builder.headerSize : Math.max(fields, builder.kept.length());
    minPayload = Math.max(Math.max(uncutSize == null ? 0 : 1, adjustment), prefixSize - headerSize);
    long longest =
        lengthField.max() * lengthUnit
            + adjustment
            + (computedAdjustment == null ? 0 : MAX_COMPUTED);
    if (builder.maxPayload >= 0 && (computedAdjustment != null || isOpenEnded())) {
      maxPayload = builder.maxPayload;
    } else {
      maxPayload =
          (int) Math.min(longest, builder.maxPayload >= 0 ? builder.maxPayload : SIZE_LIMIT);
    }

    hasFixedTail = afterChecks == null && Arrays.stream(checks).noneMatch(FrameCheck::readsHeader);
    readsHeader = !hasFixedTail || computedAdjustment != null;
    isDelimited = isOpenEnded() || stuffing.hasEscapes();
    isRearranged =
        isDelimited
            || kept.length > 0
            || afterChecks != null
            || uncutSize != null
            || Arrays.stream(checks).anyMatch(FrameCheck::takesAnySeed);
    isPlain = !isRearranged && hasFixedTail;
    isMeasuredByWord =
        !readsHeader
            && earlyChecks.length == 0
            && alignment == 1
            && prefixSize <= Long.BYTES
            && sync.field.isInFirstWord()
            && lengthField.isInFirstWord();
  }

  boolean isOpenEnded() {
    return extent == Extent.UNTIL_TRAILER || extent == Extent.UNTIL_SYNC;
  }

  void requireSound() {
    require(minPayload <= maxPayload, "no payload size fits the length, header and maxPayload");
    require(
        isOpenEnded() || headerSize + maxPayload + leastTail > 0, "a frame needs a byte or more");
    require(kept.length == 0 || kept[kept.length - 1] < headerSize, "keep is for header bytes");
    require(alignment == 1 || extent == Extent.LENGTH, "align needs a lengthField");
    require(uncutSize == null || extent == Extent.LENGTH, "cutZeros needs a lengthField");
    require(
        uncutSize == null || (alignment == 1 && lengthUnit == 1 && computedAdjustment == null),
        "cutZeros needs a length that counts single bytes, with a fixed adjustment and no align");
    for (int i = 0; i < checks.length; i++) {
      FrameCheck check = checks[i];
      require(
          check.fromByte <= headerSize + minPayload,
          "the CRC starts past the shortest frame's payload");
      require(check.toByte < 0 || check.toByte >= check.fromByte, "a check ends before it starts");
      if (check.isPlaced()) {
        require(!check.field.overlaps(sync.field), "a check overlaps the sync word");
        require(!check.field.overlaps(lengthField), "a check overlaps the length field");
      }
      for (int later = i + 1; later < checks.length; later++) {
        require(
            !checks[later].isPlaced() || !check.covers(checks[later].field),
            "a check covers one that is added after it; add that one first");
      }
    }
    requireSoundDelimiters();
  }

  private void requireSoundDelimiters() {
    stuffing.requireWhole();
    require(extent != Extent.UNTIL_TRAILER || trailer.length > 0, "untilTrailer needs a trailer");
    require(
        extent != Extent.UNTIL_SYNC || (!sync.isAbsent() && trailer.length == 0),
        "untilSync needs a sync word, and no trailer");
    require(
        isOpenEnded() || (leadIn == NO_LEAD_IN && !stuffing.inserts()),
        "leadIn and stuffing need untilTrailer or untilSync");
    require(
        !isDelimited || sync.field.width() % Byte.SIZE == 0,
        "escapes and delimiters need a sync word of whole bytes");
    for (byte[] word : sync.bytes) {
      boolean isHidden = false;
      for (byte each : word) {
        isHidden |= stuffing.isEscaped(each);
      }
      require(
          isOpenEnded() || !isDelimited || isHidden,
          "escapes need a delimiter, or a sync word with a byte that they escape");
    }
  }

  /**
   * Returns the size that a header claims, or 0 for no frame. If the header {@linkplain
   * FrameHeader#isShort is short}, returns the bytes needed to know more.
   */
  int measure(ByteBuf in, int index, FrameHeader header) {
    if (!header.has(sync.field.end())) {
      return header.reach();
    }
    if (!sync.areAt(in, index)) {
      return 0;
    }
    if (!header.has(prefixSize)) {
      return header.reach();
    }
    long size = lengthField.get(in, index) * lengthUnit + adjustment(header);
    int tail = tailSize(header);
    if (header.isUnknown() || header.reach() > headerSize + maxPayload) {
      return 0;
    }
    if (header.isShort()) {
      return header.reach();
    }
    if (size < minPayload || size > maxPayload || header.reach() > headerSize + size) {
      return 0;
    }
    for (FrameCheck check : earlyChecks) {
      if (check.isIn(header)
          && check.field.get(in, index) != check.expected(in, index, 0, header, null)) {
        return 0;
      }
    }
    int whole = headerSize + (int) size + tail;
    return alignment == 1 || whole % alignment == 0 ? whole : 0;
  }

  /** Does the same from eight bytes, which take one call of a buffer. */
  int measure(long word) {
    long size = lengthField.in(word) * lengthUnit + adjustment;
    return sync.include(sync.field.in(word)) && size >= minPayload && size <= maxPayload
        ? headerSize + (int) size + leastTail
        : 0;
  }

  /** Returns whether the size of a frame that ends at a delimiter is one that is allowed. */
  boolean allows(int size, FrameHeader header) {
    int payload = size - headerSize - tailSize(header);
    return !header.isUnknown()
        && payload >= minPayload
        && payload <= maxPayload
        && header.reach() <= headerSize + payload;
  }

  long adjustment(FrameHeader header) {
    return computedAdjustment == null ? adjustment : computedAdjustment.applyAsLong(header);
  }

  /** Returns the number of bytes that follow the payload. */
  int tailSize(FrameHeader header) {
    if (hasFixedTail) {
      return leastTail;
    }
    int size = trailer.length + bytesAfterChecks(header);
    for (FrameCheck check : checks) {
      size += check.isIn(header) && !check.isPlaced() ? check.field.end() : 0;
    }
    return size;
  }

  int bytesAfterChecks(FrameHeader header) {
    long size = afterChecks == null ? 0 : afterChecks.applyAsLong(header);
    return (int) (size >= 0 && size <= MAX_COMPUTED ? size : header.unknown("afterChecks", size));
  }

  /** Returns how many of a frame's checks take any seed. */
  int openSeeds(FrameHeader header) {
    int count = 0;
    for (FrameCheck check : checks) {
      count += check.takesAnySeed() && check.isIn(header) ? 1 : 0;
    }
    return count;
  }

  /** Returns the most bytes that an unstuffed frame can have. */
  int maxSize() {
    int checked = Long.BYTES * checks.length + (afterChecks == null ? 0 : MAX_COMPUTED);
    return headerSize + maxPayload + checked + trailer.length;
  }

  /**
   * Returns whether the trailer and the checks of a whole frame are right.
   *
   * @param running gives the running checksum for a check's number, or null to read every byte
   */
  boolean isIntact(
      ByteBuf in,
      int index,
      int size,
      FrameHeader header,
      IntFunction<@Nullable RunningChecksum> running) {
    if (matching(in, index + size - trailer.length, trailer) < trailer.length) {
      return false;
    }
    int payloadEnd = size - tailSize(header);
    int next = index + payloadEnd;
    for (int i = 0; i < checks.length; i++) {
      FrameCheck check = checks[i];
      if (check.isIn(header)) {
        long sent = check.field.get(in, check.isPlaced() ? index : next);
        if (check.takesAnySeed()
            ? check.seedOf(sent, in, index, payloadEnd, running.apply(i)) < 0
            : sent != check.expected(in, index, payloadEnd, header, running.apply(i))) {
          return false;
        }
        next += check.isPlaced() ? 0 : check.field.end();
      }
    }
    return true;
  }

  /** Returns how many of some bytes stand at an index, as far as the buffer is written. */
  static int matching(ByteBuf in, int index, byte[] bytes) {
    int count = 0;
    while (count < bytes.length
        && index + count < in.writerIndex()
        && in.getByte(index + count) == bytes[count]) {
      count++;
    }
    return count;
  }
}
