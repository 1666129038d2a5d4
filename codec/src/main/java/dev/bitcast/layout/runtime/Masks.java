package dev.bitcast.layout.runtime;

import dev.bitcast.bits.BitOrder;
import dev.bitcast.layout.ValueVisitor;
import java.util.BitSet;
import java.util.List;

/**
 * Sets of ids from 1 to 64, with id 1 in the lowest bit whatever the bit order. A mask of cells has
 * a bit for each pair of ids of two other masks, the second varying faster. A key packs the one or
 * two ids of a row.
 */
public final class Masks {
  private Masks() {}

  /** Returns the keys of the rows that have one id, in the order sent. */
  public static short[] keys(long mask) {
    short[] keys = new short[Long.bitCount(mask)];
    long left = mask;
    for (int i = 0; i < keys.length; i++, left &= left - 1) {
      keys[i] = (short) lowestId(left);
    }
    return keys;
  }

  /** Returns the keys of the rows that have two ids, in the order sent. */
  public static short[] keys(long cells, long firstAxis, long lastAxis) {
    short[] keys = new short[Long.bitCount(cells)];
    int count = 0;
    long left = cells;
    for (long first = firstAxis; left != 0; first &= first - 1) {
      int high = lowestId(first) << Byte.SIZE;
      for (long last = lastAxis; last != 0 && left != 0; last &= last - 1, left >>>= 1) {
        // Stored for every cell and kept for those that are set: a branch here is hard to predict.
        keys[count] = (short) (high | lowestId(last));
        count += (int) left & 1;
      }
    }
    return keys;
  }

  /** Returns the first of a key's two ids. */
  public static int firstId(short key) {
    return key >> Byte.SIZE;
  }

  /** Returns a key's only id, or the second of two. */
  public static int lastId(short key) {
    return key & 0xFF;
  }

  /** Returns the ids in a mask, rising. */
  public static List<Integer> ids(long mask) {
    return BitSet.valueOf(new long[] {mask}).stream().mapToObj(index -> index + 1).toList();
  }

  /** Returns the ids of axis 0 or 1 that have a cell. */
  public static long idsInUse(int axis, long cells, long firstAxis, long lastAxis) {
    long used = 0;
    for (short key : keys(cells, firstAxis, lastAxis)) {
      used |= bitOf(axis == 0 ? firstId(key) : lastId(key));
    }
    return used;
  }

  /** Shows a mask as the list of its ids. */
  public static void visit(String name, long mask, ValueVisitor visitor) {
    visitor.startList(name);
    ids(mask).forEach(id -> visitor.integer("", id));
    visitor.endList();
  }

  static long bitOf(int id) {
    return 1L << (id - 1);
  }

  /** Returns the bit of a cell, or 0 if one of its ids is not on its axis. */
  static long cellOf(int firstId, int lastId, long firstAxis, long lastAxis) {
    long isOnBoth = (firstAxis >>> (firstId - 1)) & (lastAxis >>> (lastId - 1)) & 1;
    int row = Long.bitCount(firstAxis & (bitOf(firstId) - 1));
    return isOnBoth
        << (row * Long.bitCount(lastAxis) + Long.bitCount(lastAxis & (bitOf(lastId) - 1)));
  }

  static int cellCount(long firstAxis, long lastAxis) {
    return Long.bitCount(firstAxis) * Long.bitCount(lastAxis);
  }

  /** Converts between a mask and the number on the wire, in either direction. */
  static long asSent(long bits, int width, BitOrder order) {
    return order == BitOrder.LSB_FIRST || width == 0
        ? bits
        : Long.reverse(bits) >>> (Long.SIZE - width);
  }

  private static int lowestId(long mask) {
    return Long.numberOfTrailingZeros(mask) + 1;
  }
}
