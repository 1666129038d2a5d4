package dev.bitcast.layout.runtime;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;

/** Rows of one size that no bits can contradict, so each is read only when it is asked for. */
final class PackedRows<T> extends AbstractList<T> implements RandomAccess {
  private final PackedBits bits;
  private final long start;
  private final long stride;
  private final int size;
  private final Function<FieldReader, T> reader;

  PackedRows(PackedBits bits, long start, long stride, int size, Function<FieldReader, T> reader) {
    this.bits = bits;
    this.start = start;
    this.stride = stride;
    this.size = size;
    this.reader = reader;
  }

  @Override
  public T get(int index) {
    long place = start + Objects.checkIndex(index, size) * stride;
    return reader.apply(new FieldReader(bits, place, false));
  }

  /** The rows follow each other, so one reader serves them all. */
  @Override
  public Iterator<T> iterator() {
    return new Iterator<>() {
      private final FieldReader in = new FieldReader(bits, start, false);
      private int left = size;

      @Override
      public boolean hasNext() {
        return left > 0;
      }

      @Override
      public T next() {
        if (left == 0) {
          throw new NoSuchElementException();
        }
        left--;
        return reader.apply(in);
      }
    };
  }

  @Override
  public int size() {
    return size;
  }
}
