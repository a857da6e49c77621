package org.midwatch.science.internal.protocols.syndromes;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.midwatch.science.result.Finding;

/**
 * A quantity from all the shots, and from the shots less each block of consecutive ones. Blocks may
 * differ in size, so each is weighted by its share of the shots.
 */
final class BlockJackknife {
  // The share of a normal distribution that lies below three standard deviations.
  private static final double THREE_ERRORS = 0.99865;
  private static final Map<Integer, Double> WIDENINGS = new ConcurrentHashMap<>();

  private final double[] shares;
  // The last is from all the shots.
  private final double[] values;

  private BlockJackknife(double[] shares, double[] values) {
    this.shares = shares;
    this.values = values;
  }

  /** The mean over shots of something whose sum in each block is given. */
  static BlockJackknife mean(double[] sums, double[] shares, int shots) {
    double total = Arrays.stream(sums).sum();
    double[] values = new double[sums.length + 1];
    for (int block = 0; block < sums.length; block++) {
      values[block] = (total - sums[block]) / (shots * (1 - shares[block]));
    }
    values[sums.length] = total / shots;
    return new BlockJackknife(shares, values);
  }

  /** Empty if there are none. */
  static Optional<BlockJackknife> average(List<BlockJackknife> all) {
    return all.stream()
        .reduce((sum, next) -> sum.with(next, Double::sum))
        .map(sum -> sum.map(value -> value / all.size()));
  }

  BlockJackknife map(DoubleUnaryOperator function) {
    return with(this, (value, same) -> function.applyAsDouble(value));
  }

  BlockJackknife with(BlockJackknife other, DoubleBinaryOperator function) {
    double[] combined = new double[values.length];
    Arrays.setAll(combined, at -> function.applyAsDouble(values[at], other.values[at]));
    return new BlockJackknife(shares, combined);
  }

  boolean isFinite() {
    return Arrays.stream(values).allMatch(Double::isFinite);
  }

  double whole() {
    return values[shares.length];
  }

  /**
   * Corrected for bias. The scatter of few blocks is itself uncertain, so the error is widened to
   * keep three errors as rare as they seem.
   *
   * @param floor the least error, since what was never seen has no scatter
   */
  Finding.Estimate estimate(double floor) {
    int blocks = shares.length;
    double corrected = whole();
    for (int block = 0; block < blocks; block++) {
      corrected += (1 - shares[block]) * (whole() - values[block]);
    }
    double variance = 0;
    for (int block = 0; block < blocks; block++) {
      double others = 1 / shares[block] - 1;
      double deviation = whole() + others * (whole() - values[block]) - corrected;
      variance += deviation * deviation / others / blocks;
    }
    double widening =
        WIDENINGS.computeIfAbsent(
            blocks,
            count ->
                new TDistribution(null, count - 1).inverseCumulativeProbability(THREE_ERRORS) / 3);
    return new Finding.Estimate(corrected, Math.max(floor, widening * Math.sqrt(variance)));
  }
}
