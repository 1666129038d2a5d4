package dev.bitcast.server.access;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Logins that wait for one of a few threads to compute a hash. One thread at a time uses it, but
 * any may call {@link #measured}.
 */
final class HashQueue {
  /** A rank holds a cost below this bit, and what counts for more above it. */
  private static final int COST_BITS = 56;

  private static final int MEASURABLE_ROUNDS = 1000;

  private final List<LoginAttempt> waiting = new ArrayList<>();
  private final int threads;
  private int idleThreads;

  /** What a small server takes, until this one has been measured. */
  private volatile double nanosPerRound = 700;

  HashQueue(int threads) {
    this.threads = threads;
    idleThreads = threads;
  }

  void add(LoginAttempt attempt) {
    waiting.add(attempt);
  }

  /**
   * Takes a thread, and the most urgent login that may start. The queue is searched each time, as
   * what is urgent changes while logins wait.
   */
  @Nullable LoginAttempt take(Predicate<LoginAttempt> mayStart, long now) {
    int best = -1;
    long bestRank = Long.MAX_VALUE;
    for (int i = 0; idleThreads > 0 && i < waiting.size(); i++) {
      long rank = rank(waiting.get(i), now);
      if (rank < bestRank && mayStart.test(waiting.get(i))) {
        best = i;
        bestRank = rank;
      }
    }
    if (best < 0) {
      return null;
    }
    idleThreads--;
    return waiting.remove(best);
  }

  /** Notes how long a hash took. A short one is mostly overhead, and tells nothing. */
  void measured(int rounds, long nanos) {
    if (rounds >= MEASURABLE_ROUNDS) {
      nanosPerRound = (nanosPerRound + (double) nanos / rounds) / 2;
    }
  }

  /** Returns how long the threads will take for so many rounds. */
  long nanosFor(long rounds) {
    return (long) (rounds * nanosPerRound / threads);
  }

  void returnThread() {
    idleThreads++;
  }

  /** Goes through the logins, oldest first. */
  void removeIf(Predicate<LoginAttempt> test) {
    waiting.removeIf(test);
  }

  int size() {
    return waiting.size();
  }

  /** No rover has anything without the sources, so only what costs nothing goes ahead of them. */
  private static long rank(LoginAttempt attempt, long now) {
    long cost = attempt.cost();
    long group =
        (attempt.source ? 0L : 4L)
            + (attempt.isAbandoned() ? 2 : 0)
            + (attempt.allowance.hasFailedLately(now) ? 1 : 0);
    return cost == 0 ? 0 : group << COST_BITS | cost;
  }
}
