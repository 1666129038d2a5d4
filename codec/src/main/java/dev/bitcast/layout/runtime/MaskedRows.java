package dev.bitcast.layout.runtime;

import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** The rows given for a masked group, in any order. Their ids make the masks. */
public final class MaskedRows {
  private final Values owner;
  private final String name;
  private final List<Values> rows;
  private final List<String> ids;

  MaskedRows(Values owner, String name, List<Values> rows, List<String> ids) {
    this.owner = owner;
    this.name = name;
    this.rows = rows;
    this.ids = ids;
  }

  /** Returns the ids that the rows have on an axis. */
  public long mask(int axis, Field field) {
    return rows.stream()
        .mapToLong(row -> Masks.bitOf(row.id(ids.get(axis), field.width())))
        .reduce(0, (a, b) -> a | b);
  }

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
      cells |= 1L << (rank(row, 0, firstAxis) * Long.bitCount(lastAxis) + rank(row, 1, lastAxis));
    }
    return cells;
  }

  private int rank(Values row, int axis, long mask) {
    int id = row.id(ids.get(axis));
    if ((mask & Masks.bitOf(id)) == 0) {
      throw row.mistake(ids.get(axis), id + " has no row of its own; there are " + Masks.ids(mask));
    }
    return Long.bitCount(mask & (Masks.bitOf(id) - 1));
  }

  public Collection<Values> inOrder() {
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
