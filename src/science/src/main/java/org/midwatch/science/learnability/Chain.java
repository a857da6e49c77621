package org.midwatch.science.learnability;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The product of some fidelities over the product of others. Its value is the geometric mean, the
 * root that undoes the number of factors.
 */
public record Chain(List<Integer> multiplied, List<Integer> divided) implements Quantity {
  public Chain {
    multiplied = List.copyOf(multiplied);
    divided = List.copyOf(divided);
  }

  public static Chain of(List<Integer> edges) {
    return new Chain(edges, List.of());
  }

  public int length() {
    return multiplied.size() + divided.size();
  }

  /** The power of each edge that does not cancel. */
  public SortedMap<Integer, Integer> exponents() {
    SortedMap<Integer, Integer> exponents = new TreeMap<>();
    multiplied.forEach(edge -> exponents.merge(edge, 1, Integer::sum));
    divided.forEach(edge -> exponents.merge(edge, -1, Integer::sum));
    exponents.values().removeIf(exponent -> exponent == 0);
    return exponents;
  }

  @Override
  public double value(double[] fidelities) {
    double logarithm = 0;
    for (Map.Entry<Integer, Integer> factor : exponents().entrySet()) {
      logarithm += factor.getValue() * Math.log(fidelities[factor.getKey()]);
    }
    return Math.exp(logarithm / length());
  }

  @Override
  public double[] gradient(double[] fidelities) {
    double perFactor = value(fidelities) / length();
    double[] gradient = new double[fidelities.length];
    exponents().forEach((edge, exponent) -> gradient[edge] = exponent * perFactor);
    return gradient;
  }

  @Override
  public double ceiling() {
    return divided.isEmpty() ? 1 : Double.POSITIVE_INFINITY;
  }
}
