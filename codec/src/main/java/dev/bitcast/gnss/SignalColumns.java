package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

import dev.bitcast.gnss.internal.LockScale;
import java.util.AbstractList;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.RandomAccess;

/**
 * The observations of an epoch in 32 bytes each, with no object until one is asked for. The
 * compiler removes that one too where it is read at once. It is immutable.
 */
final class SignalColumns extends AbstractList<Observation> implements RandomAccess {
  // As in SentSignals.
  private final double[] values;
  private final long[] details;

  /** Takes over the arrays. */
  SignalColumns(double[] values, long[] details) {
    this.values = values;
    this.details = details;
  }

  @Override
  public Observation get(int row) {
    long own = details[row];
    int key = Details.key(own);
    double wavelength = Signals.wavelength(key, Details.channel(own));
    return new Observation(
        key / Signals.SIGNAL_IDS,
        key % Signals.SIGNAL_IDS + 1,
        Details.channel(own),
        values[VALUES * row],
        values[VALUES * row + 1] / wavelength,
        (0 - values[VALUES * row + 2]) / wavelength,
        cn0(own),
        lockTime(own),
        (own & Details.SLIP) != 0,
        Details.isHalfCycle(own));
  }

  private static double cn0(long details) {
    int steps = Details.cn0Steps(details);
    return steps == 0 ? Double.NaN : steps * Details.CN0_STEP;
  }

  private static double lockTime(long details) {
    int millis = Details.lockAtLeast(details);
    return millis == LockScale.UNKNOWN ? Double.NaN : millis / 1000.0;
  }

  @Override
  public int size() {
    return details.length;
  }

  /** The inherited one calls {@link #get} from a place that every kind of list shares. */
  @Override
  public Iterator<Observation> iterator() {
    return new Iterator<>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size();
      }

      @Override
      public Observation next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return get(next++);
      }
    };
  }
}
