package dev.bitcast.frame;

import dev.bitcast.frame.internal.FrameSearch;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Arrays;
import java.util.function.ToLongFunction;

/**
 * Gathers what a message sees of a frame, in this order: the number of lead-in bytes, the kept
 * header bytes, the bytes after the checks, the seeds that had to be found, the payload, and the
 * zeros that were cut from it.
 */
final class FramePayloads {
  private FramePayloads() {}

  /** Takes a buffer whose readable bytes are one frame, from index 0. */
  static byte[] gather(FrameShape shape, ByteBuf sent) {
    ByteBuf frame = FrameSearch.bigEndian(sent);
    int leadIn = 0;
    if (shape.isDelimited) {
      DelimitedMatcher matcher = new DelimitedMatcher(shape);
      Rules.require(
          matcher.claimedSize(frame, 0, 0, true) == frame.writerIndex(),
          "these bytes are no frame");
      frame = matcher.plain();
      leadIn = matcher.leadIn();
    }
    int size = frame.writerIndex();
    FrameHeader header = new FrameHeader().at(frame, 0, size);
    int after = shape.bytesAfterChecks(header);
    int payload = size - shape.headerSize - shape.tailSize(header);

    ByteBuf head = frame;
    boolean isCut =
        shape.uncutSize != null
            && (payload == shape.minPayload || frame.getByte(shape.headerSize + payload - 1) != 0);
    if (isCut && shape.lengthField.end() <= shape.headerSize) {
      // A message shows the length only where it is needed to write the same frame again.
      head =
          Unpooled.wrappedBuffer(new byte[shape.headerSize])
              .setBytes(0, frame, 0, shape.headerSize);
      shape.lengthField.set(head, 0, 0);
    }

    boolean hasLeadIn = shape.leadIn != FrameShape.NO_LEAD_IN;
    int between = after + shape.openSeeds(header);
    byte[] bytes = new byte[(hasLeadIn ? 1 : 0) + shape.kept.length + between + payload];
    int at = 0;
    if (hasLeadIn) {
      bytes[at++] = (byte) leadIn;
    }
    for (int kept : shape.kept) {
      bytes[at++] = head.getByte(kept);
    }
    frame.getBytes(size - shape.trailer.length - after, bytes, at, after);
    if (between > after) {
      findSeeds(shape, frame, header, shape.headerSize + payload, bytes, at + after);
    }
    frame.getBytes(shape.headerSize, bytes, at + between, payload);

    ToLongFunction<FrameHeader> uncutSize = shape.uncutSize;
    if (uncutSize == null) {
      return bytes;
    }
    // The field that tells the size may itself have lost its last bytes.
    ByteBuf lent = Unpooled.wrappedBuffer(Arrays.copyOf(bytes, bytes.length + Long.BYTES));
    long full = uncutSize.applyAsLong(header.at(lent, 0, lent.capacity()));
    long padded = Math.min(full + between, (long) at + between + shape.maxPayload);
    return padded > bytes.length ? Arrays.copyOf(bytes, (int) padded) : bytes;
  }

  private static void findSeeds(
      FrameShape shape, ByteBuf frame, FrameHeader header, int payloadEnd, byte[] out, int at) {
    int next = payloadEnd;
    for (FrameCheck check : shape.checks) {
      if (check.isIn(header)) {
        if (check.takesAnySeed()) {
          long sent = check.field.get(frame, check.isPlaced() ? 0 : next);
          out[at++] = (byte) check.seedOf(sent, frame, 0, payloadEnd, null);
        }
        next += check.isPlaced() ? 0 : check.field.end();
      }
    }
  }
}
