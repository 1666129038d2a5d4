package dev.bitcast.layout.runtime;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** A group's rows as a list of maps, in any order if they have ids. */
final class ListedRows implements GivenRows {
  private final Values owner;
  private final String name;
  private final List<Values> rows;
  private final List<String> ids;
  private @Nullable Collection<Values> ordered;

  ListedRows(Values owner, String name, List<Values> rows, List<String> ids) {
    this.owner = owner;
    this.name = name;
    this.rows = rows;
    this.ids = ids;
  }

  @Override
  public long mask(int axis, Field field) {
    return rows.stream()
        .mapToLong(row -> Masks.bitOf(row.id(ids.get(axis), field.width())))
        .reduce(0, (a, b) -> a | b);
  }

  @Override
  public long cells(long firstAxis, long lastAxis) {
    if (Masks.cellCount(firstAxis, lastAxis) > Long.SIZE) {
      throw owner.mistake(
          name,
          Long.bitCount(firstAxis)
              + " of "
              + ids.get(0)
              + " times "
              + Long.bitCount(lastAxis)
              + " of "
              + ids.get(1)
              + " is more than 64 cells; split the message");
    }
    long cells = 0;
    for (Values row : rows) {
      cells |=
          Masks.cellOf(
              idWithin(firstAxis, row, 0), idWithin(lastAxis, row, 1), firstAxis, lastAxis);
    }
    return cells;
  }

  private int idWithin(long mask, Values row, int axis) {
    int id = row.id(ids.get(axis));
    if ((mask & Masks.bitOf(id)) == 0) {
      throw row.mistake(ids.get(axis), id + " has no row of its own; there are " + Masks.ids(mask));
    }
    return id;
  }

  @Override
  public int[] ints(Field field, ToLongFunction<Values> ofRow) {
    return inOrder().stream().mapToInt(row -> (int) ofRow.applyAsLong(row)).toArray();
  }

  @Override
  public long[] longs(Field field, ToLongFunction<Values> ofRow) {
    return inOrder().stream().mapToLong(ofRow).toArray();
  }

  @Override
  public void checkAllUsed() {
    inOrder().forEach(row -> row.allUsedBy(this));
  }

  Collection<Values> inOrder() {
    if (ordered == null) {
      ordered = ids.isEmpty() ? rows : sorted();
    }
    return ordered;
  }

  private Collection<Values> sorted() {
    SortedMap<Integer, Values> sorted = new TreeMap<>();
    for (Values row : rows) {
      int key = ids.stream().mapToInt(row::id).reduce(0, (high, low) -> (high << Byte.SIZE) | low);
      if (sorted.put(key, row) != null) {
        throw row.mistake(
            ids.get(ids.size() - 1), "an earlier row has the same " + String.join(" and ", ids));
      }
    }
    return sorted.values();
  }
}
