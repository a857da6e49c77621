package org.midwatch.science.internal.protocols.instrument;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.midwatch.science.result.Finding;

/**
 * A quantity from all the data, and from the data less each group of circuits in turn. Whole
 * circuits are left out, so the errors hold although points share shots and twirls differ.
 */
record Jackknife<T>(T whole, List<T> lessOne) {
  // The share of a normal distribution that lies below three standard deviations.
  private static final double THREE_ERRORS = 0.99865;
  private static final Map<Integer, Double> WIDENINGS = new ConcurrentHashMap<>();

  static Jackknife<OutcomeCounts> of(Collection<OutcomeCounts> groups) {
    OutcomeCounts all = groups.stream().reduce((sum, group) -> sum.plus(1, group)).orElseThrow();
    return new Jackknife<>(all, groups.stream().map(group -> all.plus(-1, group)).toList());
  }

  <R> Jackknife<R> map(Function<T, R> function) {
    return new Jackknife<>(function.apply(whole), lessOne.stream().map(function).toList());
  }

  /**
   * With an error of at least {@code floor}, since events that were never seen have no scatter. The
   * scatter of few groups is itself uncertain, so it is widened to keep three errors as rare as
   * they seem.
   */
  Finding.Estimate estimate(ToDoubleFunction<T> quantity, double floor) {
    return new Finding.Estimate(
        quantity.applyAsDouble(whole),
        Math.max(floor, widening(lessOne.size()) * scatter(quantity)));
  }

  double scatter(ToDoubleFunction<T> quantity) {
    double[] values = lessOne.stream().mapToDouble(quantity).toArray();
    return Math.sqrt((values.length - 1) * StatUtils.populationVariance(values));
  }

  private static double widening(int groups) {
    return WIDENINGS.computeIfAbsent(
        groups,
        count -> new TDistribution(null, count - 1).inverseCumulativeProbability(THREE_ERRORS) / 3);
  }
}
