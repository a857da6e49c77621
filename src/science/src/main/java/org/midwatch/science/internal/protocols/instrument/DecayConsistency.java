package org.midwatch.science.internal.protocols.instrument;

import java.util.function.ToDoubleFunction;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.internal.engines.parityfit.GoodnessOfFit;

/**
 * Whether the fidelities imply the decay that was seen. The decay counts a shot until its first
 * error, and the fidelities count all of it, so they differ if an error has lasting effects, as
 * leakage has.
 *
 * @param excess the error rate that the fidelities imply, less the one seen
 */
record DecayConsistency(double excess, GoodnessOfFit test) {
  static DecayConsistency of(
      Resampled<OutcomeCounts> counts, SurvivalFit survival, JointLevels levels) {
    ToDoubleFunction<OutcomeCounts> excessIn =
        part -> 1 - GeneralisedFidelities.of(part, levels).decay() - survival.rateIn(part);
    double excess = excessIn.applyAsDouble(counts.whole());
    double score = excess / Math.max(survival.resolution(), counts.scatter(excessIn));
    double pValue = 2 * Tails.student(Math.abs(score), counts.resamples().size() - 1);
    return new DecayConsistency(excess, new GoodnessOfFit(GoodnessOfFit.Kind.RESIDUALS, pValue, 1));
  }

  /** How far off a rate may be for this reason. */
  double systematic() {
    return test.fails() ? Math.abs(excess) : 0;
  }
}
