package org.midwatch.science.learnability;

/** A function of the fidelities, which are indexed by the edges of a {@link PatternGraph}. */
public sealed interface Quantity permits Chain, RateSum {
  double value(double[] fidelities);

  /** The derivatives by the logarithm of each fidelity. */
  double[] gradient(double[] fidelities);

  /** The most that it can physically be. The least is always 0. */
  double ceiling();
}
