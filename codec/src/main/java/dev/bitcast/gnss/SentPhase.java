package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.LockScale;

/** What an encoder has sent of one signal's phase: the cycles taken off it, and its lock time. */
final class SentPhase {
  /** The fine phase spans 2^-8 ms either way, less the step that marks it invalid. */
  private static final double FINE_SPAN = MsmRows.MILLISECOND * (0x1p-8 - 0x1p-29);

  private static final long NEVER = Long.MIN_VALUE;

  private long time = NEVER;
  private long restartTime = NEVER;
  private double removedCycles;

  /** Returns the phase range in metres, less the cycles taken off so far. */
  double range(Observation signal, double wavelength) {
    return (signal.phase - removedCycles) * wavelength;
  }

  /**
   * Returns the phase range minus the rough range, moved by whole cycles if it does not fit.
   *
   * @param previousEpoch the time of the station's epoch before this one
   */
  double fineRange(
      Observation signal, double wavelength, double roughRange, long now, long previousEpoch) {
    if (Double.isNaN(range(signal, wavelength) - roughRange)) {
      return Double.NaN;
    }
    // Without a lock time from the receiver, only an unbroken run of phases shows a lock.
    boolean isUnproven =
        signal.lockMillis() == LockScale.UNKNOWN && (restartTime == NEVER || time != previousEpoch);
    if (isUnproven || (time != NEVER && (signal.slip() || now < time))) {
      removedCycles = 0;
      restartTime = now;
    }
    time = now;
    double fine = range(signal, wavelength) - roughRange;
    if (Math.abs(fine) <= FINE_SPAN) {
      return fine;
    }
    removedCycles += Math.rint(fine / wavelength);
    restartTime = now;
    return MsmRows.within(FINE_SPAN, range(signal, wavelength) - roughRange);
  }

  /** Returns the lock time to send, after {@link #fineRange} for the same epoch. */
  long lockMillis(long given, long now) {
    if (given == LockScale.UNKNOWN) {
      return time == now && restartTime != NEVER ? now - restartTime : 0;
    }
    return restartTime == NEVER ? given : Math.min(given, now - restartTime);
  }
}
