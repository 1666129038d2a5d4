package dev.bitcast.layout.runtime;

import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * Rows whose columns stay packed as they are sent, so a value costs nothing until it is read. It is
 * immutable, for any thread.
 */
public abstract class PackedColumns<T> extends ColumnList<T> {
  /** The place of a column that was not sent. */
  private static final int NOT_SENT = -1;

  /** What most rows fit, so that packing them needs one array. */
  private static final int USUAL_ROW_BITS = 96;

  private static final PackedBits EMPTY = PackedBits.withRoomFor(0);

  private PackedBits bits = EMPTY;
  private int start = NOT_SENT;
  private int end = NOT_SENT;

  /** Is told where each column is, in the order sent. */
  public interface Places {
    /** Takes a column, whose values follow each other from a bit on. */
    void column(Field field, int start);
  }

  /** Rows without ids. */
  protected PackedColumns(int rowCount) {
    super(rowCount);
  }

  /** Rows with one id. */
  protected PackedColumns(long mask) {
    super(mask);
  }

  /** Rows with two ids, one for each cell that is set. */
  protected PackedColumns(long cells, long firstAxis, long lastAxis) {
    super(cells, firstAxis, lastAxis);
  }

  /** Shows the columns that were sent. */
  public abstract void show(Places places);

  /** Returns the bits that the places of the columns count in. */
  public final PackedBits bits() {
    return bits;
  }

  /** Returns the place of the first column. */
  public final int start() {
    return start;
  }

  /** Checks that the payload holds the next column, and returns its place. For a constructor. */
  protected final int take(Field field, FieldReader in) {
    int place = in.skipColumn(field, size());
    if (start == NOT_SENT) {
      bits = in.bits();
      start = place;
    }
    end = place + size() * field.width();
    return place;
  }

  /** Packs the next column, and returns its place. For a constructor. */
  protected final int take(Field field, int[] raws) {
    return pack(raws, field.width());
  }

  /** Packs the next column of wide values, and returns its place. For a constructor. */
  protected final int take(Field field, long[] raws) {
    int place = pack(NO_INTS, 1);
    int low = field.width() / 2;
    for (long raw : raws) {
      pack(new int[] {(int) (raw >> low)}, field.width() - low);
      if (low > 0) {
        pack(new int[] {(int) raw}, low);
      }
    }
    return place;
  }

  private int pack(int[] raws, int width) {
    if (start == NOT_SENT) {
      bits = PackedBits.withRoomFor((long) size() * USUAL_ROW_BITS);
      start = 0;
      end = 0;
    }
    int place = end;
    end = Math.toIntExact(place + (long) raws.length * width);
    bits = bits.grownTo(end);
    bits.append(place, raws, width);
    return place;
  }

  /** Returns a raw value, or 0 from a column that was not sent, whose place is -1. */
  protected final long at(Field field, int place, int row) {
    return place == NOT_SENT ? 0 : bits.get(place + row * field.width(), field);
  }

  @Override
  protected final void write(ColumnSink out) {
    if (!(out instanceof FieldWriter writer && writer.copy(bits, start, end))) {
      show((field, place) -> unpack(field, place, out));
    }
  }

  /** Gives ids and raw values for a hash or a comparison, many to a number and without rows. */
  final void addTo(String name, ValueStream out) {
    for (long shape : new long[] {size(), cells(), firstAxis(), lastAxis()}) {
      out.accept(name, shape);
    }
    show(
        (field, place) -> {
          int width = field.width();
          int rowsAtOnce = Math.max(1, Long.SIZE / width);
          for (int row = 0; row < size(); ) {
            long word = 0;
            for (int last = Math.min(size(), row + rowsAtOnce); row < last; row++) {
              word = (word << (width - 1) << 1) | bits.get(place + row * width, width);
            }
            out.accept(field.name(), word);
          }
        });
  }

  private void unpack(Field field, int place, ColumnSink out) {
    long[] raws = LongStream.range(0, size()).map(row -> at(field, place, (int) row)).toArray();
    int limit = field.coding() == Field.Coding.SIGNED ? Integer.SIZE : Integer.SIZE - 1;
    if (field.width() <= limit) {
      out.write(field, Arrays.stream(raws).mapToInt(raw -> (int) raw).toArray());
    } else {
      out.write(field, raws);
    }
  }
}
