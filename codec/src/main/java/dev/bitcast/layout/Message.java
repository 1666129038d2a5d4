package dev.bitcast.layout;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.List;

/**
 * A decoded payload. It is an immutable value that holds no buffer, so any thread may use it and
 * nobody releases it. A message written by hand needs only {@link #type} and {@link #encode}.
 */
public interface Message {
  /** The {@link #type} of a payload that has no message number. */
  int NO_TYPE = -1;

  /** Returns the message number, or {@link #NO_TYPE}. */
  int type();

  /**
   * Appends the payload to a buffer, which stays the caller's. A message that was decoded gives the
   * bytes it came from.
   */
  void encode(ByteBuf out);

  /**
   * Shows the message's values, in physical units and with all that it takes to build the same
   * message again. Without a layout, these are its {@code type} and its {@code payload} as hex.
   */
  default void accept(ValueVisitor visitor) {
    if (type() == NO_TYPE) {
      visitor.absent("type");
    } else {
      visitor.integer("type", type());
    }
    ByteBuf payload = Unpooled.buffer();
    try {
      encode(payload);
      visitor.text("payload", ByteBufUtil.hexDump(payload));
    } finally {
      payload.release();
    }
  }

  /** Returns the fields as they are sent, without gaps from bit 0; none if there is no layout. */
  default List<WireField> fields() {
    return List.of();
  }
}
