package dev.bitcast.gnss;

/** When each signal of a station last had a phase, and with what lock, to tell slips by. */
final class PreviousPhases {
  /** For each signal of a satellite, a time and then details, which are 0 before the first. */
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
    signals[at + 1] = details;
    return previous != 0
        && elapsed >= 0
        && Details.lockAtLeast(details) >= elapsed
        && Details.lockBelow(details) > Details.lockAtLeast(previous)
        && isLegacy(details) == isLegacy(previous);
  }

  /** Legacy and MSM phases of one signal may differ by whole cycles, so a change is a slip. */
  private static boolean isLegacy(long details) {
    return Details.phaseRank(details) == Details.LEGACY_RANK;
  }
}
