package dev.bitcast.gnss;

import dev.bitcast.gnss.internal.LockScale;
import java.util.stream.IntStream;

/**
 * All of a signal but its pseudorange, phase and Doppler, in the bits of one long. Each part is
 * made by one method, so that details are put together with {@code |}.
 */
final class Details {
  /** The rank of 1002, 1004, 1010 and 1012. An MSM with full ranges ranks by its level. */
  static final int LEGACY_RANK = 3;

  /** The rank of the messages that give no full range. */
  static final int PARTIAL_RANK = 1;

  /** Every message sends C/N0 in multiples of this, and none sends 0. */
  static final double CN0_STEP = 0x1p-4;

  // The lowest bit of each part. The key of Signals comes first.
  private static final int HALF_CYCLE = 14;
  private static final int CHANNEL = 16;
  private static final int CN0 = 24;
  private static final int LOCK = 34;
  private static final int LOCK_SCALE = 44;
  private static final int PHASE_RANK = 46;
  private static final int VALUES_RANK = 49;
  private static final int PARTIAL_TYPE = 53;

  static final long SLIP = 1L << 15;

  /** A GLONASS signal whose channel was still unknown at the end of its epoch. */
  static final long UNTUNED = 1L << 20;

  /** A legacy message had a phase that cannot be unwrapped without a GLONASS channel. */
  static final long LACKS_CHANNEL = 1L << 52;

  /** The parts that belong to the phase that they came with. */
  static final long OF_PHASE = (1L << HALF_CYCLE) | mask(LOCK, VALUES_RANK);

  private static final int INDICATORS = 1 << (LOCK_SCALE - LOCK);
  private static final int[] AT_LEAST = bounds(false);
  private static final int[] BELOW = bounds(true);

  private Details() {}

  private static int[] bounds(boolean isUpper) {
    LockScale[] scales = LockScale.values();
    return IntStream.range(0, scales.length * INDICATORS)
        .map(
            lock -> {
              LockScale scale = scales[lock / INDICATORS];
              return isUpper ? scale.below(lock % INDICATORS) : scale.atLeast(lock % INDICATORS);
            })
        .toArray();
  }

  static int key(long details) {
    return part(details, 0, HALF_CYCLE);
  }

  static int satelliteIndex(long details) {
    return key(details) / Signals.SIGNAL_IDS;
  }

  static int signalId(long details) {
    return key(details) % Signals.SIGNAL_IDS + 1;
  }

  static long ofHalfCycle(int flag) {
    return (long) flag << HALF_CYCLE;
  }

  static boolean isHalfCycle(long details) {
    return part(details, HALF_CYCLE, HALF_CYCLE + 1) != 0;
  }

  static long ofChannel(int channel) {
    return (long) (channel - Signals.NO_CHANNEL) << CHANNEL;
  }

  static int channel(long details) {
    return part(details, CHANNEL, CHANNEL + 4) + Signals.NO_CHANNEL;
  }

  /** Returns metres, or NaN for GLONASS without a channel. */
  static double wavelength(long details) {
    return Signals.wavelength(satelliteIndex(details), signalId(details), channel(details));
  }

  /** Takes steps, or 0 for none. */
  static long ofCn0(int steps) {
    return (long) steps << CN0;
  }

  /** Takes either of MSM's fields at the high end of a word, where both count up to 64 dB-Hz. */
  static long ofLeadingCn0(long word) {
    return word >>> -(LOCK - CN0) << CN0;
  }

  static int cn0Steps(long details) {
    return part(details, CN0, LOCK);
  }

  static long withCn0Of(long details, long other) {
    return replace(details, other, mask(CN0, LOCK));
  }

  /** Takes an indicator as sent, or {@link LockScale#UNKNOWN}. */
  static long ofLock(int indicator) {
    return (long) (indicator & (INDICATORS - 1)) << LOCK;
  }

  static int lockAtLeast(long details) {
    return AT_LEAST[part(details, LOCK, PHASE_RANK)];
  }

  /** Returns whether both have one indicator, from messages of one rank. */
  static boolean haveSameLock(long details, long other) {
    return ((details ^ other) & mask(LOCK, VALUES_RANK)) == 0;
  }

  static int lockBelow(long details) {
    return BELOW[part(details, LOCK, PHASE_RANK)];
  }

  /** Takes what all signals of a message share: how fine it is, and its scale of lock times. */
  @SuppressWarnings("EnumOrdinal") // The tables above are in the same order.
  static long ofMessage(int rank, LockScale scale) {
    return ((long) scale.ordinal() << LOCK_SCALE)
        | ((long) rank << PHASE_RANK)
        | ((long) rank << VALUES_RANK);
  }

  static int phaseRank(long details) {
    return part(details, PHASE_RANK, VALUES_RANK);
  }

  static int valuesRank(long details) {
    return part(details, VALUES_RANK, VALUES_RANK + 3);
  }

  static long withValuesRankOf(long details, long other) {
    return replace(details, other, mask(VALUES_RANK, VALUES_RANK + 3));
  }

  /** Takes the number of a message that had the range but not its whole milliseconds. */
  static long ofPartialType(int type) {
    return (long) type << PARTIAL_TYPE;
  }

  /** Returns that number, or 0. */
  static int partialType(long details) {
    return (int) (details >>> PARTIAL_TYPE);
  }

  static long withPartialTypeOf(long details, long other) {
    return replace(details, other, -1L << PARTIAL_TYPE);
  }

  static long replace(long details, long other, long parts) {
    return (details & ~parts) | (other & parts);
  }

  private static int part(long details, int from, int to) {
    return (int) (details >>> from) & ((1 << (to - from)) - 1);
  }

  private static long mask(int from, int to) {
    return (1L << to) - (1L << from);
  }
}
