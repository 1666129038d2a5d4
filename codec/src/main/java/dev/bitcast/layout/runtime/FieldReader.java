package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.bits.BitReader;
import dev.bitcast.bits.BitView;
import dev.bitcast.layout.Message;
import io.netty.buffer.ByteBuf;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads the fields of one payload in place, and throws where it contradicts its layout. */
public final class FieldReader {
  private final BitView payload;
  private final BitReader in;

  public FieldReader(ByteBuf payload, BitOrder order) {
    this.payload = BitView.of(payload, order);
    this.in = this.payload.reader();
  }

  public int peekType(int bit, int width) {
    return bit + width > payload.length() ? Message.NO_TYPE : (int) payload.getBits(bit, width);
  }

  public int peek(String name, int bit, int width) {
    if (bit + width > payload.length()) {
      throw tooShort(name, bit, width);
    }
    return (int) payload.getBits(bit, width);
  }

  public void skip(Field field) {
    need(field.name(), field.width());
    in.skip(field.width());
  }

  public long read(Field field) {
    need(field.name(), field.width());
    return field.coding() == Field.Coding.SIGNED
        ? in.readSignedBits(field.width())
        : in.readBits(field.width());
  }

  public int[] readInts(Field field, long count) {
    int[] raws = new int[fitting(field.name(), count, field.width())];
    if (field.coding() == Field.Coding.SIGNED) {
      in.readSignedBits(raws, field.width());
    } else {
      in.readBits(raws, field.width());
    }
    return raws;
  }

  public long[] readLongs(Field field, long count) {
    long[] raws = new long[fitting(field.name(), count, field.width())];
    if (field.coding() == Field.Coding.SIGNED) {
      in.readSignedBits(raws, field.width());
    } else {
      in.readBits(raws, field.width());
    }
    return raws;
  }

  public String readText(TextField field, long count) {
    int width = field.coding().width;
    byte[] units = new byte[fitting(field.name(), count, width)];
    for (int i = 0; i < units.length; i++) {
      units[i] = (byte) in.readBits(width);
    }
    return new String(units, StandardCharsets.ISO_8859_1);
  }

  public long readMask(Field field) {
    return Masks.asSent(read(field), field.width(), in.order());
  }

  public long readCells(Field field, long firstAxis, long lastAxis) {
    int width = Masks.cellCount(firstAxis, lastAxis);
    if (width > Long.SIZE) {
      throw new MalformedException(
          field.name(), in.position(), "has " + width + " cells, and 64 is the limit");
    }
    need(field.name(), width);
    return Masks.asSent(in.readBits(width), width, in.order());
  }

  /** Each row takes at least a bit, so a count that is too large soon meets the payload's end. */
  public int rowCount(String name, long count) {
    if (count < 0) {
      throw new MalformedException(name, in.position(), "has a count of " + count);
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  public Tail readTail() {
    return Tail.read(in);
  }

  /** Reads with the first variant that leaves nothing over but fill bits and zero bytes. */
  public <V, M extends LaidOutMessage> M readFitting(
      BiFunction<FieldReader, V, M> reader, List<V> variants) {
    return findFitting(reader, variants)
        .orElseGet(
            () -> {
              int left = reader.apply(rewound(), variants.get(0)).tail.trailingBytes().length() / 2;
              throw new MalformedException(
                  Tail.TRAILING_BYTES,
                  payload.length() - (long) Byte.SIZE * left,
                  "fits none of its "
                      + variants.size()
                      + " layouts; the first leaves "
                      + left
                      + " bytes over");
            });
  }

  /**
   * Reads with the first variant. Only if that leaves more than zero bytes over, another that fits
   * is taken in its place, so a payload that is cut short never passes for one of those.
   */
  public <V, M extends LaidOutMessage> M readFittingOrFirst(
      BiFunction<FieldReader, V, M> reader, List<V> variants) {
    M first = reader.apply(this, variants.get(0));
    return first.tail.isPadding() ? first : findFitting(reader, variants).orElse(first);
  }

  /** Fewer than 8 bits over is better evidence than zero bytes over, so that wins. */
  private <V, M extends LaidOutMessage> Optional<M> findFitting(
      BiFunction<FieldReader, V, M> reader, List<V> variants) {
    Optional<M> padded = Optional.empty();
    for (V variant : variants) {
      try {
        M message = reader.apply(rewound(), variant);
        if (message.tail.trailingBytes().isEmpty()) {
          return Optional.of(message);
        }
        if (padded.isEmpty() && message.tail.isPadding()) {
          padded = Optional.of(message);
        }
      } catch (MalformedException misfit) {
        // If no variant fits, the caller reports how the first one fails.
      }
    }
    return padded;
  }

  private FieldReader rewound() {
    in.seek(0);
    return this;
  }

  private int fitting(String name, long count, int width) {
    int size = rowCount(name, count);
    need(name, (long) size * width);
    return size;
  }

  private void need(String name, long bits) {
    if (bits > in.remaining()) {
      throw tooShort(name, in.position(), bits);
    }
  }

  private MalformedException tooShort(String name, long bit, long bits) {
    return new MalformedException(
        name,
        bit,
        "needs " + bits + " bits, but " + Math.max(0, payload.length() - bit) + " are left");
  }
}
