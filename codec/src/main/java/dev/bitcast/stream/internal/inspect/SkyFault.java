package dev.bitcast.stream.internal.inspect;

/** What can keep a constellation's satellites from a rover. */
public enum SkyFault {
  /** Its messages are empty, or do not come. */
  ABSENT,
  /** The pseudorange is missing, or its whole milliseconds are. */
  NO_RANGE,
  /** The pseudoranges repeat those of the epoch before. */
  FROZEN,
  NO_PHASE,
  HALF_CYCLE,
  /** The lock is lost again and again. */
  UNSTEADY,
  WEAK,
  /** One signal has no phase on any satellite. */
  SIGNAL_WITHOUT_PHASE,
  /** One signal keeps a lock time of zero on every satellite. */
  SIGNAL_WITHOUT_LOCK
}
