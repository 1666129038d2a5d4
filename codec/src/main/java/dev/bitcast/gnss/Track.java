package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.LockScale;

/** One signal of one station: its values in the open epoch, and its last phase before that. */
final class Track {
  /** The rank of 1002, 1004, 1010 and 1012. An MSM with full ranges ranks by its level. */
  static final int LEGACY = 3;

  /** The rank of the messages that give no full range. */
  static final int PARTIAL = 1;

  private static final long NEVER = Long.MIN_VALUE;

  // In metres and seconds, as a GLONASS channel may become known later in the epoch.
  private double pseudorange;
  private double phaseRange;
  private double rangeRate;
  private double cn0;
  private int lockAtLeast;
  private int lockBelow;
  private boolean halfCycle;
  private int valuesRank;
  private int phaseRank;

  /** The number of a message that had this signal's range but not its whole milliseconds, or 0. */
  int partialType;

  /** Whether a legacy message had a phase that cannot be unwrapped without a GLONASS channel. */
  boolean lacksChannel;

  private long previousTime = NEVER;
  private int previousLock;
  private boolean previousWasLegacy;

  void clear() {
    pseudorange = Double.NaN;
    phaseRange = Double.NaN;
    rangeRate = Double.NaN;
    cn0 = Double.NaN;
    valuesRank = 0;
    phaseRank = 0;
    partialType = 0;
    lacksChannel = false;
  }

  /** Takes the values of a finer message, and from a coarser one those that are missing. */
  void offer(int rank, double newPseudorange, double newRangeRate, double newCn0) {
    boolean isFiner = rank >= valuesRank;
    pseudorange = takes(isFiner, newPseudorange, pseudorange) ? newPseudorange : pseudorange;
    rangeRate = takes(isFiner, newRangeRate, rangeRate) ? newRangeRate : rangeRate;
    cn0 = takes(isFiner, newCn0, cn0) ? newCn0 : cn0;
    valuesRank = Math.max(rank, valuesRank);
  }

  /** Like {@link #offer}; the lock time and the flag belong to the phase that they came with. */
  void offerPhase(int rank, double range, LockScale scale, int indicator, boolean isHalfCycle) {
    boolean isFiner = rank >= phaseRank;
    if (Double.isNaN(phaseRange)
        ? isFiner || !Double.isNaN(range)
        : takes(isFiner, range, phaseRange)) {
      phaseRange = range;
      lockAtLeast = scale.atLeast(indicator);
      lockBelow = scale.below(indicator);
      halfCycle = isHalfCycle;
      phaseRank = rank;
    }
  }

  private static boolean takes(boolean isFiner, double offered, double held) {
    return Double.isNaN(held) || (isFiner && !Double.isNaN(offered));
  }

  Observation close(long time, int satelliteIndex, int signalId, int channel, Omissions omissions) {
    double wavelength = Signals.wavelength(satelliteIndex, signalId, channel);
    double phase = phaseRange / wavelength;
    boolean slip = false;
    if (!Double.isNaN(phase)) {
      slip = !continues(time);
      previousTime = time;
      previousLock = lockAtLeast;
      previousWasLegacy = phaseRank == LEGACY;
    } else {
      explainAbsence(satelliteIndex, wavelength, omissions);
    }
    return new Observation(
        satelliteIndex,
        signalId,
        channel,
        pseudorange,
        phase,
        (0 - rangeRate) / wavelength,
        cn0,
        lockAtLeast == LockScale.UNKNOWN ? Double.NaN : lockAtLeast / 1000.0,
        slip,
        halfCycle);
  }

  private void explainAbsence(int satelliteIndex, double wavelength, Omissions omissions) {
    if (partialType != 0 && Double.isNaN(pseudorange) && Double.isNaN(phaseRange)) {
      omissions.add(Omission.NO_WHOLE_MILLISECONDS, Integer.toString(partialType));
    }
    boolean hasCarrier = !Double.isNaN(phaseRange) || !Double.isNaN(rangeRate);
    if (lacksChannel || (hasCarrier && Double.isNaN(wavelength))) {
      omissions.add(Omission.NO_FREQUENCY_CHANNEL, Signals.name(satelliteIndex));
    }
  }

  /** Legacy and MSM phases of one signal may differ by whole cycles, so a change is a slip. */
  private boolean continues(long time) {
    return previousTime != NEVER
        && time >= previousTime
        && lockAtLeast >= time - previousTime
        && lockBelow > previousLock
        && previousWasLegacy == (phaseRank == LEGACY);
  }
}
