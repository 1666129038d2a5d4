package dev.bitcast.stream.internal.repair;

import dev.bitcast.gnss.Observation;
import dev.bitcast.gnss.internal.LockScale;
import java.util.OptionalDouble;

/** One carrier of one satellite, as 1004 or 1012 sends it: its roll-overs and its lock time. */
final class LegacyPhase {
  private static final double ROLL_CYCLES = 1500;
  private static final double MAX_METRES = 524_287 * 0.0005;

  private boolean hasBeenSent;
  private boolean isBroken;
  private String code = "";
  private double lastCycles;
  private double rolledCycles;
  private long lockedSince;

  /** Whether the lock time counts from a break that the base's own lock time may not show. */
  private boolean hasRestarted;

  private double metres = Double.NaN;
  private long lockMillis;

  /** There is no flag for a half cycle, and a rover would fix such a phase wrongly. */
  static boolean isUsable(Observation signal) {
    return signal.phase().isPresent() && !signal.halfCycleAmbiguity();
  }

  /** Says that the next phase may not continue what the rover has. */
  void breakOff() {
    isBroken = true;
  }

  void next(Observation signal, long time, double l1Range) {
    if (!isUsable(signal)) {
      isBroken |= hasBeenSent && signal.halfCycleAmbiguity();
      metres = Double.NaN;
      lockMillis = 0;
      return;
    }
    double wavelength = signal.wavelength().orElseThrow();
    double cycles = signal.phase().orElseThrow() - l1Range / wavelength;
    long baseLockedSince = time - Math.round(1000 * signal.lockTime().orElse(0));
    // A rover takes a leap of half a roll-over for a whole one.
    boolean leaps = Math.abs(cycles - lastCycles) >= ROLL_CYCLES / 2 - 1;
    if (isBroken || (hasBeenSent && (signal.slip() || leaps || !signal.code().equals(code)))) {
      lockedSince = time;
      hasRestarted = true;
      rolledCycles = 0;
    } else if (!hasBeenSent) {
      lockedSince = baseLockedSince;
    } else if (!hasRestarted) {
      // The scale of MSM4 is coarse and ends at 524 s, so the time is counted on here.
      lockedSince = Math.min(lockedSince, baseLockedSince);
    }
    if (Math.abs(cycles - rolledCycles) * wavelength > MAX_METRES) {
      rolledCycles = ROLL_CYCLES * Math.rint(cycles / ROLL_CYCLES);
    }
    metres = (cycles - rolledCycles) * wavelength;
    lockMillis = time - lockedSince;
    lastCycles = cycles;
    code = signal.code();
    hasBeenSent = true;
    isBroken = false;
  }

  /** Returns the phase range minus the L1 pseudorange, in metres. */
  OptionalDouble minusRange() {
    return Double.isNaN(metres) ? OptionalDouble.empty() : OptionalDouble.of(metres);
  }

  int lockIndicator() {
    return LockScale.LEGACY.indicator(lockMillis);
  }
}
