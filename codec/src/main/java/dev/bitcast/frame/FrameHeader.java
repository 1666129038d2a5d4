package dev.bitcast.frame;

import dev.bitcast.bits.BitOrder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * The start of what may be a frame, as it is lent to the functions of a {@link FrameFormat}. They
 * are called for noise too, so they must not throw, and may depend on nothing else.
 *
 * <pre>{@code
 * builder.afterChecks(header -> 13 * header.bits(16, 1, LSB_FIRST));
 * }</pre>
 */
public final class FrameHeader {
  private ByteBuf buffer = Unpooled.EMPTY_BUFFER;
  private int index;
  private int available;

  /** The bytes that were asked for, up to the first that had not come. */
  private int reach;

  private @Nullable String unknownField;
  private long unknownValue;

  FrameHeader() {}

  /**
   * Returns 1 to 64 bits at an offset in bits from the frame's start. If they have not come yet it
   * returns 0, and the function is called again when they have.
   */
  public long bits(long offset, int width, BitOrder order) {
    if (offset < 0 || offset > Rules.SIZE_LIMIT) {
      return unknown("the place of a field", offset);
    }
    FrameField field = new FrameField((int) offset, width, order);
    return has(field.end()) ? field.get(buffer, index) : 0;
  }

  /** Says that no frame has this value in this field, and returns 0 to go on with. */
  public long unknown(String field, long value) {
    if (!isShort() && unknownField == null) {
      unknownField = field;
      unknownValue = value;
    }
    return 0;
  }

  /** Takes a big-endian buffer. */
  FrameHeader at(ByteBuf buffer, int index, int available) {
    this.buffer = buffer;
    this.index = index;
    this.available = available;
    reach = 0;
    unknownField = null;
    return this;
  }

  boolean has(int bytes) {
    if (!isShort()) {
      reach = Math.max(reach, bytes);
    }
    return bytes <= available;
  }

  boolean isShort() {
    return reach > available;
  }

  int reach() {
    return reach;
  }

  boolean isUnknown() {
    return unknownField != null;
  }

  String whatIsUnknown() {
    return "the frame format has no entry for " + unknownValue + " in " + unknownField;
  }
}
