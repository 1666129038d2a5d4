package dev.bitcast.spec;

/** Whole numbers from {@code least} to {@code most}, both included. */
record Range(long least, long most) {
  boolean contains(long value) {
    return value >= least && value <= most;
  }

  @Override
  public String toString() {
    return least + ".." + most;
  }
}
