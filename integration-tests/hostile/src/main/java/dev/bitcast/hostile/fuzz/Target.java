package dev.bitcast.hostile.fuzz;

import java.util.List;

/** A parser, and what must hold for it whatever the input. One thread uses it. */
public interface Target {
  /** Returns good inputs to start from, the same each time. */
  List<byte[]> seeds();

  /** Throws if the parser refuses a seed, as the fuzzer would then never get past that place. */
  default void requireGood(byte[] seed) throws Exception {}

  /** Throws if the input shows a fault. */
  void check(byte[] input) throws Exception;

  /**
   * Makes the checks that are too slow for every execution, for an input that was worth keeping.
   */
  default void examine(byte[] input) throws Exception {}
}
