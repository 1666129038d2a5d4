package dev.bitcast.spec.internal.yaml;

/** Whole numbers from {@code least} to {@code most}, both included. */
public record Range(long least, long most) {
  public boolean contains(long value) {
    return value >= least && value <= most;
  }

  @Override
  public String toString() {
    return least + ".." + most;
  }
}
