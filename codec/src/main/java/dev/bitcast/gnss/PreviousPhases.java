package dev.bitcast.gnss;

import static dev.bitcast.gnss.SentSignals.VALUES;

import java.util.Arrays;

/** When each signal of a station last had a phase, and with what lock, to tell slips by. */
final class PreviousPhases {
  /** Has a key above all others, so that a search needs no other end. */
  private static final long LAST = -1;

  /** A time and then details, for each signal in the order of the keys, as an epoch has them. */
  private long[] known = {0, LAST};

  private int used = 2;

  /** Marks each phase that may not continue its signal's last one. */
  void markSlips(long time, SentSignals signals) {
    double[] values = signals.values;
    long[] details = signals.details;
    int row = 0;
    while ((row = markKnown(time, values, details, row, signals.size)) < signals.size) {
      insert(time, details[row]);
      details[row++] |= Details.SLIP;
    }
  }

  /** Returns the first row that has a phase for the first time, or else the end. */
  private int markKnown(long time, double[] values, long[] details, int from, int end) {
    long[] entries = known;
    int at = 0;
    for (int row = from; row < end; row++) {
      long own = details[row];
      if (Double.isNaN(values[VALUES * row + 1]) || (own & Details.UNTUNED) != 0) {
        continue;
      }
      while (Details.key(entries[at + 1]) < Details.key(own)) {
        at += 2;
      }
      long last = entries[at + 1];
      if (Details.key(last) != Details.key(own)) {
        return row;
      }
      if (!continues(last, own, time - entries[at])) {
        details[row] = own | Details.SLIP;
      }
      entries[at] = time;
      entries[at + 1] = own;
      at += 2;
    }
    return end;
  }

  private static boolean continues(long last, long own, long elapsed) {
    return elapsed >= 0
        && Details.lockAtLeast(own) >= elapsed
        && (Details.haveSameLock(last, own)
            || (isLegacy(last) == isLegacy(own)
                && Details.lockBelow(own) > Details.lockAtLeast(last)));
  }

  /** Legacy and MSM phases of one signal may differ by whole cycles, so a change is a slip. */
  private static boolean isLegacy(long details) {
    return Details.phaseRank(details) == Details.LEGACY_RANK;
  }

  private void insert(long time, long details) {
    int at = used - 2;
    while (at > 0 && Details.key(known[at - 1]) > Details.key(details)) {
      at -= 2;
    }
    if (used == known.length) {
      known = Arrays.copyOf(known, 2 * used);
    }
    System.arraycopy(known, at, known, at + 2, used - at);
    used += 2;
    known[at] = time;
    known[at + 1] = details;
  }
}
