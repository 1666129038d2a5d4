package dev.bitcast.layout.runtime;

import dev.bitcast.frame.Frame;
import dev.bitcast.frame.FrameFormat;
import dev.bitcast.frame.FrameScanner;
import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns messages into whole frames and maps, and frames into messages. Any thread may use it. */
public final class Conversions {
  private Conversions() {}

  /**
   * Decodes the one frame that an array holds.
   *
   * @throws IllegalArgumentException if the array holds anything else, or more
   */
  public static <M> M parseFrame(FrameFormat format, byte[] bytes, Function<ByteBuf, M> decoder) {
    return decoder.apply(format.payloadOf(bytes));
  }

  /** Returns whether the readable bytes are one intact frame. The buffer is left as it is. */
  public static boolean isFrame(FrameFormat format, ByteBuf bytes) {
    FrameScanner scanner = new FrameScanner(format);
    scanner.add(bytes);
    scanner.finish();
    Frame frame = scanner.next();
    return frame != null && frame.offset() == 0 && scanner.offset() == bytes.readableBytes();
  }

  /** Returns what is wrong with a whole frame that was given in place of its payload. */
  public static MalformedException wholeFrame() {
    return new MalformedException(
        OpaqueMessage.WHOLE_FRAME,
        0,
        "this is a whole frame and not its payload; give it to parseFrame");
  }

  /** Returns a message's frame, or without a format its payload. */
  public static byte[] toBytes(@Nullable FrameFormat format, Message message) {
    if (format != null) {
      return format.frameOf(message::encode);
    }
    ByteBuf out = Unpooled.buffer();
    try {
      message.encode(out);
      return ByteBufUtil.getBytes(out);
    } finally {
      out.release();
    }
  }

  /** Returns a new map of the keys and values of a message's JSON form. */
  public static Map<String, @Nullable Object> toMap(Message message) {
    ValueTree tree =
        new ValueTree() {
          @Override
          public void decimal(String name, double value) {
            if (Double.isFinite(value)) {
              super.decimal(name, value);
            } else {
              text(name, Double.toString(value));
            }
          }
        };
    message.accept(tree);
    return tree.root();
  }
}
