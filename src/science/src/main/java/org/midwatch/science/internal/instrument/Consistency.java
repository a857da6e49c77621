package org.midwatch.science.internal.instrument;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.midwatch.science.internal.fit.Verdict;

/**
 * Whether the fidelities imply the decay that was seen. The decay counts a shot until its first
 * error, and the fidelities count all of it, so they differ if an error has lasting effects, as
 * leakage has.
 *
 * @param excess the error rate that the fidelities imply, less the one seen
 */
record Consistency(double excess, Verdict verdict) {
  static Consistency of(Jackknife<Counts> counts, Survival survival, Levels levels) {
    ToDoubleFunction<Counts> excessIn =
        part -> 1 - Fidelities.of(part, levels).decay() - survival.rateIn(part);
    double excess = excessIn.applyAsDouble(counts.whole());
    double score = excess / Math.max(survival.resolution(), counts.scatter(excessIn));
    double pValue =
        2 * new TDistribution(counts.lessOne().size() - 1).cumulativeProbability(-Math.abs(score));
    return new Consistency(excess, new Verdict(Verdict.Kind.RESIDUALS, pValue, 1));
  }

  /** How far off a rate may be for this reason. */
  double doubt() {
    return verdict.fails() ? Math.abs(excess) : 0;
  }
}
