package dev.bitcast.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one pass over an input gives. A loop that is left early may be taken up by another. */
final class ReadOnce<T> {
  /** Returns the next item, or null at the end. */
  interface Next<T> {
    @Nullable T get() throws IOException;
  }

  private final Next<T> next;
  private @Nullable T ahead;
  private boolean isUsedUp;

  ReadOnce(Next<T> next) {
    this.next = next;
  }

  /** Returns the item that an iterator has found but not given out, if any. */
  @Nullable T takeAhead() {
    T item = ahead;
    ahead = null;
    return item;
  }

  /** A second loop would quietly find nothing. */
  void requireUnused() {
    if (isUsedUp) {
      throw new IllegalStateException("the input has been read to its end; open it again");
    }
  }

  <R> Iterator<R> iterator(Function<T, R> conversion) {
    requireUnused();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (ahead == null && !isUsedUp) {
          try {
            ahead = next.get();
          } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
          }
          isUsedUp = ahead == null;
        }
        return ahead != null;
      }

      @Override
      public R next() {
        T item = hasNext() ? takeAhead() : null;
        if (item == null) {
          throw new NoSuchElementException();
        }
        return conversion.apply(item);
      }
    };
  }
}
