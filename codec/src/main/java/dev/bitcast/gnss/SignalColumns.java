package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

import dev.bitcast.gnss.internal.LockScale;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The observations of an epoch in 32 bytes each, with no object until one is asked for. The
 * compiler removes that one too where it is read at once. It is immutable.
 */
final class SignalColumns extends AbstractList<Observation> implements RandomAccess {
  /** Pseudorange, phase and Doppler of each signal in turn. */
  private final double[] values;

  private final long[] details;

  /** What a user gave, whose C/N0 and lock time may be finer than details are. */
  private final Observation @Nullable [] given;

  /** Takes over the arrays. */
  SignalColumns(double[] values, long[] details, Observation @Nullable [] given) {
    this.values = values;
    this.details = details;
    this.given = given;
  }

  static SignalColumns of(Observation[] signals) {
    double[] values = new double[VALUES * signals.length];
    long[] details = new long[signals.length];
    for (int row = 0; row < signals.length; row++) {
      Observation signal = signals[row];
      values[VALUES * row] = signal.pseudorange;
      values[VALUES * row + 1] = signal.phase;
      values[VALUES * row + 2] = signal.doppler;
      details[row] =
          signal.key()
              | Details.ofChannel(signal.channel)
              | Details.ofHalfCycle(signal.halfCycleAmbiguity() ? 1 : 0)
              | (signal.slip() ? Details.SLIP : 0);
    }
    return new SignalColumns(values, details, signals);
  }

  /** Returns an array that must not be changed. */
  Observation[] asArray() {
    if (given != null) {
      return given;
    }
    Observation[] all = new Observation[size()];
    Arrays.setAll(all, this::get);
    return all;
  }

  @Override
  public Observation get(int row) {
    long own = details[row];
    int key = Details.key(own);
    return new Observation(
        key / Signals.SIGNAL_IDS,
        key % Signals.SIGNAL_IDS + 1,
        Details.channel(own),
        values[VALUES * row],
        values[VALUES * row + 1],
        values[VALUES * row + 2],
        given == null ? cn0(own) : given[row].cn0,
        given == null ? lockTime(own) : given[row].lockTime,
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
