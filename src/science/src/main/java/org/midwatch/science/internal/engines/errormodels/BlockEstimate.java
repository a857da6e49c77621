package org.midwatch.science.internal.engines.errormodels;

/**
 * A value with each block of shots' first-order share in its error. Sums of such values keep their
 * covariance, and noise that drifts from block to block widens the error.
 */
final class BlockEstimate {
  private final double value;
  private final double[] shares;

  BlockEstimate(double value, double[] shares) {
    this.value = value;
    this.shares = shares;
  }

  double value() {
    return value;
  }

  static BlockEstimate exact(double value, int blocks) {
    return new BlockEstimate(value, new double[blocks]);
  }

  BlockEstimate plus(double factor, BlockEstimate other) {
    double[] sum = shares.clone();
    for (int block = 0; block < sum.length; block++) {
      sum[block] += factor * other.shares[block];
    }
    return new BlockEstimate(value + factor * other.value, sum);
  }

  BlockEstimate times(double factor) {
    return exact(0, shares.length).plus(factor, this);
  }

  /** This attenuation as a chance. */
  BlockEstimate toProbability() {
    return new BlockEstimate(Attenuation.toProbability(value), times(Math.exp(-value) / 2).shares);
  }

  double variance() {
    if (shares.length < 2) {
      return Double.POSITIVE_INFINITY;
    }
    double squares = 0;
    for (double share : shares) {
      squares += share * share;
    }
    return squares * shares.length / (shares.length - 1);
  }
}
