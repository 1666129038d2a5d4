package dev.bitcast.layout.runtime;

import static java.lang.invoke.MethodHandles.lookup;
import static java.lang.invoke.MethodType.methodType;

import dev.bitcast.bits.internal.NotInlined;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/** Rows that are stored as an array for each field. It is immutable, for any thread. */
public abstract class ColumnList<T> extends AbstractList<T> implements RandomAccess {
  /** A column that was not sent. */
  protected static final int[] NO_INTS = {};

  /** A wide column that was not sent. */
  protected static final long[] NO_LONGS = {};

  /** Inlined, a row's loads use up the compiler's budget, and its accessors then all allocate. */
  private static final NotInlined ROW =
      new NotInlined(lookup(), ColumnList.class, "row", methodType(Object.class, int.class));

  private final int rowCount;
  private final long cells;
  private final long firstAxis;
  private final long lastAxis;

  /** Worked out from the masks when a row is first asked for. */
  private volatile short @Nullable [] keys;

  /** Rows without ids. */
  protected ColumnList(int rowCount) {
    this(rowCount, 0, 0, 0);
  }

  /** Rows with one id are the cells of a single line, all of them set. */
  protected ColumnList(long mask) {
    this(mask == 0 ? 0 : -1L >>> -Long.bitCount(mask), 1, mask);
  }

  /** Rows with two ids, one for each cell that is set. */
  protected ColumnList(long cells, long firstAxis, long lastAxis) {
    this(Long.bitCount(cells), cells, firstAxis, lastAxis);
  }

  private ColumnList(int rowCount, long cells, long firstAxis, long lastAxis) {
    this.rowCount = rowCount;
    this.cells = cells;
    this.firstAxis = firstAxis;
    this.lastAxis = lastAxis;
  }

  /** Shows the columns of a group that is sent in columns, unless the group is absent. */
  public static void write(List<?> rows, ColumnSink out) {
    if (rows instanceof ColumnList<?> columns) {
      columns.write(out);
    }
  }

  /** Shows the columns that were sent. */
  protected abstract void write(ColumnSink out);

  /** Returns the mask that has a bit for each row. */
  public final long cells() {
    return cells;
  }

  /** Returns the mask of the first ids. */
  public final long firstAxis() {
    return firstAxis;
  }

  /** Returns the mask of the only or second ids. */
  public final long lastAxis() {
    return lastAxis;
  }

  /** Returns the first of a row's two ids. */
  protected final int firstId(int row) {
    return Masks.firstId(keys()[row]);
  }

  /** Returns a row's only id, or the second of two. */
  protected final int lastId(int row) {
    return Masks.lastId(keys()[row]);
  }

  private short[] keys() {
    short[] known = keys;
    if (known == null) {
      known = Masks.keys(cells, firstAxis, lastAxis);
      keys = known;
    }
    return known;
  }

  /** Returns a raw value, or 0 from a column that was not sent. */
  protected static int at(int[] column, int i) {
    return i < column.length ? column[i] : 0;
  }

  /** Returns a raw value, or 0 from a wide column that was not sent. */
  protected static long at(long[] column, int i) {
    return i < column.length ? column[i] : 0;
  }

  /** Makes the row at an index that has been checked. */
  protected abstract T row(int i);

  @Override
  @SuppressWarnings("unchecked") // It is what row returns.
  public final T get(int index) {
    try {
      return (T) ROW.handle.invokeExact(this, Objects.checkIndex(index, rowCount));
    } catch (Throwable e) {
      throw NotInlined.unchecked(e);
    }
  }

  @Override
  public final int size() {
    return rowCount;
  }
}
