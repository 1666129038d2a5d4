package dev.bitcast.stream.internal.inspect;

import dev.bitcast.gnss.internal.LockScale;
import dev.bitcast.rtcm.LegacyObservations;
import dev.bitcast.rtcm.Msm;
import java.util.OptionalDouble;

/**
 * What one constellation's messages of one epoch hold, with a bit for each satellite. A satellite
 * is judged by its first signal, as rovers start from L1. This reads the messages, since an epoch
 * has no phase in cycles where a GLONASS channel or the whole milliseconds are unknown.
 */
final class SatelliteSample {
  private static final int FIRST_SBAS_ID = 40;
  private static final int L1_SIGNAL_ID = 2;
  private static final int LAST_L1_SIGNAL_ID = 7;
  private static final double WEAK_CN0 = 30;
  private static final double USELESS_CN0 = 25;

  /** Every scale reaches this, so that a change of message is no slip. */
  private static final int LONGEST_LOCK_MILLIS = 500_000;

  long seen;
  long ranged;
  long phased;
  long wholeCycles;
  long weak;
  long tooWeak;
  boolean hasLegacySbas;

  /** Changes when any pseudorange does. */
  long rangePrint;

  /** False for a test pattern that gives all satellites one range. */
  boolean hasVariedRanges;

  final int[] lockMillis = new int[Long.SIZE];

  private double lastRange = Double.NaN;
  private long completeInLegacy;
  private long completeInMsm;
  private final byte[] firstSignals = new byte[Long.SIZE];

  void clear() {
    seen = ranged = phased = wholeCycles = weak = tooWeak = 0;
    completeInLegacy = completeInMsm = 0;
    hasLegacySbas = hasVariedRanges = false;
    rangePrint = 0;
    lastRange = Double.NaN;
  }

  /** Returns whether most of what the legacy messages give a rover is in no MSM. */
  boolean needsLegacy() {
    return 2 * Long.bitCount(completeInLegacy & ~completeInMsm) > Long.bitCount(completeInLegacy);
  }

  void read(Msm message) {
    long whole = 0;
    for (Msm.Satellite satellite : message.satellites()) {
      whole |= satellite.wholeRange().orElse(0) > 0 ? bit(satellite.id()) : 0;
      rangePrint = 31 * rangePrint + Double.hashCode(satellite.partialRange());
    }
    boolean isExtended = message.level() >= 6;
    int last = 0;
    for (Msm.Signal signal : message.signals()) {
      int id = signal.satelliteId();
      if (id != last && isFirstSignal(id, signal.signalId())) {
        int lock =
            isExtended
                ? LockScale.EXTENDED.atLeast(signal.extendedLockTimeIndicator().orElse(0))
                : LockScale.MSM.atLeast(signal.lockTimeIndicator().orElse(0));
        completeInMsm |=
            add(
                id,
                (whole & bit(id)) != 0 && signal.finePseudorange().isPresent(),
                signal.finePhaseRange().isPresent(),
                signal.halfCycleAmbiguity().orElse(false),
                lock,
                signal.cn0());
        signal.finePseudorange().ifPresent(this::addRange);
      }
      last = id;
    }
  }

  void read(LegacyObservations message) {
    for (LegacyObservations.Satellite row : message.satellites()) {
      hasLegacySbas |= row.id() >= FIRST_SBAS_ID;
      if (row.id() > 0 && row.id() < FIRST_SBAS_ID && isFirstSignal(row.id(), L1_SIGNAL_ID)) {
        completeInLegacy |=
            add(
                row.id(),
                row.l1Ambiguity().orElse(0) > 0 && row.l1Pseudorange().isPresent(),
                row.l1PhaseMinusRange().isPresent(),
                false,
                LockScale.LEGACY.atLeast(row.l1LockTimeIndicator()),
                row.l1Cn0());
        row.l1Pseudorange().ifPresent(this::addRange);
      }
    }
  }

  private void addRange(double metres) {
    rangePrint = 31 * rangePrint + Double.hashCode(metres);
    hasVariedRanges |= !Double.isNaN(lastRange) && metres != lastRange;
    lastRange = metres;
  }

  private boolean isFirstSignal(int id, int signalId) {
    if ((seen & bit(id)) == 0) {
      firstSignals[id - 1] = (byte) signalId;
      lockMillis[id - 1] = 0;
    }
    // The signals of a satellite may be spread over several messages, in the order of their ids.
    return signalId <= Math.max(firstSignals[id - 1], LAST_L1_SIGNAL_ID);
  }

  /** Returns the satellite's bit if this signal has a range and a phase. */
  private long add(
      int id, boolean hasRange, boolean hasPhase, boolean isHalf, int lock, OptionalDouble cn0) {
    long bit = bit(id);
    seen |= bit;
    ranged |= hasRange ? bit : 0;
    phased |= hasPhase ? bit : 0;
    wholeCycles |= hasPhase && !isHalf ? bit : 0;
    weak |= cn0.orElse(WEAK_CN0) < WEAK_CN0 ? bit : 0;
    tooWeak |= cn0.orElse(WEAK_CN0) < USELESS_CN0 ? bit : 0;
    if (hasPhase) {
      // A reserved indicator tells nothing against the lock.
      int known = lock == LockScale.UNKNOWN ? LONGEST_LOCK_MILLIS : lock;
      lockMillis[id - 1] = Math.max(lockMillis[id - 1], Math.min(LONGEST_LOCK_MILLIS, known));
    }
    return hasRange && hasPhase ? bit : 0;
  }

  static long bit(int satelliteId) {
    return 1L << (satelliteId - 1);
  }
}
