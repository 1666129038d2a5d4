package dev.bitcast.gnss;

/** The rate of a phase range in the bits of one int: MSM's rough part above its fine part. */
final class SentRate {
  static final int ABSENT = Integer.MIN_VALUE;

  private static final int ROUGH_BITS = 14;
  private static final int FINE_BITS = 15;
  private static final double FINE_STEP = 1e-4;

  private SentRate() {}

  /** Takes each part at the high end of a word, where its invalid marker is the lowest long. */
  static int of(long rough, long fine) {
    return fine == Long.MIN_VALUE ? ABSENT : (int) (rough >> Integer.SIZE | fine >>> -FINE_BITS);
  }

  static boolean isAbsent(int rate) {
    return rate >> -ROUGH_BITS == ABSENT >> -ROUGH_BITS;
  }

  /** Returns metres a second, or NaN. */
  static double value(int rate) {
    return isAbsent(rate)
        ? Double.NaN
        : (rate >> -ROUGH_BITS) + (rate << -FINE_BITS >> -FINE_BITS) * FINE_STEP;
  }
}
