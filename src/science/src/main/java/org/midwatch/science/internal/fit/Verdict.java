package org.midwatch.science.internal.fit;

import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/**
 * One test of whether the data fit the model.
 *
 * @param widening what errors are multiplied by if the test fails
 */
public record Verdict(Kind kind, double pValue, double widening) {
  // Strict, because a whole device has hundreds of sites every night.
  private static final double LEVEL = 1e-4;

  /** What was looked at. */
  public enum Kind {
    /** Whether one set of fidelities explains every parity of every circuit. */
    RESIDUALS,
    /** Whether circuits that ran late did as well as those that ran early. */
    TREND
  }

  public boolean fails() {
    return pValue < LEVEL;
  }

  /** Correlates each instance's mean parity with its place in the run, circuit by circuit. */
  static Optional<Verdict> ofTrend(List<ParityTally> tallies) {
    double sum = 0;
    int freedom = 0;
    for (ParityTally tally : tallies) {
      double correlation = tally.correlationWithTime();
      if (Double.isFinite(correlation)) {
        // In a shuffled run, this correlation has a variance of exactly 1 / (instances - 1).
        sum += correlation * (tally.instances() - 1);
        freedom += tally.instances() - 1;
      }
    }
    if (freedom == 0) {
      return Optional.empty();
    }
    double score = Math.abs(sum) / Math.sqrt(freedom);
    // A steady trend of this score spreads the true value by as many standard errors.
    return Optional.of(
        new Verdict(Kind.TREND, Erf.erfc(score / Math.sqrt(2)), Math.hypot(1, score)));
  }
}
