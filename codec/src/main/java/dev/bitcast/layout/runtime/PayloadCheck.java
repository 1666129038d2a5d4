package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitView;
import dev.bitcast.frame.Checksum;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;

/** A checksum among the fields of a payload. Any thread may use it. */
public record PayloadCheck(Field field, Checksum algorithm) {
  /** The places that a reader or writer notes as it passes them. */
  public enum Point {
    /** The start of what is covered. */
    FROM,
    /** Its end. */
    TO,
    /** The start of the checksum itself. */
    FIELD
  }

  /** The bits at which one occurrence has its points. */
  record Places(long from, long to, long field) {
    static final Places NONE = new Places(0, 0, 0);

    Places with(Point point, long bit) {
      return new Places(
          point == Point.FROM ? bit : from,
          point == Point.TO ? bit : to,
          point == Point.FIELD ? bit : field);
    }
  }

  /** A checksum that lies in its own range counts as zeros there. */
  long compute(BitView payload, Places at) {
    long bits = at.to - at.from;
    if (bits % Byte.SIZE != 0) {
      throw new MalformedException(
          field.name(), at.field, "covers " + bits + " bits, which are no whole bytes");
    }
    ByteBuf covered = Unpooled.wrappedBuffer(payload.getBytes(at.from, (int) (bits / Byte.SIZE)));
    if (at.field >= at.from && at.field + field.width() <= at.to) {
      BitView.of(covered, payload.order()).setBits(at.field - at.from, 0, field.width());
    }
    return algorithm.compute(covered, 0, covered.readableBytes()) & (-1L >>> -field.width());
  }
}
