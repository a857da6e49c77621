package org.midwatch.science.internal.engines.gauge;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.RateSum;
import org.midwatch.science.result.Finding.Estimate;

/**
 * The conditions for a gauge to be physical: no error rate that depends on it is negative, within
 * noise. Learnable rates are left alone, because they can fit slightly negative in every gauge.
 */
final class PositivityConstraints {
  /** One condition, linearised: {@code value + slopes step} should not be negative. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Bound(double value, double[] slopes, double standardError) {}

  private record SpamLimit(int pattern, double sign, double offset, double standardError) {}

  // The chance, were all the rates zero, that noise takes any of them past its slack.
  private static final double CHANCE_PAST_SLACK = 0.25;

  private final GaugeOrbit orbit;
  private final PatternGraph graph;
  private final List<Integer> patterns;
  // For each pattern, the power of its gauge in each fidelity.
  private final double[][] cutSigns;
  private final Map<Integer, Double> errorOfRate = new TreeMap<>();
  private final List<SpamLimit> spamLimits = new ArrayList<>();

  PositivityConstraints(
      GaugeOrbit orbit, double[] about, IntFunction<Optional<Estimate>> spamFactor) {
    this.orbit = orbit;
    graph = orbit.graph();
    List<Integer> cuts = graph.gaugePatterns();
    patterns =
        IntStream.range(1, graph.patternCount())
            .filter(pattern -> cuts.contains(pattern) || graph.needsOpenPaths(pattern))
            .boxed()
            .toList();
    cutSigns = new double[patterns.size()][graph.edgeCount()];
    for (int axis = 0; axis < patterns.size(); axis++) {
      double[] signs = cutSigns[axis];
      graph.cut(patterns.get(axis)).exponents().forEach((edge, sign) -> signs[edge] = sign);
    }
    double[] fidelities = orbit.fidelities(about);
    for (int error = 0; error < graph.edgeCount(); error++) {
      RateSum rate = graph.rateSum(Set.of(error));
      if (!graph.isLearnable(rate)) {
        errorOfRate.put(error, orbit.standardError(rate, fidelities));
      }
    }
    // A pattern that no cycle passes can hide any amount of error, unless SPAM is physical too.
    for (int pattern : patterns.stream().filter(graph::needsOpenPaths).toList()) {
      double noise = orbit.standardErrorOfGauge(pattern);
      spamLimits.add(new SpamLimit(pattern, 1, 0, noise));
      Estimate spam = spamFactor.apply(pattern).orElse(null);
      if (spam != null) {
        double error = noise + spam.standardError() / spam.value();
        spamLimits.add(new SpamLimit(pattern, -1, -Math.log(spam.value()), error));
      }
    }
  }

  /** The patterns whose gauge is free: the coordinates of every step. */
  List<Integer> patterns() {
    return patterns;
  }

  /** How many standard errors below zero a rate may fit. */
  double usualSlack() {
    return -new NormalDistribution(null, 0, 1)
        .inverseCumulativeProbability(
            CHANCE_PAST_SLACK / Math.max(1, errorOfRate.size() + spamLimits.size()));
  }

  List<Bound> about(double[] gauge) {

    double[] fidelities = orbit.fidelities(gauge);
    double[] rates = graph.rates(fidelities);
    double[][] slopesByPattern = new double[cutSigns.length][];
    for (int axis = 0; axis < cutSigns.length; axis++) {
      slopesByPattern[axis] = graph.rates(MathArrays.ebeMultiply(cutSigns[axis], fidelities));
    }
    List<Bound> bounds = new ArrayList<>();
    errorOfRate.forEach(
        (error, noise) -> {
          double[] slopes = new double[slopesByPattern.length];
          Arrays.setAll(slopes, axis -> slopesByPattern[axis][error]);
          bounds.add(new Bound(rates[error], slopes, noise));
        });
    for (SpamLimit limit : spamLimits) {
      double[] slopes = new double[patterns.size()];
      slopes[patterns.indexOf(limit.pattern())] = limit.sign();
      double value = limit.offset() + limit.sign() * gauge[limit.pattern()];
      bounds.add(new Bound(value, slopes, limit.standardError()));
    }
    return bounds;
  }
}
