package dev.bitcast.stream.internal.inspect;

import java.util.Arrays;

/** Watches the steps between one station's epochs for a slow rate, lost epochs and odd times. */
public final class EpochRate {
  /** With older observations than this, rovers start to drop their fix. */
  public static final long SLOW_MILLIS = 5000;

  private static final int RECENT_STEPS = 20;
  private static final int STEPS_OF_A_NEW_RATE = 4;
  private static final long HARMFUL_GAP_MILLIS = 3000;

  /** One outage must not outweigh a whole recording. */
  private static final long LONGEST_COUNTED_GAP = 60_000;

  private static final long ON_SECOND_AT_LEAST_EVERY = 2000;

  /** A tenth of the epochs is lost. */
  public final FaultTally lost;

  /** Half of them are lost, in gaps that a rover feels. */
  public final FaultTally mostlyLost;

  /** Its value is the interval. */
  public final FaultTally slow;

  /** Its value is how many milliseconds after the second the epoch is. */
  public final FaultTally offSecond;

  private final boolean isLive;
  private final long[] recent = new long[RECENT_STEPS];
  private long steps;
  private long usual;
  private long lastStep;
  private int equalSteps;
  private long sinceOnSecond = ON_SECOND_AT_LEAST_EVERY;

  /** Long steps are a loss only once a shorter one shows that the rate has not changed. */
  private int doubtfulSteps;

  EpochRate(boolean isLive) {
    this.isLive = isLive;
    lost = new FaultTally(isLive, 10);
    mostlyLost = new FaultTally(isLive, 2);
    slow = new FaultTally(isLive);
    offSecond = new FaultTally(isLive, 2);
  }

  /** Returns the milliseconds between two epochs where none is lost, or 0 until that is known. */
  public long usual() {
    return usual;
  }

  /** Returns whether the epochs are slow now. That shows sooner than in {@link #slow}. */
  public boolean isSlowNow() {
    return steps >= (isLive ? 1 : 2) && usual > SLOW_MILLIS;
  }

  /** Returns whether there is only one step, which is slow, or the join of two recordings. */
  public boolean maybeSlow() {
    return steps == 1 && usual > SLOW_MILLIS;
  }

  void step(long millis, long weight) {
    equalSteps = millis == lastStep ? Math.min(STEPS_OF_A_NEW_RATE, equalSteps + 1) : 1;
    if (equalSteps == STEPS_OF_A_NEW_RATE && millis != usual) {
      Arrays.fill(recent, millis);
      doubtfulSteps = 0;
    }
    if (millis != lastStep) {
      for (; doubtfulSteps > 0; doubtfulSteps--) {
        countGap(lastStep);
      }
    }
    recent[(int) (steps++ % RECENT_STEPS)] = millis;
    usual = millis == usual ? usual : shortestCommonStep();
    lastStep = millis;
    if (2 * millis > 3 * usual) {
      doubtfulSteps++;
    } else {
      countEpoch();
    }
    slow.add(usual > SLOW_MILLIS, weight, usual);
  }

  private void countGap(long millis) {
    long missing =
        Math.max(1, Math.round((double) Math.min(millis, LONGEST_COUNTED_GAP) / usual) - 1);
    lost.addFaulty(missing, missing * usual);
    if (millis >= HARMFUL_GAP_MILLIS) {
      mostlyLost.addFaulty(missing, missing * usual);
    } else {
      mostlyLost.addSound(missing, missing * usual);
    }
    countEpoch();
  }

  private void countEpoch() {
    lost.addSound(1, usual);
    mostlyLost.addSound(1, usual);
  }

  private long shortestCommonStep() {
    long[] sorted = Arrays.copyOf(recent, (int) Math.min(steps, RECENT_STEPS));
    Arrays.sort(sorted);
    int others = (sorted.length - 1) / 5;
    for (int i = 0; i + others < sorted.length; i++) {
      if (sorted[i] == sorted[i + others]) {
        return sorted[i];
      }
    }
    return sorted[others];
  }

  /** A fast base has epochs between the seconds too, so only the lack of whole ones counts. */
  void time(long millis, long weight) {
    long past = millis % 1000;
    sinceOnSecond = past == 0 ? 0 : sinceOnSecond + weight;
    boolean isBetweenWholeOnes = steps == 0 || (usual < 1000 && past % usual == 0);
    offSecond.add(sinceOnSecond > ON_SECOND_AT_LEAST_EVERY && !isBetweenWholeOnes, weight, past);
  }
}
