package dev.bitcast.stream.internal.inspect;

/**
 * Tells a fault that lasts from an accident, in constant space. Time with the fault fills a bucket
 * and time without it drains that, so the rate of the stream plays no part.
 */
public final class FaultTally {
  /** Fewer may be the cut ends of a capture. */
  static final int MIN_CASES = 3;

  private static final long FULL_MILLIS = 5000;
  private static final long YOUNG_MILLIS = 20_000;
  private static final long NOTABLE_SPELL_MILLIS = 10_000;
  private static final long LONG_SPELL_MILLIS = 30_000;

  private static final class Counts {
    long cases;
    long faulty;
    long all;
    long faultyMillis;
    long millis;
  }

  private final boolean isLive;
  private final int oneIn;
  private final Counts whole = new Counts();

  /** Since the bucket was last empty. */
  private final Counts spell = new Counts();

  private long level;
  private boolean wasFull;
  private long longestSpell;
  private long value;

  /** Finds a fault that a quarter of the epochs have. */
  FaultTally(boolean isLive) {
    this(isLive, 4);
  }

  FaultTally(boolean isLive, int oneIn) {
    this.isLive = isLive;
    this.oneIn = oneIn;
  }

  /** Takes one epoch, which stands for some time, with a value to show if it has the fault. */
  void add(boolean isFaulty, long millis, long shown) {
    if (isFaulty) {
      value = shown;
      addFaulty(1, millis);
    } else {
      addSound(1, millis);
    }
  }

  /** Takes one case of the fault, which may span several epochs. */
  void addFaulty(long epochs, long millis) {
    if (level == 0) {
      spell.cases = spell.faulty = spell.all = spell.faultyMillis = 0;
    }
    countFaulty(whole, epochs, millis);
    countFaulty(spell, epochs, millis);
    level = Math.min(FULL_MILLIS, level + millis);
    wasFull |= level == FULL_MILLIS && spell.cases >= MIN_CASES;
    longestSpell = Math.max(longestSpell, wasFull ? spell.faultyMillis : 0);
  }

  private static void countFaulty(Counts counts, long epochs, long millis) {
    counts.cases++;
    counts.faulty += epochs;
    counts.all += epochs;
    counts.faultyMillis += millis;
    counts.millis += millis;
  }

  void addSound(long epochs, long millis) {
    whole.all += epochs;
    whole.millis += millis;
    spell.all += epochs;
    level = Math.max(0, level - millis / (oneIn - 1));
    wasFull &= level > 0;
  }

  /** Returns whether a live stream has the fault now, or a recording has it for a stretch. */
  public boolean isFound() {
    return isLasting() || (!isLive && longestSpell >= NOTABLE_SPELL_MILLIS);
  }

  /** Like {@link #isFound}, but a short stretch that a recording recovers from does not count. */
  public boolean isLasting() {
    boolean isCommon = whole.cases >= MIN_CASES && oneIn * whole.faulty >= whole.all;
    return isLive
        ? wasFull || (isCommon && whole.millis < YOUNG_MILLIS)
        : isCommon || (wasFull && level == FULL_MILLIS) || longestSpell >= LONG_SPELL_MILLIS;
  }

  /** Returns whether there are too few epochs to find a fault, and each of them has it. */
  public boolean isInAllOfFew() {
    return whole.all > 0 && whole.all < MIN_CASES && whole.faulty == whole.all;
  }

  /** Returns the value of the last epoch that had the fault. */
  public long value() {
    return value;
  }

  /** Returns words like "3 of 60 epochs". */
  public String share() {
    Counts counts = isLive && wasFull ? spell : whole;
    return counts.faulty + " of " + (isLive ? "the last " : "") + counts.all + " epochs";
  }
}
