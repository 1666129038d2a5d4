package dev.bitcast.stream.internal.inspect;

/** Finds the satellites of a constellation that lose their lock again and again. */
final class LockHistory {
  /** A fix takes about this long, so two slips within it leave a rover none. */
  private static final long TWICE_WITHIN_MILLIS = 30_000;

  private static final long UNSTEADY_MILLIS = 10_000;

  /** A legacy lock time stays zero for a second. */
  private static final long ONE_SLIP_MILLIS = 1000;

  private static final long LONGEST_STEP_MILLIS = 400_000;

  private final int[] lockMillis = new int[Long.SIZE];
  private final long[] slippedAt = new long[Long.SIZE];
  private long phased;
  private long hasSlipped;
  private long hasSlippedTwice;
  private long sampledAt;

  /** Takes the next sample, and returns the satellites that are unsteady. */
  long next(SatelliteSample sample, long now) {
    long step = Math.min(LONGEST_STEP_MILLIS, now - sampledAt);
    long unsteady = 0;
    for (long left = sample.phased; left != 0; left &= left - 1) {
      int i = Long.numberOfTrailingZeros(left);
      long bit = 1L << i;
      // A lock time is rounded down, to half at worst.
      long atMost = 2L * sample.lockMillis[i];
      boolean slips = (phased & bit) != 0 && (atMost < lockMillis[i] || atMost <= step);
      long since = (hasSlipped & bit) == 0 ? Long.MAX_VALUE : now - slippedAt[i];
      if (slips && since >= ONE_SLIP_MILLIS) {
        boolean isAgain = since <= Math.max(TWICE_WITHIN_MILLIS, 2 * step);
        hasSlippedTwice = isAgain ? hasSlippedTwice | bit : hasSlippedTwice & ~bit;
        hasSlipped |= bit;
        slippedAt[i] = now;
      }
      unsteady |= now - slippedAt[i] < UNSTEADY_MILLIS ? hasSlippedTwice & bit : 0;
      lockMillis[i] = sample.lockMillis[i];
    }
    // A phase that comes and goes keeps its history.
    phased |= sample.phased;
    sampledAt = now;
    return unsteady;
  }
}
