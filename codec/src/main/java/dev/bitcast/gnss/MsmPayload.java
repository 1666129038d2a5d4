package dev.bitcast.gnss;

import dev.bitcast.layout.runtime.Field;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The payload of an MSM while it is written. It rounds and packs a column in one loop that keeps
 * its state in registers, which takes less than half the time of a {@code BitWriter}.
 */
final class MsmPayload {
  private static final int MAX_BYTES = 1023;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** Adding this rounds as {@link Math#rint} does, and leaves the result in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  /** A field of up to 32 bits, and the array that has its values. NaN is an absent one. */
  @SuppressWarnings("ArrayRecordComponent") // It is filled again for each message.
  record Column(
      Field field,
      double[] values,
      double stepsPerUnit,
      double stepsAtZero,
      long least,
      long most) {

    static Column of(Field field, double[] values) {
      Field.Scale scale = field.scale();
      Field.Validity valid = field.validity();
      long lowest = Math.min(0, field.fromBits(1L << (field.width() - 1)));
      long least = Math.max(lowest, valid.least());
      long most = Math.min(lowest + (1L << field.width()) - 1, valid.most());
      // In MSM a marker is at one end of its field's range.
      return new Column(
          field,
          values,
          scale.divisor() / scale.factor(),
          -scale.offset() / scale.factor(),
          field.isValid(least) ? least : least + 1,
          field.isValid(most) ? most : most - 1);
    }

    private long marker(double value) {
      if (!Double.isNaN(value) || !field.validity().hasMarker()) {
        throw new IllegalArgumentException(field.name() + " cannot hold " + value);
      }
      return field.validity().marker();
    }
  }

  private final byte[] bytes = new byte[MAX_BYTES + Long.BYTES];
  private final ByteBuf buffer = Unpooled.wrappedBuffer(bytes);
  private int length;

  /** The bits written last, at the low end. */
  private long recent;

  void clear() {
    length = 0;
  }

  /** Writes up to 64 bits from the high end of a word. */
  void writeLeading(long word, int width) {
    for (int left = width; left > 0; left -= Integer.SIZE, word <<= Integer.SIZE) {
      int part = Math.min(left, Integer.SIZE);
      recent = (recent << part) | (word >>> -part);
      WORDS.set(bytes, length >>> 3, recent << -((length & 7) + part));
      length += part;
    }
  }

  void write(Column column, int rows) {
    int width = column.field.width();
    long mask = -1L >>> -width;
    long word = recent;
    int at = length;
    for (int row = 0; row < rows; row++, at += width) {
      double exact = column.values[row] * column.stepsPerUnit + column.stepsAtZero;
      long raw = Double.doubleToRawLongBits(exact + ROUNDER) - Double.doubleToRawLongBits(ROUNDER);
      if (raw < column.least || raw > column.most) {
        raw = column.marker(column.values[row]);
      }
      word = (word << width) | (raw & mask);
      WORDS.set(bytes, at >>> 3, word << -((at & 7) + width));
    }
    recent = word;
    length = at;
  }

  /** Returns what was written, filled with zeros to a whole byte, until the next write. */
  ByteBuf bytes() {
    return buffer.setIndex(0, (length + 7) >>> 3);
  }
}
