package org.midwatch.science.internal.protocols.qirb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/**
 * A value, and what it becomes in each bootstrap resample of whole circuits. Every variant and the
 * twin get the same resamples, so the error of a difference leaves out the scatter that they share.
 */
final class Resampled {
  private static final int RESAMPLES = 400;
  private static final double MOST_FAILURES = 0.05;

  // At two standard errors, t over z is about 1 + this / freedom, from 5 to 20 degrees of freedom.
  private static final double STUDENT_AT_TWO_SIGMA = 1.5;

  private static final double MOST_WIDENING_FOR_SKEW = 0.15;

  // The first is from the data as they are.
  private final double[] values;
  private final double leastError;
  private final double expectedError;
  private final int freedom;

  private Resampled(double[] values, double leastError, double expectedError, int freedom) {
    this.values = values;
    this.leastError = leastError;
    this.expectedError = expectedError;
    this.freedom = freedom;
  }

  /**
   * One for each value of a statistic, which is told how many copies of each draw to count.
   *
   * @param leastError by value; circuits in which no shot failed do not scatter, yet prove no zero
   */
  static List<Resampled> of(
      QirbBlueprint blueprint,
      Function<int[], double[]> statistic,
      IntToDoubleFunction leastError) {
    List<double[]> results =
        IntStream.rangeClosed(0, RESAMPLES)
            .parallel()
            .mapToObj(
                number ->
                    statistic.apply(
                        number == 0 ? everyDrawOnce(blueprint) : resample(blueprint, number)))
            .toList();
    return IntStream.range(0, results.get(0).length)
        .mapToObj(
            index ->
                new Resampled(
                    results.stream().mapToDouble(result -> result[index]).toArray(),
                    leastError.applyAsDouble(index),
                    0,
                    blueprint.drawsPerCell() - 1))
        .toList();
  }

  static int[] everyDrawOnce(QirbBlueprint blueprint) {
    int[] copies = new int[blueprint.draws()];
    Arrays.fill(copies, 1);
    return copies;
  }

  Resampled minus(Resampled other) {
    return new Resampled(
        IntStream.range(0, values.length)
            .mapToDouble(index -> values[index] - other.values[index])
            .toArray(),
        Math.hypot(leastError, other.leastError),
        0,
        freedom);
  }

  /**
   * With at least this error of its own. Circuits share that scatter, so a difference is spared it.
   */
  Resampled expecting(double error) {
    return new Resampled(values, leastError, error, freedom);
  }

  /** Empty if the fit failed on the data, or on too many resamples. */
  Optional<Finding.Estimate> estimate() {
    return standardError().map(error -> widened(error, 1));
  }

  /**
   * The estimate, if it can stand as a probability. A few circuits suffer most of the errors, so a
   * rate that comes out low also scatters too little, the more so the larger its relative error.
   */
  Optional<Finding.Estimate> rate() {
    return standardError()
        .map(
            error ->
                widened(
                    error,
                    1 + Math.min(MOST_WIDENING_FOR_SKEW, error / Math.max(error, values[0]))))
        .filter(found -> RangeCheck.passes(MetricType.Kind.RATE, found));
  }

  private Optional<Double> standardError() {
    double[] found = Arrays.stream(values).skip(1).filter(Double::isFinite).toArray();
    if (!Double.isFinite(values[0]) || found.length < (1 - MOST_FAILURES) * RESAMPLES) {
      return Optional.empty();
    }
    return Optional.of(
            Math.max(Math.max(leastError, expectedError), Math.sqrt(StatUtils.variance(found))))
        .filter(Double::isFinite);
  }

  // Shot noise is known, so only the scatter beyond it is widened.
  private Finding.Estimate widened(double error, double forSkew) {
    double scatter = Math.sqrt(error * error - leastError * leastError);
    return new Finding.Estimate(
        values[0],
        Math.hypot(leastError, scatter * forSkew * (1 + STUDENT_AT_TWO_SIGMA / freedom)));
  }

  // Taking one circuit fewer than a cell has makes the variance of its mean unbiased.
  private static int[] resample(QirbBlueprint blueprint, int number) {
    Random random = new Random(Seeds.derive(number));
    int[] copies = new int[blueprint.draws()];
    for (int cell = 0; cell < blueprint.cells(); cell++) {
      for (int pick = 1; pick < blueprint.drawsPerCell(); pick++) {
        copies[cell * blueprint.drawsPerCell() + random.nextInt(blueprint.drawsPerCell())]++;
      }
    }
    return copies;
  }
}
