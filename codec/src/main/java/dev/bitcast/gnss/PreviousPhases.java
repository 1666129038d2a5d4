package dev.bitcast.gnss;

/** When each signal of a station last had a phase, and with what lock, to tell slips by. */
final class PreviousPhases {
  private static final int MSM = 1;
  private static final int LEGACY = 2;

  /** For each signal of a satellite, a time, and then a lock time above the kind of message. */
  private final long[][] bySatellite = new long[Signals.satelliteCount()][];

  /** Takes a signal that has a phase, and returns whether that continues its last one. */
  boolean continues(long time, long details) {
    int key = Details.key(details);
    long[] signals = bySatellite[key / Signals.SIGNAL_IDS];
    if (signals == null) {
      signals = new long[2 * Signals.SIGNAL_IDS];
      bySatellite[key / Signals.SIGNAL_IDS] = signals;
    }
    int at = 2 * (key % Signals.SIGNAL_IDS);
    long elapsed = time - signals[at];
    long previous = signals[at + 1];
    signals[at] = time;
    int atLeast = Details.lockAtLeast(details);
    int kind = isLegacy(details) ? LEGACY : MSM;
    signals[at + 1] = ((long) atLeast << Integer.SIZE) | kind;
    return (int) previous == kind
        && elapsed >= 0
        && atLeast >= elapsed
        && Details.lockBelow(details) > previous >> Integer.SIZE;
  }

  /** Legacy and MSM phases of one signal may differ by whole cycles, so a change is a slip. */
  private static boolean isLegacy(long details) {
    return Details.phaseRank(details) == Details.LEGACY_RANK;
  }
}
