package dev.bitcast.gnss.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The three scales on which RTCM sends a lower bound of the lock time, here in milliseconds. */
public enum LockScale {
  /** The step doubles after every 24 indicators. */
  LEGACY(127, i -> 1000 * (i == 127 ? 937 : ((i % 24 + 24) << (i / 24)) - 24)),
  MSM(15, i -> i == 0 ? 0 : 16 << i),
  EXTENDED(704, i -> i < 64 ? i : (i % 32 + 32) << (i / 32 - 1));

  /** The bound of an indicator that is reserved or not sent. */
  public static final int UNKNOWN = -1;

  private final int top;

  @SuppressWarnings("ImmutableEnumChecker") // Written once, below.
  private final int[] bounds;

  LockScale(int top, IntUnaryOperator bound) {
    this.top = top;
    this.bounds = IntStream.rangeClosed(0, top).map(bound).toArray();
  }

  /** Returns the least lock time that an indicator stands for. */
  public int atLeast(int indicator) {
    return indicator < 0 || indicator > top ? UNKNOWN : bounds[indicator];
  }

  /** Returns a time that the lock time is below. */
  public int below(int indicator) {
    return indicator >= top ? Integer.MAX_VALUE : atLeast(indicator + 1);
  }

  /** Returns the highest indicator that does not overstate a lock time. */
  public int indicator(long millis) {
    int log = Long.SIZE - 1 - Long.numberOfLeadingZeros(millis);
    long indicator =
        switch (this) {
          case LEGACY -> search(millis);
          case MSM -> millis < 32 ? 0 : log - 4;
          case EXTENDED -> millis < 64 ? millis : 32 * (log - 5L) + (millis >> (log - 5));
        };
    return (int) Math.max(0, Math.min(top, indicator));
  }

  private int search(long millis) {
    int found = Arrays.binarySearch(bounds, (int) Math.max(0, Math.min(bounds[top], millis)));
    return found >= 0 ? found : -found - 2;
  }
}
