package org.midwatch.science.internal.protocols.tomography;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.midwatch.science.result.Finding;

/** Something computed from the counts, and the same from each of many resamplings of them. */
record Bootstrap<T>(T found, List<T> draws) {
  private static final int DRAWS = 200;

  /** The same counts always give the same error bars. */
  static Bootstrap<TomographyCounts> of(TomographyCounts counts) {
    RandomGenerator random = new Well19937c(0);
    return new Bootstrap<>(
        counts, IntStream.range(0, DRAWS).mapToObj(draw -> counts.resampled(random)).toList());
  }

  <U> Bootstrap<U> map(Function<T, U> step) {
    return new Bootstrap<>(step.apply(found), draws.stream().map(step).toList());
  }

  /** Joins the results of each draw with those of the same draw in another. */
  <U, V> Bootstrap<V> with(Bootstrap<U> other, BiFunction<T, U, V> step) {
    return new Bootstrap<>(
        step.apply(found, other.found),
        IntStream.range(0, DRAWS)
            .mapToObj(draw -> step.apply(draws.get(draw), other.draws.get(draw)))
            .toList());
  }

  Finding.Estimate estimate(ToDoubleFunction<T> quantity) {
    return new Finding.Estimate(
        quantity.applyAsDouble(found), scatter(quantity).getStandardDeviation());
  }

  /**
   * For a sum of squares, to which noise adds as much again in each draw as it did in the data. A
   * square that comes out low also scatters less, so its error bar is widened by twice that bias.
   */
  Finding.Estimate unbiased(ToDoubleFunction<T> quantity) {
    SummaryStatistics scatter = scatter(quantity);
    double value = quantity.applyAsDouble(found);
    double bias = scatter.getMean() - value;
    return new Finding.Estimate(value - bias, scatter.getStandardDeviation() + 2 * Math.abs(bias));
  }

  private SummaryStatistics scatter(ToDoubleFunction<T> quantity) {
    SummaryStatistics scatter = new SummaryStatistics();
    draws.forEach(draw -> scatter.addValue(quantity.applyAsDouble(draw)));
    return scatter;
  }
}
