package org.midwatch.science.internal.engines.fitting;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Weighted least squares for signals exp(-counts · losses). It fits the signals and not their
 * logarithms, so those that have decayed to noise do no harm. It takes its own Gauss-Newton steps,
 * because a bootstrap fits thousands of times and needs to know cheaply when the unknowns are not
 * fixed.
 */
public record ExponentialFit(List<Row> rows, int unknowns) {
  private static final int MOST_STEPS = 60;
  // In units of the signals' variance, so this is far inside one error bar.
  private static final double CONVERGED = 1e-4;

  /** One signal. */
  @SuppressWarnings("ArrayRecordComponent") // Rows are never compared.
  public record Row(double[] counts, double signal, double weight) {
    public double predicted(double[] losses) {
      return Math.exp(-LinearFit.dot(counts, losses));
    }
  }

  /** Starts from a fit of the logarithms of the positive signals. */
  public Optional<double[]> solve() {
    LinearFit linear = new LinearFit(unknowns);
    for (Row row : rows) {
      if (row.signal() > 0) {
        linear.add(
            row.counts(), row.weight() * row.signal() * row.signal(), -Math.log(row.signal()));
      }
    }
    return linear.solve().flatMap(this::solveFrom);
  }

  /** Gauss-Newton steps, halved while they do not help; empty if they do not settle. */
  public Optional<double[]> solveFrom(double[] start) {
    double[] best = start;
    double[] trial = start;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      LinearFit linear = new LinearFit(unknowns);
      double misfit = 0;
      for (Row row : rows) {
        double predicted = row.predicted(trial);
        misfit += row.weight() * (row.signal() - predicted) * (row.signal() - predicted);
        if (predicted > Double.MIN_NORMAL) {
          linear.add(
              row.counts(), row.weight() * predicted * predicted, 1 - row.signal() / predicted);
        }
      }
      if (Math.abs(least - misfit) < CONVERGED) {
        return Optional.of(trial);
      }
      if (misfit < least) {
        Optional<double[]> change = linear.solve();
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

  public double misfit(double[] losses) {
    return rows.stream()
        .mapToDouble(row -> row.weight() * Math.pow(row.signal() - row.predicted(losses), 2))
        .sum();
  }

  private static double[] blend(double[] one, double scale, double[] other) {
    double[] sum = new double[one.length];
    Arrays.setAll(sum, index -> scale * (one[index] + other[index]));
    return sum;
  }
}
