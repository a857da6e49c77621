package org.midwatch.science.internal.engines.gauge;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.RateSum;
import org.midwatch.science.result.NoiseModel;

/**
 * The noise at the centre of the physical gauges, made into a true distribution. Shot noise leaves
 * some rates below zero. Raising only those would move well-known cycles by many standard errors,
 * so all the rates move together, in the way that costs the fit least and keeps the error rate.
 */
final class CentralModel {
  private static final int MOST_SWEEPS = 300;
  // Beyond this many rates their covariance is too large to hold, and the last step alone is taken.
  private static final int MOST_RATES = 1024;
  private static final double NEGLIGIBLE = 1e-9;
  // As a share of the error rate.
  private static final double CONVERGED = 1e-5;

  private final PatternGraph graph;
  private final HeadlineRate headline;
  private final double[] rates;

  CentralModel(GaugeOrbit orbit, PhysicalRegion region, HeadlineRate headline) {
    graph = orbit.graph();
    this.headline = headline;
    double[] fidelities = orbit.fidelities(region.centre());
    rates = graph.rates(fidelities);
    if (rates.length <= MOST_RATES) {
      raiseNegativeRates(
          sum -> orbit.covarianceOfRates(sum, fidelities, region.width() / graph.patternCount()));
    }
  }

  NoiseModel withSpam(List<Double> spamFlips) {
    return new NoiseModel(
        "central",
        "the middle of the gauges in which no error rate is negative",
        IntStream.range(0, graph.gadgets().size()).mapToObj(this::noisy).toList(),
        spamFlips);
  }

  /** Hildreth's method: each condition in turn multipliers along its covariance until it is met. */
  private void raiseNegativeRates(Function<RateSum, double[]> covarianceWith) {
    double total = counted(rates);
    double[] withTotal = covarianceWith.apply(headline.errorRate());
    Map<Integer, double[]> withRate = new HashMap<>();
    double[] multipliers = new double[rates.length];
    double moved = Double.POSITIVE_INFINITY;
    for (int sweep = 0; sweep < MOST_SWEEPS && moved > CONVERGED * Math.abs(total); sweep++) {
      moved = 0;
      for (int error = 0; error < rates.length; error++) {
        if (rates[error] < 0 || multipliers[error] > 0) {
          double[] direction =
              withRate.computeIfAbsent(
                  error,
                  key -> keepingTotal(covarianceWith.apply(graph.rateSum(Set.of(key))), withTotal));
          double step =
              direction[error] > 0
                  ? Math.max(-multipliers[error], -rates[error] / direction[error])
                  : 0;
          multipliers[error] += step;
          moved += Math.abs(step * direction[error]);
          for (int other = 0; other < rates.length; other++) {
            rates[other] += step * direction[other];
          }
        }
      }
    }
  }

  /** A total that is not above zero cannot be kept. */
  private double[] keepingTotal(double[] direction, double[] withTotal) {
    double share =
        counted(rates) > 0 && counted(withTotal) > 0 ? counted(direction) / counted(withTotal) : 0;
    Arrays.setAll(direction, error -> direction[error] - share * withTotal[error]);
    return direction;
  }

  private double counted(double[] byError) {
    return IntStream.range(0, byError.length)
        .filter(this::isCounted)
        .mapToDouble(error -> byError[error])
        .sum();
  }

  private boolean isCounted(int error) {
    return !headline.excluded().contains(error % graph.perGadget());
  }

  private NoiseModel.NoisyGadget noisy(int member) {
    Gadget gadget = graph.gadgets().get(member);
    double[] own =
        Arrays.copyOfRange(rates, member * graph.perGadget(), (member + 1) * graph.perGadget());
    double cut =
        cutThatKeepsTheSum(
            IntStream.range(0, own.length)
                .filter(this::isCounted)
                .mapToDouble(error -> own[error])
                .sorted()
                .toArray());
    Arrays.setAll(own, error -> Math.max(0, isCounted(error) ? own[error] - cut : own[error]));
    double excess = Math.max(1, Arrays.stream(own).skip(1).sum());
    SortedMap<String, Double> byLabel = new TreeMap<>();
    IntStream.range(1, own.length)
        .filter(error -> own[error] > NEGLIGIBLE)
        .forEach(error -> byLabel.put(gadget.labels().name(error), own[error] / excess));
    return new NoiseModel.NoisyGadget(gadget.name(), gadget.source(), byLabel);
  }

  /** What to take from each of the other rates, if those that are still negative are to be zero. */
  private static double cutThatKeepsTheSum(double[] rising) {
    double deficit = 0;
    for (int index = 0; index < rising.length; index++) {
      double cut = deficit / (rising.length - index);
      if (rising[index] >= cut) {
        return cut;
      }
      deficit -= rising[index];
    }
    return Double.POSITIVE_INFINITY;
  }
}
