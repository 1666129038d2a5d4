package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

import java.util.AbstractList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The observations of an epoch in 28 bytes each, with no object until one is asked for. The
 * compiler removes that one too where it is read at once. It is immutable.
 */
final class SignalColumns extends AbstractList<Observation> implements RandomAccess {
  // As in SentSignals.
  private final double[] values;
  private final int[] rates;
  private final long[] details;
  private final int size;

  /** Takes over the arrays. */
  SignalColumns(double[] values, int[] rates, long[] details, int size) {
    this.values = values;
    this.rates = rates;
    this.details = details;
    this.size = size;
  }

  @Override
  public Observation get(int index) {
    return at(Objects.checkIndex(index, size));
  }

  private Observation at(int row) {
    long own = details[row];
    double wavelength = Details.wavelength(own);
    return new Observation(
        own,
        values[VALUES * row],
        values[VALUES * row + 1] / wavelength,
        (0 - SentRate.value(rates[row])) / wavelength,
        Double.NaN,
        Double.NaN);
  }

  @Override
  public int size() {
    return size;
  }

  /** The inherited one calls {@link #get} from a place that every kind of list shares. */
  @Override
  public Iterator<Observation> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public Observation next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return at(next++);
      }
    };
  }
}
