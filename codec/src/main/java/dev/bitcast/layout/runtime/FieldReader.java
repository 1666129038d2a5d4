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
  private final BitReader in;
  private final long length;
  private long run;

  /** Reads the readable bytes, on one thread. The buffer stays the caller's, and is not moved. */
  public FieldReader(ByteBuf payload, BitOrder order) {
    this.in = BitView.of(payload, order).reader();
    this.length = in.remaining();
  }

  /** Returns the message number, or {@link Message#NO_TYPE} if the payload is too short. */
  public int peekType(int bit, int width) {
    return bit + width > length ? Message.NO_TYPE : peek("type", bit, width);
  }

  /** Returns a key, before anything is read. */
  public int peek(String name, int bit, int width) {
    if (bit + width > length) {
      throw tooShort(name, bit, width);
    }
    int key = (int) in.seek(bit).readBits(width);
    in.seek(0);
    return key;
  }

  /** Moves past a field. */
  public void skip(Field field) {
    need(field.name(), field.width());
    in.skip(field.width());
  }

  /** Reads a raw value. */
  public long read(Field field) {
    need(field.name(), field.width());
    return field.coding() == Field.Coding.SIGNED
        ? in.readSignedBits(field.width())
        : in.readBits(field.width());
  }

  /** Reads several fields at once for {@link #cut}, or returns false if too few bits are left. */
  public boolean loadRun(int width) {
    if (width > length - in.position()) {
      return false;
    }
    run = in.readBits(width);
    return true;
  }

  /** Returns a field of the last run, which has that many bits above it in a word. */
  public long cut(Field field, int above) {
    return field.coding() == Field.Coding.SIGNED
        ? run << above >> -field.width()
        : run << above >>> -field.width();
  }

  /** Blames the first field of a run that is cut off. */
  public MalformedException tooShortFor(Field... fields) {
    int first = 0;
    while (fields[first].width() <= in.remaining()) {
      in.skip(fields[first++].width());
    }
    return tooShort(fields[first].name(), in.position(), fields[first].width());
  }

  /** Reads raw values that fit an int. */
  public int[] readInts(Field field, long count) {
    int[] raws = new int[fitting(field.name(), count, field.width())];
    if (field.coding() == Field.Coding.SIGNED) {
      in.readSignedBits(raws, field.width());
    } else {
      in.readBits(raws, field.width());
    }
    return raws;
  }

  /** Reads raw values of any width. */
  public long[] readLongs(Field field, long count) {
    long[] raws = new long[fitting(field.name(), count, field.width())];
    if (field.coding() == Field.Coding.SIGNED) {
      in.readSignedBits(raws, field.width());
    } else {
      in.readBits(raws, field.width());
    }
    return raws;
  }

  /** Reads code units, one to a char. */
  public String readText(TextField field, long count) {
    int width = field.coding().width;
    byte[] units = new byte[fitting(field.name(), count, width)];
    for (int i = 0; i < units.length; i++) {
      units[i] = (byte) in.readBits(width);
    }
    return new String(units, StandardCharsets.ISO_8859_1);
  }

  /** Reads a mask, with id 1 in the lowest bit. */
  public long readMask(Field field) {
    need(field.name(), field.width());
    return readMask(field.width());
  }

  /** Reads a mask that has a bit for each pair of ids in two others. */
  public long readCells(Field field, long firstAxis, long lastAxis) {
    int width = Masks.cellCount(firstAxis, lastAxis);
    if (width > Long.SIZE) {
      throw new MalformedException(
          field.name(), in.position(), "has " + width + " cells, and 64 is the limit");
    }
    need(field.name(), width);
    return readMask(width);
  }

  /** In halves, as the reader is fastest up to 57 bits. */
  private long readMask(int width) {
    int first = Math.min(width, Integer.SIZE);
    long mask = Masks.asSent(in.readBits(first), first, in.order());
    return width == first
        ? mask
        : mask | (Masks.asSent(in.readBits(width - first), width - first, in.order()) << first);
  }

  /** Checks a count. Each row takes a bit, so one that is too large soon meets the end. */
  public int rowCount(String name, long count) {
    if (count < 0) {
      throw new MalformedException(name, in.position(), "has a count of " + count);
    }
    return (int) Math.min(count, Integer.MAX_VALUE);
  }

  /** Reads all that is left. */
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
                  length - (long) Byte.SIZE * left,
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
    if (bits > length - in.position()) {
      throw tooShort(name, in.position(), bits);
    }
  }

  private MalformedException tooShort(String name, long bit, long bits) {
    return new MalformedException(
        name, bit, "needs " + bits + " bits, but " + Math.max(0, length - bit) + " are left");
  }
}
