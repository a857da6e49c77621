package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.internal.engines.twirling.Parity;

/** Sums the parities of one circuit over its twirled instances, keeping their scatter. */
public final class ParityTally {
  private final int reference;
  private final List<Parity> parities;
  private final double[] sums;
  // With n for an instance's shots and m for its means: the sums of n², of n² m and of n² m mᵀ.
  private double weightSquares;
  private final double[] weightedSums;
  private final double[][] weightedProducts;
  private final SimpleRegression trend = new SimpleRegression();
  private double shots;
  private int instances;

  /** Circuits with the same {@code reference} share their SPAM factors in the fit. */
  public ParityTally(int reference, List<Parity> parities) {
    this.reference = reference;
    this.parities = List.copyOf(parities);
    sums = new double[parities.size()];
    weightedSums = new double[parities.size()];
    weightedProducts =
        IntStream.range(0, parities.size())
            .mapToObj(row -> new double[row + 1])
            .toArray(double[][]::new);
  }

  /** Adds one instance whose place in the run is not known. */
  public void add(double instanceShots, ToDoubleFunction<Parity> meanOf) {
    add(instanceShots, 0, parities.stream().mapToDouble(meanOf).toArray());
  }

  /** Adds one instance, by the means of its parities. */
  public void add(double instanceShots, int position, double[] means) {
    trend.addData(position, Arrays.stream(means).sum());
    double square = instanceShots * instanceShots;
    instances++;
    shots += instanceShots;
    weightSquares += square;
    for (int row = 0; row < means.length; row++) {
      sums[row] += instanceShots * means[row];
      weightedSums[row] += square * means[row];
      addMultiple(weightedProducts[row], square * means[row], means);
    }
  }

  private static void addMultiple(double[] sums, double weight, double[] values) {
    for (int index = 0; index < sums.length; index++) {
      sums[index] += weight * values[index];
    }
  }

  /** The same tally, had some parities been read with the other sign. */
  public ParityTally negating(Predicate<Parity> negated) {
    ParityTally copy = new ParityTally(reference, parities);
    int[] signs = parities.stream().mapToInt(parity -> negated.test(parity) ? -1 : 1).toArray();
    for (int row = 0; row < signs.length; row++) {
      copy.sums[row] = signs[row] * sums[row];
      copy.weightedSums[row] = signs[row] * weightedSums[row];
      for (int column = 0; column <= row; column++) {
        copy.weightedProducts[row][column] =
            signs[row] * signs[column] * weightedProducts[row][column];
      }
    }
    copy.weightSquares = weightSquares;
    copy.trend.append(trend);
    copy.shots = shots;
    copy.instances = instances;
    return copy;
  }

  public int reference() {
    return reference;
  }

  public List<Parity> parities() {
    return parities;
  }

  public int instances() {
    return instances;
  }

  public double mean(int parity) {
    return sums[parity] / shots;
  }

  /** From the scatter between instances, and never less than shot noise. */
  public double standardError(int parity) {
    return Math.sqrt(Math.max(scatter(parity, parity), shotVariance(mean(parity))));
  }

  /** The standard deviation between instances, beyond their shot noise. */
  public double spreadOfInstances(int parity) {
    return Math.sqrt(instances * Math.max(0, scatter(parity, parity) - shotVariance(mean(parity))));
  }

  /** The chance that shot noise alone would make the instances scatter as much. */
  public double pValueOfScatter(int parity) {
    double ratio = scatter(parity, parity) / shotVariance(mean(parity));
    return ratio <= 1 ? 1 : Tails.chiSquared((instances - 1) * ratio, instances - 1);
  }

  /** The mean square of the instances' true means. */
  double meanSquare(int parity) {
    return Math.min(
        1,
        Math.pow(mean(parity), 2) + (1 - 1.0 / instances) * Math.pow(spreadOfInstances(parity), 2));
  }

  /** The variance of a mean if the same instances were run again. */
  double shotNoiseWithinInstances(int parity) {
    return shotVariance(Math.sqrt(meanSquare(parity)));
  }

  /** Not a number if the instances do not differ in both. */
  double correlationWithTime() {
    return instances > 2 && trend.getTotalSumSquares() > 1e-18 ? trend.getR() : Double.NaN;
  }

  double varianceOfOneFailure() {
    return Math.max(4 / shots, 1e-6) / shots;
  }

  public double shots() {
    return shots;
  }

  /**
   * The variance of a mean from shot noise. A parity that never failed still has the variance of
   * one failure, and the fixed floor keeps the weights of a fit within what doubles can resolve.
   */
  double shotVariance(double mean) {
    return Math.max(1 - mean * mean, Math.max(4 / shots, 1e-4)) / shots;
  }

  /** The covariance of two means as the instances show it, shot noise included. */
  double scatter(int first, int second) {
    if (instances < 2) {
      return 0;
    }
    double deviations =
        weightedProducts[Math.max(first, second)][Math.min(first, second)]
            - mean(first) * weightedSums[second]
            - mean(second) * weightedSums[first]
            + mean(first) * mean(second) * weightSquares;
    return deviations / (shots * shots - weightSquares);
  }
}
