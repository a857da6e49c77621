package org.midwatch.internal.drift;

import java.util.Arrays;
import org.midwatch.internal.statistics.Median;

/**
 * The centre and spread of numbers among which a few may be outliers.
 *
 * @param freedom what the variance is worth, in degrees of freedom
 */
record RobustSummary(int size, double median, double variance, double freedom) {
  private static final double DEVIATIONS_PER_SIGMA = 1.4826;
  private static final double CLIP = 3;
  private static final double EFFICIENCY = 0.75;

  /** The variance is of deviations clipped at three times the scale that their median gives. */
  static RobustSummary of(double[] values) {
    double median = Median.of(values);
    double[] deviations = new double[values.length];
    Arrays.setAll(deviations, index -> Math.abs(values[index] - median));
    double clip = CLIP * DEVIATIONS_PER_SIGMA * Median.of(deviations);
    double squares = 0;
    for (double deviation : deviations) {
      squares += Math.min(clip, deviation) * Math.min(clip, deviation);
    }
    return new RobustSummary(
        values.length,
        median,
        clip > 0 ? squares / (values.length - 1) : ofRounding(deviations),
        EFFICIENCY * (values.length - 1));
  }

  /** In units of one reading's variance. */
  double varianceOfMedian() {
    return Math.PI / 2 / size;
  }

  /**
   * Rounded values and rare counts are mostly equal, yet a move to the next value is nothing new.
   * It counts as two standard deviations, once it has been seen twice.
   */
  private static double ofRounding(double[] deviations) {
    double[] moves =
        Arrays.stream(deviations).filter(deviation -> deviation > 0).sorted().toArray();
    return moves.length < 2 ? 0 : moves[0] * moves[0] / 4;
  }
}
