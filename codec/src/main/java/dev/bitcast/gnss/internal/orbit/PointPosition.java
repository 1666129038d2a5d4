package dev.bitcast.gnss.internal.orbit;

import dev.bitcast.gnss.Constellation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A receiver's place, from one epoch's pseudoranges by least squares. It leaves out the ionosphere,
 * which lifts the result by some tens of metres at most.
 *
 * @param satellites how many were used
 * @param scatter how far the ranges are from agreeing, in metres
 * @param dilution by what factor the satellites' geometry enlarges an error of the ranges
 */
public record PointPosition(Vector place, int satellites, double scatter, double dilution) {
  /** With fewer ranges to spare, a wrong one can hide in the solution. */
  private static final int SPARE_RANGES = 2;

  private static final double MAX_SCATTER = 15;
  private static final double MAX_DILUTION = 6;
  private static final int MAX_ROUNDS = 8;
  private static final double ZENITH_DELAY = 2.4;
  private static final double LOWEST_SINE = 0.05;

  /** A pseudorange in metres, and where its signal left. */
  public record Range(Constellation system, double metres, Orbit.State sender) {}

  /** Returns a place only if enough ranges agree on it. One range may be left out as wrong. */
  public static Optional<PointPosition> of(List<Range> ranges) {
    return fit(ranges)
        .or(
            () ->
                IntStream.range(0, ranges.size())
                    .mapToObj(left -> fit(without(ranges, left)))
                    .flatMap(Optional::stream)
                    .min(Comparator.comparingDouble(PointPosition::scatter)));
  }

  private static List<Range> without(List<Range> ranges, int index) {
    List<Range> rest = new ArrayList<>(ranges);
    rest.remove(index);
    return rest;
  }

  /** The unknowns are X, Y and Z, and a clock for each constellation. */
  private static Optional<PointPosition> fit(List<Range> ranges) {
    List<Constellation> clocks = ranges.stream().map(Range::system).distinct().toList();
    double[] unknowns = new double[3 + clocks.size()];
    int spare = ranges.size() - unknowns.length;
    for (int round = 0; round < MAX_ROUNDS && spare >= SPARE_RANGES; round++) {
      Vector place = new Vector(unknowns[0], unknowns[1], unknowns[2]);
      NormalEquations equations = new NormalEquations(unknowns.length);
      for (Range range : ranges) {
        double travel = range.sender.position().distanceTo(place) / Orbit.SPEED_OF_LIGHT;
        Vector line = range.sender.lineFrom(place, travel);
        int clock = 3 + clocks.indexOf(range.system);
        double[] slopes = new double[unknowns.length];
        slopes[0] = -line.x() / line.length();
        slopes[1] = -line.y() / line.length();
        slopes[2] = -line.z() / line.length();
        slopes[clock] = 1;
        double expected = line.length() + (round == 0 ? 0 : delayInAir(place, line));
        equations.add(
            slopes, range.metres + range.sender.clockError() - unknowns[clock] - expected);
      }
      if (equations.improve(unknowns) < 1) {
        double scatter = Math.sqrt(equations.squares / spare);
        return scatter <= MAX_SCATTER && equations.dilution() <= MAX_DILUTION
            ? Optional.of(new PointPosition(place, ranges.size(), scatter, equations.dilution()))
            : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static double delayInAir(Vector place, Vector line) {
    double sine = line.dot(place) / (line.length() * place.length());
    return ZENITH_DELAY / Math.max(LOWEST_SINE, sine);
  }

  private static final class NormalEquations {
    private final double[][] matrix;
    private final double[] right;
    private double squares;

    NormalEquations(int size) {
      matrix = new double[size][size];
      right = new double[size];
    }

    void add(double[] slopes, double miss) {
      for (int row = 0; row < right.length; row++) {
        for (int column = 0; column < right.length; column++) {
          matrix[row][column] += slopes[row] * slopes[column];
        }
        right[row] += slopes[row] * miss;
      }
      squares += miss * miss;
    }

    /** Moves the unknowns to the best fit, and returns the largest move: NaN if there is none. */
    double improve(double[] unknowns) {
      invert();
      double largest = 0;
      for (int row = 0; row < right.length; row++) {
        double move = 0;
        for (int column = 0; column < right.length; column++) {
          move += matrix[row][column] * right[column];
        }
        unknowns[row] += move;
        largest = Math.max(largest, Math.abs(move));
      }
      return largest;
    }

    /** Holds after {@link #improve}. */
    double dilution() {
      return Math.sqrt(matrix[0][0] + matrix[1][1] + matrix[2][2]);
    }

    /** Gauss-Jordan in place. The matrix is positive definite, so no rows need to change places. */
    private void invert() {
      for (int step = 0; step < right.length; step++) {
        double[] pivotRow = matrix[step];
        double pivot = pivotRow[step];
        pivotRow[step] = 1;
        for (int column = 0; column < right.length; column++) {
          pivotRow[column] /= pivot;
        }
        for (int row = 0; row < right.length; row++) {
          if (row != step) {
            double factor = matrix[row][step];
            matrix[row][step] = 0;
            for (int column = 0; column < right.length; column++) {
              matrix[row][column] -= factor * pivotRow[column];
            }
          }
        }
      }
    }
  }
}
