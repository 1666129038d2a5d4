package dev.bitcast.layout.runtime;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;

/** Rows that are stored as an array for each field. A column that was not sent is empty. */
public abstract class ColumnList<T> extends AbstractList<T> implements RandomAccess {
  protected static final int[] NO_INTS = {};
  protected static final long[] NO_LONGS = {};

  private final int rowCount;

  protected ColumnList(int rowCount) {
    this.rowCount = rowCount;
  }

  protected static int at(int[] column, int i) {
    return i < column.length ? column[i] : 0;
  }

  protected static long at(long[] column, int i) {
    return i < column.length ? column[i] : 0;
  }

  protected abstract T row(int i);

  @Override
  public final T get(int index) {
    return row(Objects.checkIndex(index, rowCount));
  }

  @Override
  public final int size() {
    return rowCount;
  }
}
