package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitView;
import dev.bitcast.layout.Message;
import dev.bitcast.layout.WireField;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.DuplicatedByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * The fields of a payload as far as they can be read, for tools that show a malformed one.
 *
 * @param order the order of the payload's bits, which is MSB_FIRST if no layout tells it
 * @param fields follow each other without gaps from bit 0
 */
public record FieldListing(BitOrder order, List<WireField> fields) {
  private static final int PADDING_BYTES = 64 << 10;
  private static final int MAX_ROW_BYTES = 256;

  /** Lists the fields of a message, which are none if it is unknown or malformed. */
  public static FieldListing of(Message message) {
    return new FieldListing(
        message instanceof LaidOutMessage known ? known.order : BitOrder.MSB_FIRST,
        message.fields());
  }

  /**
   * Lists the fields before the bit at which a payload is malformed. It lists none if the rest
   * cannot be made to fit.
   *
   * @param decoder makes the messages of a generated protocol from payloads
   */
  public static FieldListing before(
      long bit, ByteBuf payload, Function<ByteBuf, ? extends Message> decoder) {
    // Generated code reads a message whole or not at all. So it is given a payload that has the
    // same start, which it reads without its checks: as it is, made longer, with the rest cleared,
    // and with just the bytes that complete the last of rows that run to its end.
    byte[] bytes = ByteBufUtil.getBytes(payload);
    byte[] longer = Arrays.copyOf(bytes, bytes.length + PADDING_BYTES);
    List<byte[]> attempts = new ArrayList<>(List.of(bytes, longer));
    for (BitOrder order : BitOrder.values()) {
      byte[] cleared = Arrays.copyOf(Arrays.copyOf(bytes, (int) (bit + 7) / 8), longer.length);
      BitView.of(cleared, order).setBits(bit, 0, (int) (-bit & 7));
      attempts.add(cleared);
    }
    for (int i = 0; i < attempts.size() + MAX_ROW_BYTES; i++) {
      byte[] attempt =
          i < attempts.size()
              ? attempts.get(i)
              : Arrays.copyOf(bytes, bytes.length + 1 + i - attempts.size());
      try {
        if (decoder.apply(new Unchecked(attempt)) instanceof LaidOutMessage message
            && startsAlike(attempt, bytes, bit, message.order)) {
          return new FieldListing(message.order, fieldsBefore(bit, message));
        }
      } catch (IndexOutOfBoundsException expected) {
        // The layout wants still more bytes.
      }
    }
    return new FieldListing(BitOrder.MSB_FIRST, List.of());
  }

  private static boolean startsAlike(byte[] one, byte[] other, long bits, BitOrder order) {
    int rest = (int) (bits & 7);
    return BitView.of(one, order).getBits(bits - rest, rest)
        == BitView.of(other, order).getBits(bits - rest, rest);
  }

  private static List<WireField> fieldsBefore(long bit, LaidOutMessage message) {
    List<WireField> fields = new ArrayList<>();
    try {
      message.write(new FieldWriter(Unpooled.buffer(), message.order, fields, null));
    } catch (IllegalArgumentException | IndexOutOfBoundsException expected) {
      // The writer meets the same contradiction, after the fields that are wanted.
    }
    return fields.stream().takeWhile(field -> field.bit() + field.width() <= bit).toList();
  }

  /** Tells a {@link FieldReader} to read on where it would refuse. */
  @SuppressWarnings("deprecation") // No other wrapper of Netty's can be extended.
  static final class Unchecked extends DuplicatedByteBuf {
    Unchecked(byte[] bytes) {
      super(Unpooled.wrappedBuffer(bytes));
    }
  }
}
