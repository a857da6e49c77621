package org.midwatch.internal.drift;

import java.util.Arrays;
import org.midwatch.internal.statistics.Median;

/**
 * The centre and spread of numbers among which a few may be outliers.
 *
 * @param freedom what the variance is worth, in degrees of freedom
 */
record RobustSummary(int size, double centre, double variance, double freedom) {
  private static final double DEVIATIONS_PER_SIGMA = 1.4826;
  private static final double CLIP = 3;
  private static final double CENTRE_CLIP = 1.5;
  private static final int CENTRE_STEPS = 3;
  // Fewer values give too poor a scale to clip by, so their centre is their median.
  private static final int MIN_FOR_HUBER = 15;
  // Against the mean's, for normal scatter. The median's is 1.57.
  private static final double VARIANCE_OF_CENTRE = 1.1;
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
        values.length < MIN_FOR_HUBER ? median : centre(values, median, clip * CENTRE_CLIP / CLIP),
        clip > 0 ? squares / (values.length - 1) : ofRounding(deviations),
        EFFICIENCY * (values.length - 1));
  }

  /** In units of one reading's variance. */
  double varianceOfCentre() {
    return (size < MIN_FOR_HUBER ? Math.PI / 2 : VARIANCE_OF_CENTRE) / size;
  }

  /**
   * Huber's estimate: nearly as precise as the mean, and as little moved by outliers as the median.
   */
  private static double centre(double[] values, double median, double clip) {
    double centre = median;
    for (int step = 0; step < CENTRE_STEPS; step++) {
      double sum = 0;
      for (double value : values) {
        sum += Math.max(-clip, Math.min(clip, value - centre));
      }
      centre += sum / values.length;
    }
    return centre;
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
