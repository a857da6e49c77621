package org.midwatch.science.internal.protocols.qirb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Weighted least squares for signals exp(-counts · losses). It fits the signals and not their
 * logarithms, so those that have decayed to noise do no harm. The normal equations are summed
 * directly, because a bootstrap solves them thousands of times.
 */
record ExponentialFit(List<Row> rows, int unknowns) {
  private static final int MOST_STEPS = 60;
  // In units of the signals' variance, so this is far inside one error bar.
  private static final double SETTLED = 1e-4;

  /** One signal. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  record Row(double[] counts, double signal, double weight) {
    double predicted(double[] losses) {
      double loss = 0;
      for (int index = 0; index < counts.length; index++) {
        loss += counts[index] * losses[index];
      }
      return Math.exp(-loss);
    }
  }

  /** Starts from a fit of the logarithms of the positive signals. */
  Optional<double[]> solve() {
    Sums sums = new Sums(unknowns);
    for (Row row : rows) {
      if (row.signal() > 0) {
        sums.add(row.counts(), row.weight() * row.signal() * row.signal(), -Math.log(row.signal()));
      }
    }
    return sums.solve().flatMap(this::solveFrom);
  }

  /** Gauss-Newton steps, halved while they do not help; empty if they do not settle. */
  Optional<double[]> solveFrom(double[] start) {
    double[] best = start;
    double[] trial = start;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Sums sums = new Sums(unknowns);
      double misfit = 0;
      for (Row row : rows) {
        double predicted = row.predicted(trial);
        misfit += row.weight() * (row.signal() - predicted) * (row.signal() - predicted);
        if (predicted > Double.MIN_NORMAL) {
          sums.add(
              row.counts(), row.weight() * predicted * predicted, 1 - row.signal() / predicted);
        }
      }
      if (Math.abs(least - misfit) < SETTLED) {
        return Optional.of(trial);
      }
      if (misfit < least) {
        Optional<double[]> change = sums.solve();
        if (change.isEmpty()) {
          return change;
        }
        least = misfit;
        best = trial;
        trial = blend(best, 1, change.get());
      } else {
        trial = blend(best, 0.5, trial);
      }
    }
    return Optional.empty();
  }

  double misfit(double[] losses) {
    return rows.stream()
        .mapToDouble(row -> row.weight() * Math.pow(row.signal() - row.predicted(losses), 2))
        .sum();
  }

  private static double[] blend(double[] one, double scale, double[] other) {
    double[] sum = new double[one.length];
    Arrays.setAll(sum, index -> scale * (one[index] + other[index]));
    return sum;
  }

  /** The normal equations of a linear fit. */
  private static final class Sums {
    private static final double SINGULAR = 1e-10;

    private final DMatrixRMaj left;
    private final DMatrixRMaj right;

    Sums(int unknowns) {
      left = new DMatrixRMaj(unknowns, unknowns);
      right = new DMatrixRMaj(unknowns, 1);
    }

    void add(double[] counts, double weight, double value) {
      for (int row = 0; row < counts.length; row++) {
        right.data[row] += weight * counts[row] * value;
        for (int column = 0; column < counts.length; column++) {
          left.data[row * counts.length + column] += weight * counts[row] * counts[column];
        }
      }
    }

    Optional<double[]> solve() {
      double diagonal = 1;
      for (int row = 0; row < left.numRows; row++) {
        diagonal *= left.get(row, row);
      }
      DMatrixRMaj solution = new DMatrixRMaj(right.numRows, 1);
      return CommonOps_DDRM.det(left) > SINGULAR * diagonal
              && CommonOps_DDRM.solve(left, right, solution)
          ? Optional.of(solution.data)
          : Optional.empty();
    }
  }
}
