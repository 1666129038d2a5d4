package dev.bitcast.rinex;

/**
 * Clears slips that a decoder must suspect because a lock time is less than the time since the last
 * phase, where the lock has grown as it should. Each needless flag costs a survey an ambiguity.
 */
final class SlipDoubts {
  private static final int ENOUGH_VOTES = 3;

  /** Some encoders put seconds in the field for milliseconds. */
  private int votesForSeconds;

  /** Takes a signal's last lock time, its present one, and the time between, in milliseconds. */
  boolean isUnbroken(int before, int now, long passed) {
    if (now >= passed || now < before || now == 0) {
      return false;
    }
    if (votesForSeconds < ENOUGH_VOTES
        && before > 0
        && now > before
        && now < passed / 4
        && agrees(before, now, passed / 1000)) {
      votesForSeconds++;
    }
    return votesForSeconds == ENOUGH_VOTES
        ? now >= passed / 1000
        : now > before && before + passed < above(now);
  }

  private static boolean agrees(int before, int now, long seconds) {
    return seconds > 0 && Math.abs(now - before - seconds) <= now / 32;
  }

  /** MSM4 and MSM5 round a lock time down to a power of two, and the others by up to a 32nd. */
  private static long above(int lock) {
    return Integer.bitCount(lock) == 1 ? 2L * lock : lock + lock / 32 + 1L;
  }
}
