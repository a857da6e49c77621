package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The scatter between twirls that coherent noise causes, pooled over all circuits.
 *
 * <p>A rotation by θ in each of n rounds, with random signs, costs an instance about (Σ ±θ)² / 2.
 * That is so skewed that a few instances often show neither the loss nor its scatter, and a
 * circuit's own scatter is least just when its mean is furthest out. But all circuits share θ. With
 * x² = n (n - 1) θ⁴, the variance between instances is 1 - sech x of their mean square, so one θ⁴
 * is fitted for each axis.
 */
final class CoherentScatter {
  // The chance that shot noise alone is taken for coherent noise, which would only widen errors.
  private static final double LEVEL = 1e-3;
  private static final double LARGEST_RELATIVE_VARIANCE = 1.0 / 9;
  private static final double STARTING_VALUE = 1e-3;
  private static final int STEPS = 40;

  private final Map<ParityTally, List<CoherentRun>> runs = new LinkedHashMap<>();
  private final Map<ParityTally, double[]> exponents = new HashMap<>();
  private final double[] fourthPowers;

  CoherentScatter(List<ParityTally> tallies, Function<ParityTally, List<CoherentRun>> runsOf) {
    List<ParityTally> scattered = tallies.stream().filter(tally -> tally.instances() > 1).toList();
    if (exceedsShotNoise(scattered)) {
      scattered.forEach(tally -> runs.put(tally, runsOf.apply(tally)));
    }
    IntStream axes = runs.values().stream().flatMap(List::stream).mapToInt(CoherentRun::axis);
    fourthPowers = new double[1 + axes.max().orElse(-1)];
    Arrays.fill(fourthPowers, STARTING_VALUE);
    for (int step = 0; step < STEPS; step++) {
      improve();
    }
    runs.keySet().forEach(tally -> exponents.put(tally, squaredExponents(tally)));
  }

  /** What it adds to the variance of a parity's mean. */
  double variance(ParityTally tally, int parity) {
    double[] squares = exponents.get(tally);
    return squares == null ? 0 : variance(tally, parity, squares[parity]);
  }

  /** Whether there are too few twirls to know a parity's mean, whatever they gave. */
  boolean dominates(ParityTally tally, int parity) {
    double[] squares = exponents.get(tally);
    return squares != null
        && Math.cosh(Math.sqrt(squares[parity])) - 1
            > LARGEST_RELATIVE_VARIANCE * tally.instances();
  }

  /** Adds its share to the covariance of the means of some parities, which are in rising order. */
  void addTo(DMatrixRMaj covariance, ParityTally tally, int[] used) {
    double[] squares = exponents.get(tally);
    if (squares == null) {
      return;
    }
    for (CoherentRun run : runs.getOrDefault(tally, List.of())) {
      int[] rows =
          run.parities().stream()
              .mapToInt(parity -> Arrays.binarySearch(used, parity))
              .filter(row -> row >= 0 && squares[used[row]] > 0)
              .toArray();
      double[] loadings = new double[rows.length];
      for (int index = 0; index < rows.length; index++) {
        int parity = used[rows[index]];
        double share = fourthPowers[run.axis()] * run.pairs() / squares[parity];
        loadings[index] = Math.sqrt(variance(tally, parity) * share);
      }
      for (int one = 0; one < rows.length; one++) {
        for (int other = 0; other < rows.length; other++) {
          covariance.add(rows[one], rows[other], loadings[one] * loadings[other]);
        }
      }
    }
  }

  private static boolean exceedsShotNoise(List<ParityTally> tallies) {
    int tests = tallies.stream().mapToInt(tally -> tally.parities().size()).sum();
    return tallies.stream()
        .anyMatch(
            tally ->
                IntStream.range(0, tally.parities().size())
                    .anyMatch(parity -> tally.pValueOfScatter(parity) < LEVEL / tests));
  }

  /** One multiplicative step towards the likeliest variances, which keeps them above zero. */
  private void improve() {
    double[] seen = new double[fourthPowers.length];
    double[] expected = new double[fourthPowers.length];
    runs.forEach(
        (tally, own) -> {
          double[] squares = squaredExponents(tally);
          double[] weights = new double[squares.length];
          double[] ratios = new double[squares.length];
          for (int parity = 0; parity < squares.length; parity++) {
            if (squares[parity] > 0) {
              double exponent = Math.sqrt(squares[parity]);
              double modelled =
                  tally.shotNoiseWithinInstances(parity) + variance(tally, parity, squares[parity]);
              double signal = tally.meanSquare(parity) / tally.instances();
              double slope = signal * Math.tanh(exponent) / Math.cosh(exponent) / exponent;
              weights[parity] = (tally.instances() - 1) * slope / modelled;
              ratios[parity] = tally.scatter(parity, parity) / modelled;
            }
          }
          for (CoherentRun run : own) {
            for (int parity : run.parities()) {
              // The parities of one run repeat each other, so together they count once.
              double weight = weights[parity] * run.pairs() / run.parities().size();
              seen[run.axis()] += weight * ratios[parity];
              expected[run.axis()] += weight;
            }
          }
        });
    Arrays.setAll(
        fourthPowers,
        axis ->
            expected[axis] > 0
                ? Math.min(1, fourthPowers[axis] * seen[axis] / expected[axis])
                : fourthPowers[axis]);
  }

  private double[] squaredExponents(ParityTally tally) {
    double[] squares = new double[tally.parities().size()];
    for (CoherentRun run : runs.getOrDefault(tally, List.of())) {
      run.parities().forEach(parity -> squares[parity] += fourthPowers[run.axis()] * run.pairs());
    }
    return squares;
  }

  private static double variance(ParityTally tally, int parity, double squaredExponent) {
    return tally.meanSquare(parity)
        * (1 - 1 / Math.cosh(Math.sqrt(squaredExponent)))
        / tally.instances();
  }
}
