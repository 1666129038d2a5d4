package dev.bitcast.frame;

import static dev.bitcast.frame.Rules.require;

import dev.bitcast.frame.FrameShape.Extent;
import dev.bitcast.frame.internal.FrameSearch;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Puts a frame around what a message writes, and refuses one that would not be read back. */
final class FrameWriter {
  private final FrameShape shape;
  private final IntPredicate isGiven;

  FrameWriter(FrameShape shape) {
    this.shape = shape;
    this.isGiven = at -> at >= shape.headerSize || Arrays.binarySearch(shape.kept, at) >= 0;
  }

  void write(ByteBuf out, Consumer<? super ByteBuf> payload) {
    if (!shape.isRearranged) {
      int start = out.writerIndex();
      payload.accept(out.writeZero(shape.headerSize));
      seal(FrameSearch.bigEndian(out), start, Unpooled.EMPTY_BUFFER, Unpooled.EMPTY_BUFFER);
      return;
    }
    ByteBuf given = Unpooled.buffer();
    ByteBuf frame = Unpooled.buffer();
    try {
      payload.accept(given);
      int leadIn = shape.leadIn == FrameShape.NO_LEAD_IN ? 0 : take(given, 1).getUnsignedByte(0);
      scatter(given, frame);
      if (shape.isDelimited) {
        out.writeBytes(stuffed(frame, leadIn));
      } else {
        out.writeBytes(frame);
      }
    } finally {
      given.release();
      frame.release();
    }
  }

  /** The reverse of {@link FramePayloads#gather}. */
  private void scatter(ByteBuf given, ByteBuf frame) {
    frame.writeZero(shape.headerSize);
    ByteBuf kept = take(given, shape.kept.length);
    for (int at : shape.kept) {
      frame.setByte(at, kept.readByte());
    }
    FrameHeader header = new FrameHeader().at(frame, 0, shape.headerSize);
    ByteBuf afterChecks = take(given, shape.bytesAfterChecks(header));
    ByteBuf seeds = take(given, shape.openSeeds(header));
    require(
        !header.isShort(),
        "afterChecks, and the condition of a check with any seed, may read nothing beyond the header");
    int size = given.readableBytes();
    if (shape.uncutSize != null) {
      long asked =
          shape.lengthField.end() <= shape.headerSize ? shape.lengthField.get(frame, 0) : 0;
      long least = Math.max(shape.minPayload, asked == 0 ? 0 : asked + shape.adjustment(header));
      while (size > least && given.getByte(given.readerIndex() + size - 1) == 0) {
        size--;
      }
    }
    seal(frame.writeBytes(given, size), 0, afterChecks, seeds);
  }

  private static ByteBuf take(ByteBuf given, int size) {
    if (!given.isReadable(size)) {
      throw new IllegalArgumentException(
          "a payload of %s bytes lacks what the frame takes from its start, which is %s bytes"
              .formatted(given.writerIndex(), given.readerIndex() + size));
    }
    return given.readSlice(size);
  }

  /** Completes a frame that is written up to the end of its payload. */
  private void seal(ByteBuf out, int start, ByteBuf afterChecks, ByteBuf seeds) {
    int size = out.writerIndex() - start - shape.headerSize;
    if (shape.extent == Extent.FIXED && size < shape.minPayload) {
      out.writeZero(shape.minPayload - size);
    } else if (size < shape.prefixSize - shape.headerSize) {
      throw outsideLimits(size);
    }
    shape.sync.write(out, start, isGiven);
    FrameHeader header = new FrameHeader().at(out, start, out.writerIndex() - start);
    if (shape.alignment > 1) {
      out.writeZero(
          Math.floorMod(start - out.writerIndex() - shape.tailSize(header), shape.alignment));
    }
    int payloadEnd = out.writerIndex() - start;
    size = payloadEnd - shape.headerSize;
    if (size < shape.minPayload || size > shape.maxPayload) {
      throw outsideLimits(size);
    }
    if (!shape.isOpenEnded()) {
      writeLength(out, start, size, header);
    }
    for (FrameCheck check : shape.checks) {
      if (check.isIn(header)) {
        FrameCheck known = check.takesAnySeed() ? seeded(check, take(seeds, 1).getByte(0)) : check;
        long value = known.expected(out, start, payloadEnd, header, null);
        int at = check.isPlaced() ? start : out.writerIndex();
        check.field.set(check.isPlaced() ? out : out.writeZero(check.field.end()), at, value);
      }
    }
    requireKnown(header);
    out.writeBytes(afterChecks, 0, afterChecks.writerIndex()).writeBytes(shape.trailer);
    int whole = out.writerIndex() - start;
    require(whole > 0, "a frame needs a byte or more");
    if (shape.readsHeader && !shape.isOpenEnded()) {
      require(
          shape.measure(out, start, header.at(out, start, whole)) == whole,
          "the frame's header would give another size than it has");
    }
  }

  private static FrameCheck seeded(FrameCheck check, byte seed) {
    return check.seed(header -> seed);
  }

  private void writeLength(ByteBuf out, int start, int size, FrameHeader header) {
    long adjustment = shape.adjustment(header);
    requireKnown(header);
    long counted = size - adjustment;
    if (counted < 0
        || counted > shape.lengthField.max() * shape.lengthUnit
        || (shape.lengthUnit > 1 && counted % shape.lengthUnit != 0)) {
      throw new IllegalArgumentException(
          shape.extent == Extent.LENGTH
              ? "the length field cannot count a payload of %s bytes".formatted(size)
              : "a payload has %s bytes, but its header asks for %s".formatted(size, adjustment));
    }
    shape.lengthField.set(out, start, shape.lengthUnit == 1 ? counted : counted / shape.lengthUnit);
  }

  private static void requireKnown(FrameHeader header) {
    if (header.isUnknown()) {
      throw new IllegalArgumentException(header.whatIsUnknown());
    }
    require(!header.isShort(), "the payload ends before a field that the frame format reads");
  }

  private ByteBuf stuffed(ByteBuf frame, int leadIn) {
    int syncSize = shape.sync.field.end();
    int size = frame.writerIndex();
    ByteBuf wire = Unpooled.wrappedBuffer(new byte[leadIn + 2 * size + syncSize]).clear();
    for (int i = 0; i < leadIn; i++) {
      wire.writeByte(shape.leadIn);
    }
    wire.writeBytes(frame, 0, syncSize);
    shape.stuffing.stuff(frame, syncSize, size - shape.trailer.length, wire);
    int end = wire.writeBytes(shape.trailer).writerIndex();
    if (shape.extent == Extent.UNTIL_SYNC) {
      wire.writeBytes(frame, 0, syncSize);
    }
    DelimitedMatcher reader = new DelimitedMatcher(shape);
    require(
        reader.claimedSize(wire, 0, 0, true) == end && reader.plain().equals(frame),
        "the payload holds bytes that would be read as a delimiter, and no stuffing hides them");
    return wire.writerIndex(end);
  }

  private IllegalArgumentException outsideLimits(int size) {
    return new IllegalArgumentException(
        "a payload of %s bytes is outside the limits %s to %s"
            .formatted(size, shape.minPayload, shape.maxPayload));
  }
}
