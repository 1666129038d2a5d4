package dev.bitcast.ubx;

/**
 * Follows the lock on one signal. The receiver's counter stops at 64.5 s and runs on through a
 * change of the half cycle, so a rover could not tell from it alone that a phase continues.
 */
final class PhaseLock {
  private boolean isSeen;
  private long seenAt;
  private long counter;
  private boolean isHalfSubtracted;
  private long lockedSince;
  private boolean hasSlipped = true;

  /** Takes what the receiver says in an epoch, with or without a phase. Times are in ms. */
  void update(long now, long newCounter, boolean halfSubtracted) {
    long elapsed = now - seenAt;
    if (!isSeen) {
      lockedSince = now - newCounter;
    } else if (elapsed < 0 || halfSubtracted != isHalfSubtracted) {
      restart(now);
    } else if (newCounter < counter || newCounter < elapsed) {
      restart(now - Math.min(newCounter, elapsed));
    }
    isSeen = true;
    seenAt = now;
    counter = newCounter;
    isHalfSubtracted = halfSubtracted;
  }

  double seconds() {
    return (seenAt - lockedSince) / 1000.0;
  }

  /** Returns whether the lock broke since the last call, so call it for each phase that is used. */
  boolean takeSlip() {
    boolean slip = hasSlipped;
    hasSlipped = false;
    return slip;
  }

  private void restart(long time) {
    lockedSince = time;
    hasSlipped = true;
  }
}
