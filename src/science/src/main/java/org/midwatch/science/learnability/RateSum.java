package org.midwatch.science.learnability;

import java.util.Arrays;

/** A sum of distinct error rates, which is a linear function of the fidelities. */
public final class RateSum implements Quantity {
  private final double[] weights;

  RateSum(double[] weights) {
    this.weights = weights;
  }

  @Override
  public double value(double[] fidelities) {
    double sum = 0;
    for (int edge = 0; edge < weights.length; edge++) {
      sum += weights[edge] * fidelities[edge];
    }
    return sum;
  }

  @Override
  public double[] gradient(double[] fidelities) {
    double[] gradient = new double[weights.length];
    Arrays.setAll(gradient, edge -> weights[edge] * fidelities[edge]);
    return gradient;
  }

  @Override
  public double ceiling() {
    return 1;
  }

  public RateSum dividedBy(int count) {
    return new RateSum(Arrays.stream(weights).map(weight -> weight / count).toArray());
  }
}
