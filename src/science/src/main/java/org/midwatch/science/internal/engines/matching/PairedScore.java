package org.midwatch.science.internal.engines.matching;

import java.util.BitSet;

/** The mistakes of a prior and of a candidate model on the same shots, by who made them. */
public record PairedScore(int shots, int onlyPrior, int onlyCandidate, int both) {
  public static PairedScore of(BitSet priorMistakes, BitSet candidateMistakes, int shots) {
    int both = (int) priorMistakes.stream().filter(candidateMistakes::get).count();
    return new PairedScore(
        shots, priorMistakes.cardinality() - both, candidateMistakes.cardinality() - both, both);
  }

  public int priorMistakes() {
    return onlyPrior + both;
  }

  public int candidateMistakes() {
    return onlyCandidate + both;
  }

  /**
   * The share of the prior's mistakes that the candidate saves. It needs the prior to make some.
   */
  public double gain() {
    return (double) (onlyPrior - onlyCandidate) / priorMistakes();
  }

  /**
   * The error of that ratio, which comes from the shots on which the models differ. Each of those
   * two counts is taken one higher, so that a handful of mistakes does not look exact.
   */
  public double gainStderr() {
    double ratio = (candidateMistakes() + 1.0) / (priorMistakes() + 1.0);
    double variance =
        (onlyPrior + 1) * ratio * ratio + (onlyCandidate + 1) + both * (1 - ratio) * (1 - ratio);
    return Math.sqrt(variance) / priorMistakes();
  }
}
