package dev.bitcast.layout.runtime;

/** Takes the raw columns of a group in the order sent. It must not change the arrays. */
public interface ColumnSink {
  /** Takes a column whose raw values fit an int. */
  void write(Field field, int[] raws);

  /** Takes a wider column. */
  void write(Field field, long[] raws);
}
