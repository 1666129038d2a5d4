package dev.bitcast.benchmarks;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The median of several runs, with their range. A peer that is not installed gives NaN. */
record Figure(double median, double least, double most) {
  static Figure of(DoubleStream runs) {
    double[] sorted = runs.sorted().toArray();
    int last = sorted.length - 1;
    return new Figure((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
  }

  /** Converts it by a function that only rises or only falls. */
  Figure map(DoubleUnaryOperator conversion) {
    return of(DoubleStream.of(median, least, most).map(conversion));
  }
}
