package dev.bitcast.frame;

import static dev.bitcast.frame.Rules.SIZE_LIMIT;
import static dev.bitcast.frame.Rules.range;

import dev.bitcast.bits.BitOrder;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A checksum in a frame: where it stands and what it covers. By default it follows the payload, and
 * covers all from the frame's first byte to the payload's last. It is immutable; each method
 * returns a changed copy. SBF has its CRC in the header, before what it covers:
 *
 * <pre>{@code
 * FrameCheck.of(Checksum.of(crc), 16, LSB_FIRST).at(16).fromByte(4)
 * }</pre>
 */
public final class FrameCheck {
  private static final int AFTER_PAYLOAD = -1;

  /** Stands in the place of a seed, and is known by its identity. */
  @SuppressWarnings("UnnecessaryLambda")
  private static final ToLongFunction<FrameHeader> ANY_SEED = header -> 0;

  final Checksum checksum;
  final int width;
  final int fromByte;
  final int toByte;

  /** From the frame's start if it is placed, and else from its own. */
  final FrameField field;

  private final int bit;
  private final @Nullable ToLongFunction<FrameHeader> seed;
  private final @Nullable Predicate<FrameHeader> condition;

  private FrameCheck(
      Checksum checksum,
      int width,
      BitOrder order,
      int bit,
      int fromByte,
      int toByte,
      @Nullable ToLongFunction<FrameHeader> seed,
      @Nullable Predicate<FrameHeader> condition) {
    this.checksum = Objects.requireNonNull(checksum, "checksum");
    this.width = range("a check's width", width, 1, Long.SIZE);
    this.bit = bit;
    this.fromByte = fromByte;
    this.toByte = toByte;
    this.seed = seed;
    this.condition = condition;
    Objects.requireNonNull(order, "order");
    field =
        isPlaced() ? new FrameField(bit, width, order) : new FrameField(0, (width + 7) & ~7, order);
  }

  /**
   * Returns a check whose field has 1 to 64 bits, which may be more than the checksum has. After
   * the payload, it is a number in the fewest bytes that hold them.
   *
   * @param order {@code LSB_FIRST} for a little-endian field
   */
  public static FrameCheck of(Checksum checksum, int width, BitOrder order) {
    return new FrameCheck(checksum, width, order, AFTER_PAYLOAD, 0, -1, null, null);
  }

  /** Puts it at a bit offset from the frame's start. If it covers itself, it counts as zeros. */
  public FrameCheck at(int offset) {
    range("a check's offset", offset, 0, SIZE_LIMIT);
    return new FrameCheck(
        checksum, width, field.order(), offset, fromByte, toByte, seed, condition);
  }

  /** Sets the first byte of the frame that it covers. */
  public FrameCheck fromByte(int first) {
    range("a check's first byte", first, 0, SIZE_LIMIT);
    return new FrameCheck(checksum, width, field.order(), bit, first, toByte, seed, condition);
  }

  /** Sets the last byte that it covers. Negative numbers count back; -1 is the payload's last. */
  public FrameCheck toByte(int last) {
    range("a check's last byte", last, -SIZE_LIMIT, SIZE_LIMIT);
    return new FrameCheck(checksum, width, field.order(), bit, fromByte, last, seed, condition);
  }

  /** Makes it cover one more byte at the end, which is not sent but follows from the header. */
  public FrameCheck seed(ToLongFunction<FrameHeader> lastByte) {
    Objects.requireNonNull(lastByte, "lastByte");
    return new FrameCheck(
        checksum, width, field.order(), bit, fromByte, toByte, lastByte, condition);
  }

  /**
   * Makes it cover one more byte that is not known, so that it holds if any byte fits. That leaves
   * it eight bits weaker. {@link Frame#payload} gives the byte before the payload, and writing
   * takes it from there. Its {@linkplain #when condition} may read nothing beyond the header.
   *
   * @throws IllegalArgumentException for a checksum of your own, or a field of fewer than 16 bits
   */
  public FrameCheck anySeed() {
    Rules.require(
        checksum instanceof RollingChecksum && width >= Short.SIZE,
        "anySeed needs a built-in checksum of 16 bits or more");
    return seed(ANY_SEED);
  }

  /** Says which frames have it. */
  public FrameCheck when(Predicate<FrameHeader> isSent) {
    Objects.requireNonNull(isSent, "isSent");
    return new FrameCheck(checksum, width, field.order(), bit, fromByte, toByte, seed, isSent);
  }

  boolean isPlaced() {
    return bit != AFTER_PAYLOAD;
  }

  boolean isConditional() {
    return condition != null;
  }

  boolean takesAnySeed() {
    return seed == ANY_SEED;
  }

  boolean readsHeader() {
    return condition != null || seed != null;
  }

  /** Returns whether it can be tried on a header alone, and is cheap enough for each sync word. */
  boolean isEarly() {
    return isPlaced() && toByte >= 0 && toByte < 64 && !takesAnySeed();
  }

  /** Returns the bytes that a frame must have up to its payload's end for this check. */
  int reach() {
    return Math.max(isPlaced() ? field.end() : 0, toByte + 1);
  }

  /** Returns its CRC if what it covers, followed by its field, gives zero when it holds. */
  @Nullable Crc crcThatLeavesZero() {
    return checksum instanceof RollingChecksum.Cyclic cyclic
            && !isPlaced()
            && !readsHeader()
            && toByte == -1
            && width == cyclic.crc.width()
            && cyclic.crc.leavesZero(field.order() == BitOrder.LSB_FIRST)
        ? cyclic.crc
        : null;
  }

  boolean covers(FrameField other) {
    return other.end() > fromByte && (toByte < 0 || other.offset() / 8 <= toByte);
  }

  /** Also lets the header learn whether there is a seed for it. */
  boolean isIn(FrameHeader header) {
    if (condition != null && !condition.test(header)) {
      return false;
    }
    if (seed != null) {
      long unused = seed.applyAsLong(header);
    }
    return true;
  }

  /**
   * Returns what the field should hold.
   *
   * @param frame the index at which the frame starts
   * @param payloadEnd in bytes from there
   */
  long expected(
      ByteBuf in,
      int frame,
      int payloadEnd,
      FrameHeader header,
      @Nullable RunningChecksum running) {
    if (checksum instanceof RollingChecksum rolling) {
      long state = stateAfter(rolling, in, frame, payloadEnd, running);
      return finish(
          rolling, seed == null ? state : rolling.step(state, (int) seed.applyAsLong(header)));
    }
    int end = end(payloadEnd);
    boolean coversItself = isPlaced() && covers(field);
    if (!coversItself && seed == null) {
      return checksum.compute(in, frame + fromByte, end - fromByte) & (-1L >>> -width);
    }
    byte[] covered = new byte[end - fromByte + (seed == null ? 0 : 1)];
    in.getBytes(frame + fromByte, covered, 0, end - fromByte);
    for (int at = fromByte; coversItself && at < Math.min(end, field.end()); at++) {
      covered[at - fromByte] &= (byte) ~field.maskIn(at);
    }
    if (seed != null) {
      covered[covered.length - 1] = (byte) seed.applyAsLong(header);
    }
    return checksum.compute(Unpooled.wrappedBuffer(covered), 0, covered.length) & (-1L >>> -width);
  }

  /** Returns the seed with which the field holds what was sent, or -1 if there is none. */
  int seedOf(long sent, ByteBuf in, int frame, int payloadEnd, @Nullable RunningChecksum running) {
    RollingChecksum rolling = (RollingChecksum) checksum;
    long state = stateAfter(rolling, in, frame, payloadEnd, running);
    for (int lastByte = 0; lastByte <= 0xFF; lastByte++) {
      if (finish(rolling, rolling.step(state, lastByte)) == sent) {
        return lastByte;
      }
    }
    return -1;
  }

  private long stateAfter(
      RollingChecksum rolling,
      ByteBuf in,
      int frame,
      int payloadEnd,
      @Nullable RunningChecksum running) {
    int end = end(payloadEnd);
    boolean coversItself = isPlaced() && covers(field);
    long state = rolling.initial();
    int at = fromByte;
    for (; coversItself && at < Math.min(end, field.end()); at++) {
      state = rolling.step(state, in.getByte(frame + at) & ~field.maskIn(at));
    }
    return running == null
        ? rolling.update(state, in, frame + at, end - at)
        : running.update(state, in, frame + at, end - at);
  }

  private long finish(RollingChecksum rolling, long state) {
    return rolling.finish(state) & (-1L >>> -width);
  }

  private int end(int payloadEnd) {
    return Math.max(fromByte, toByte >= 0 ? toByte + 1 : payloadEnd + toByte + 1);
  }
}
