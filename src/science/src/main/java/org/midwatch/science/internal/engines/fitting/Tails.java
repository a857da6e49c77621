package org.midwatch.science.internal.engines.fitting;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;

/** Upper tails of distributions, and the widening of an error that few samples give. */
public final class Tails {
  private static final Map<Integer, Double> AT_THREE_ERRORS = new ConcurrentHashMap<>();

  private Tails() {}

  public static double normal(double score) {
    return Erf.erfc(score / Math.sqrt(2)) / 2;
  }

  public static double student(double score, double freedom) {
    return new TDistribution(null, freedom).cumulativeProbability(-score);
  }

  public static double chiSquared(double value, double freedom) {
    return Gamma.regularizedGammaQ(freedom / 2, value / 2);
  }

  /** About t over z at two standard errors, from 5 to 20 degrees of freedom. */
  public static double studentAtTwoErrors(double freedom) {
    return 1 + 1.5 / freedom;
  }

  /** t over z at three standard errors. */
  static double studentAtThreeErrors(int freedom) {
    return AT_THREE_ERRORS.computeIfAbsent(
        freedom,
        key -> new TDistribution(null, key).inverseCumulativeProbability(1 - normal(3)) / 3);
  }
}
