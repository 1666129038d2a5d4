package dev.bitcast.frame;

/** Refuses what a format cannot mean. */
final class Rules {
  /** The most bytes of a payload, and the furthest place in a frame. */
  static final int SIZE_LIMIT = 1 << 24;

  private Rules() {}

  static void require(boolean condition, String problem) {
    if (!condition) {
      throw new IllegalArgumentException(problem);
    }
  }

  static int range(String name, int value, int min, int max) {
    require(value >= min && value <= max, name + " must be " + min + " to " + max + ": " + value);
    return value;
  }
}
