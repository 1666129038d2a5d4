package dev.bitcast.layout.runtime;

import java.util.function.ToLongFunction;

/** The rows given for a group, whose ids make its masks. */
public interface GivenRows {
  /** Returns the ids that the rows have on an axis. */
  long mask(int axis, Field field);

  /** Returns the mask that has a bit for each row, on two axes. */
  long cells(long firstAxis, long lastAxis);

  /** Returns a raw column, in the order of the ids. {@code ofRow} finds one row's raw value. */
  int[] ints(Field field, ToLongFunction<Values> ofRow);

  /** Like {@link #ints}, for a wider column. */
  long[] longs(Field field, ToLongFunction<Values> ofRow);

  /** Throws if a row has a value for which no column has asked. */
  void checkAllUsed();
}
