package dev.bitcast.layout.runtime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;

/**
 * A masked group's rows as an array of values for each field, which is much faster to build from
 * than a map for each row. NaN stands for an absent value, 1 for true. It can be filled again.
 */
public final class ColumnArrays implements GivenRows {
  private final Map<String, double[]> columns = new HashMap<>();
  private final short[] keys;
  private final boolean hasTwoIds;
  private int size;

  /** Makes room for rows that have one or two ids each, to be filled on one thread. */
  public ColumnArrays(int idCount, int capacity) {
    this.keys = new short[capacity];
    this.hasTwoIds = idCount == 2;
  }

  /**
   * Returns the array for a field. A field without one takes its default, and one too many is
   * ignored.
   */
  public double[] column(String name) {
    return columns.computeIfAbsent(name, unused -> new double[keys.length]);
  }

  /** Adds a row after those with lower ids, and returns its index. A single id goes last. */
  public int addRow(int firstId, int lastId) {
    short key = (short) ((firstId << Byte.SIZE) | lastId);
    if (size > 0 && key <= keys[size - 1]) {
      throw new IllegalArgumentException("rows must come in the order of their ids");
    }
    keys[size] = key;
    return size++;
  }

  /** Returns the number of rows. */
  public int size() {
    return size;
  }

  /** Removes the rows, and keeps the arrays. */
  public void clear() {
    size = 0;
  }

  @Override
  public long mask(int axis, Field field) {
    int shift = hasTwoIds && axis == 0 ? Byte.SIZE : 0;
    long mask = 0;
    for (int i = 0; i < size; i++) {
      mask |= Masks.bitOf((keys[i] >> shift) & 0xFF);
    }
    if (mask >>> 1 >>> (field.width() - 1) != 0) {
      throw new IllegalArgumentException(field.name() + ": an id is above " + field.width());
    }
    return mask;
  }

  @Override
  public long cells(long firstAxis, long lastAxis) {
    long cells = 0;
    for (int i = 0; i < size; i++) {
      cells |= Masks.cellOf(Masks.firstId(keys[i]), Masks.lastId(keys[i]), firstAxis, lastAxis);
    }
    if (Masks.cellCount(firstAxis, lastAxis) > Long.SIZE || Long.bitCount(cells) != size) {
      throw new IllegalArgumentException("the rows do not fit a mask of 64 cells");
    }
    return cells;
  }

  @Override
  public int[] ints(Field field, ToLongFunction<Values> ofRow) {
    int[] raws = new int[size];
    double[] values = columns.get(field.name());
    if (values == null) {
      Arrays.fill(raws, (int) ofRow.applyAsLong(new Values(Map.of())));
    } else {
      Quantizer.toRaw(field, values, raws);
    }
    return raws;
  }

  @Override
  public long[] longs(Field field, ToLongFunction<Values> ofRow) {
    throw new IllegalArgumentException(field.name() + ": a field this wide must be given in rows");
  }

  @Override
  public void checkAllUsed() {}
}
