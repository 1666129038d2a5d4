package dev.bitcast.layout.runtime;

/** Takes the raw columns of a group in the order sent. It must not change the arrays. */
public interface ColumnSink {
  void write(Field field, int[] raws);

  void write(Field field, long[] raws);
}
