package org.midwatch.science.internal.protocols.qirb;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.midwatch.internal.random.Seeds;
import org.midwatch.science.internal.engines.diagnosis.RangeCheck;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.MetricType;

/**
 * A value, and what it becomes in each bootstrap resample of whole circuits. Every variant and the
 * twin get the same resamples, so the error of a difference leaves out the scatter that they share.
 *
 * @param leastError from shot noise; circuits in which no shot failed do not scatter, yet prove no
 *     zero
 */
record CircuitBootstrap(
    Resampled<Double> values, double leastError, double expectedError, int freedom) {
  private static final int RESAMPLES = 400;
  private static final double MOST_FAILURES = 0.05;

  private static final double MOST_WIDENING_FOR_SKEW = 0.15;

  /** One for each value of a statistic, which is given how many copies of each draw to count. */
  static List<CircuitBootstrap> of(
      QirbBlueprint blueprint,
      Function<int[], double[]> statistic,
      IntToDoubleFunction leastError) {
    Resampled<double[]> results =
        new Resampled<>(
            Resampled.Scheme.BOOTSTRAP,
            statistic.apply(everyDrawOnce(blueprint)),
            IntStream.rangeClosed(1, RESAMPLES)
                .parallel()
                .mapToObj(number -> statistic.apply(resample(blueprint, number)))
                .toList());
    int freedom = blueprint.drawsPerCell() - 1;
    return IntStream.range(0, results.whole().length)
        .mapToObj(
            at ->
                new CircuitBootstrap(
                    results.map(all -> all[at]), leastError.applyAsDouble(at), 0, freedom))
        .toList();
  }

  static int[] everyDrawOnce(QirbBlueprint blueprint) {
    int[] copies = new int[blueprint.draws()];
    Arrays.fill(copies, 1);
    return copies;
  }

  CircuitBootstrap minus(CircuitBootstrap other) {
    Resampled<Double> difference = values.with(other.values, (first, second) -> first - second);
    return new CircuitBootstrap(difference, Math.hypot(leastError, other.leastError), 0, freedom);
  }

  /**
   * With at least this error of its own. Circuits share that scatter, so a difference is spared it.
   */
  CircuitBootstrap expecting(double error) {
    return new CircuitBootstrap(values, leastError, error, freedom);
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
                    1 + Math.min(MOST_WIDENING_FOR_SKEW, error / Math.max(error, values.whole()))))
        .filter(found -> RangeCheck.passes(MetricType.Kind.RATE, found));
  }

  private Optional<Double> standardError() {
    List<Double> found = values.resamples().stream().filter(Double::isFinite).toList();
    if (!Double.isFinite(values.whole()) || found.size() < (1 - MOST_FAILURES) * RESAMPLES) {
      return Optional.empty();
    }
    double scatter =
        new Resampled<>(values.scheme(), values.whole(), found).scatter(value -> value);
    return Optional.of(Math.max(Math.max(leastError, expectedError), scatter))
        .filter(Double::isFinite);
  }

  // Shot noise is known, so only the scatter beyond it is widened.
  private Finding.Estimate widened(double error, double forSkew) {
    double scatter = Math.sqrt(error * error - leastError * leastError);
    return new Finding.Estimate(
        values.whole(),
        Math.hypot(leastError, scatter * forSkew * Tails.studentAtTwoErrors(freedom)));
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
