package org.midwatch.science.internal.engines.parityfit;

import java.util.List;
import java.util.Optional;
import org.midwatch.science.internal.engines.fitting.Tails;

/**
 * One test of whether the data fit the model.
 *
 * @param widening what errors are multiplied by if the test fails
 */
public record GoodnessOfFit(Kind kind, double pValue, double widening) {
  /** Strict, because a whole device has hundreds of sites every night. */
  public static final double LEVEL = 1e-4;

  /** What was tested. */
  public enum Kind {
    /** Whether one set of fidelities explains every parity of every circuit. */
    RESIDUALS,
    /** Whether a circuit's late rounds did as well as its early ones, which leakage prevents. */
    AGEING,
    /** Whether circuits that ran late did as well as those that ran early. */
    TREND
  }

  public boolean fails() {
    return pValue < LEVEL;
  }

  /** Correlates each instance's mean parity with its place in the run, circuit by circuit. */
  static Optional<GoodnessOfFit> ofTrend(List<ParityTally> tallies) {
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
    return Optional.of(ofScore(Kind.TREND, sum / Math.sqrt(freedom)));
  }

  /** A steady slope of this many standard errors spreads the true value by about as many. */
  static GoodnessOfFit ofScore(Kind kind, double score) {
    return new GoodnessOfFit(kind, 2 * Tails.normal(Math.abs(score)), Math.hypot(1, score));
  }
}
