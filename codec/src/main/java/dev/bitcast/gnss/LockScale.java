package dev.bitcast.gnss;

/** The three scales on which RTCM sends a lower bound of the lock time, here in milliseconds. */
enum LockScale {
  LEGACY(127),
  MSM(15),
  EXTENDED(704);

  /** The bound of an indicator that is reserved or not sent. */
  static final int UNKNOWN = -1;

  private final int top;

  LockScale(int top) {
    this.top = top;
  }

  /** Returns the least lock time that an indicator stands for. */
  int atLeast(int indicator) {
    if (indicator < 0 || indicator > top) {
      return UNKNOWN;
    }
    return switch (this) {
      case LEGACY -> {
        // The step doubles after every 24 indicators.
        int doublings = indicator / 24;
        yield 1000 * (indicator == top ? 937 : ((indicator % 24 + 24) << doublings) - 24);
      }
      case MSM -> indicator == 0 ? 0 : 16 << indicator;
      case EXTENDED -> indicator < 64 ? indicator : (indicator % 32 + 32) << (indicator / 32 - 1);
    };
  }

  /** Returns a time that the lock time is below. */
  int below(int indicator) {
    return indicator >= top ? Integer.MAX_VALUE : atLeast(indicator + 1);
  }

  /** Returns the highest indicator that does not overstate a lock time. */
  int indicator(long millis) {
    int low = 0;
    for (int step = Integer.highestOneBit(top); step > 0; step >>= 1) {
      if (low + step <= top && atLeast(low + step) <= millis) {
        low += step;
      }
    }
    return low;
  }
}
