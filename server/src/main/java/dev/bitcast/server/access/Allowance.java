package dev.bitcast.server.access;

import dev.bitcast.internal.RecentMap;
import java.util.Collection;
import java.util.Collections;
import java.util.Set;

/**
 * The wrong passwords that one address may still send. Times are in nanoseconds.
 *
 * <p>Past the first burst, its logins are checked only as it earns more failures, right or wrong,
 * since a quick "yes" would give a guess away. So that a crowd behind the address keeps working, a
 * second burst is reserved for names that have logged in from there. A failure is charged there
 * like any other, and costs the name its standing, so the reserve buys a guesser nothing.
 */
final class Allowance {
  static final int BURST = 10;

  /** A login service may let in any name, as casters that ask for an e-mail address do. */
  static final int MAX_PROVEN = 20_000;

  private final Set<String> proven = Collections.newSetFromMap(new RecentMap<>(MAX_PROVEN));
  private long forgivenAt = Long.MIN_VALUE;

  /** Checks under way. They count as failures, or each would let one more guess in. */
  int pending;

  /** {@code others} are further checks under way that count against this one. */
  boolean hasTurn(int others, long now, long period) {
    return allows(BURST - pending - others, now, period);
  }

  boolean hasReservedTurn(int others, long now, long period) {
    return allows(2 * BURST - pending - others, now, period);
  }

  /** Tells whether failures alone leave no turn. */
  boolean isUsedUp(long now, long period) {
    return !allows(BURST, now, period);
  }

  boolean hasFailedLately(long now) {
    return forgivenAt > now;
  }

  boolean isProven(String name) {
    return proven.contains(name);
  }

  void succeeded(String name) {
    proven.add(name);
  }

  void failed(Collection<String> names, long now, long period) {
    forgivenAt = Math.max(forgivenAt, now) + period;
    names.forEach(proven::remove);
  }

  private boolean allows(int failures, long now, long period) {
    return failures > 0 && forgivenAt <= now + (failures - 1) * period;
  }
}
