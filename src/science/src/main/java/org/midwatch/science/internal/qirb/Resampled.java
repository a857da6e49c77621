package org.midwatch.science.internal.qirb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.midwatch.circuit.internal.random.Seeds;
import org.midwatch.science.result.Finding;

/**
 * A value, and what it becomes in each bootstrap resample of whole circuits. Every variant and the
 * twin get the same resamples, so the error of a difference leaves out the scatter that they share.
 */
final class Resampled {
  private static final int RESAMPLES = 400;
  private static final double MOST_FAILURES = 0.05;

  // The first is from the data as they are.
  private final double[] values;

  private final double leastError;

  private Resampled(double[] values, double leastError) {
    this.values = values;
    this.leastError = leastError;
  }

  /**
   * One for each value of a statistic, which is told how many copies of each draw to count.
   *
   * @param leastError by value; circuits in which no shot failed do not scatter, yet prove no zero
   */
  static List<Resampled> of(
      Grid grid, Function<int[], double[]> statistic, IntToDoubleFunction leastError) {
    List<double[]> results =
        IntStream.rangeClosed(0, RESAMPLES)
            .parallel()
            .mapToObj(
                number ->
                    statistic.apply(number == 0 ? everyDrawOnce(grid) : resample(grid, number)))
            .toList();
    return IntStream.range(0, results.get(0).length)
        .mapToObj(
            index ->
                new Resampled(
                    results.stream().mapToDouble(result -> result[index]).toArray(),
                    leastError.applyAsDouble(index)))
        .toList();
  }

  static int[] everyDrawOnce(Grid grid) {
    int[] copies = new int[grid.draws()];
    Arrays.fill(copies, 1);
    return copies;
  }

  Resampled minus(Resampled other) {
    return new Resampled(
        IntStream.range(0, values.length)
            .mapToDouble(index -> values[index] - other.values[index])
            .toArray(),
        Math.hypot(leastError, other.leastError));
  }

  /** Empty if the fit failed on the data, or on too many resamples. */
  Optional<Finding.Estimate> estimate() {
    double[] found = Arrays.stream(values).skip(1).filter(Double::isFinite).toArray();
    return Double.isFinite(values[0]) && found.length >= (1 - MOST_FAILURES) * RESAMPLES
        ? Optional.of(
            new Finding.Estimate(
                values[0], Math.max(leastError, Math.sqrt(StatUtils.variance(found)))))
        : Optional.empty();
  }

  // Taking one circuit fewer than a cell has makes the variance of its mean unbiased.
  private static int[] resample(Grid grid, int number) {
    Random random = new Random(Seeds.derive(number));
    int[] copies = new int[grid.draws()];
    for (int cell = 0; cell < grid.cells(); cell++) {
      for (int pick = 1; pick < grid.drawsPerCell(); pick++) {
        copies[cell * grid.drawsPerCell() + random.nextInt(grid.drawsPerCell())]++;
      }
    }
    return copies;
  }
}
