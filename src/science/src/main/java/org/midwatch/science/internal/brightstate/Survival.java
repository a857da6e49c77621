package org.midwatch.science.internal.brightstate;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.special.Gamma;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/**
 * The share of survivors after m measurements, (1 + s + (2 - 4s) exp(-3γm)) / 3, after Gaebler et
 * al., Phys. Rev. A 104, 062440. As in Quantinuum's own analysis, the fit has no weights, and keeps
 * the SPAM error s and the scattering rate γ between 0 and 1.
 */
final class Survival {
  private static final double ERROR_PER_SCATTERING = 5.0 / 6;
  private static final double SLOWEST_RATE = 1e-12;
  private static final double SEARCH_STEP = 1.25;
  // Beyond this, the error bar comes from a part of the curve that has gone flat.
  private static final double MOST_DECAY_IN_ONE_ERROR = 0.5;

  /** The best curve, with the standard error of its rate. */
  record Fit(double spam, double rate, double rateError, OptionalDouble pValue) {
    Finding.Estimate crosstalkError() {
      return new Finding.Estimate(ERROR_PER_SCATTERING * rate, ERROR_PER_SCATTERING * rateError);
    }
  }

  private record Count(int measurements, long shots, long survived) {
    double share() {
      return (double) survived / shots;
    }

    /** Binomial, and above 0 even if no shot should fail. */
    double variance(double expected) {
      return Math.max(expected * (1 - expected), 0.5 / shots) / shots;
    }
  }

  private final Map<Integer, Count> counts = new TreeMap<>();

  void add(int measurements, long shots, long survived) {
    counts.merge(
        measurements,
        new Count(measurements, shots, survived),
        (old, more) -> new Count(measurements, old.shots() + shots, old.survived() + survived));
  }

  Optional<Fit> fit() {
    if (counts.size() < 2) {
      return Optional.empty();
    }
    double rate = bestRate();
    double spam = bestSpam(rate);
    double error = rateError(spam, rate);
    int second = counts.keySet().stream().skip(1).findFirst().orElseThrow();
    return 3 * error * second < MOST_DECAY_IN_ONE_ERROR
        ? Optional.of(new Fit(spam, rate, error, pValue(spam, rate)))
        : Optional.empty();
  }

  /** Scaled to decay as (1 - 2s) exp(-3γm). */
  Figure.Curve curve(String label, Optional<Fit> fit) {
    double spam = fit.map(Fit::spam).orElse(0.0);
    return new Figure.Curve(
        label,
        counts.values().stream()
            .map(
                count ->
                    new Figure.Point(
                        count.measurements(),
                        (3 * count.share() - 1 - spam) / 2,
                        1.5 * Math.sqrt(count.variance(count.share())),
                        true))
            .toList(),
        fit.map(found -> new Figure.Exponential(1 - 2 * spam, Math.exp(-3 * found.rate()))));
  }

  // Rates span many decades, so a coarse scan finds the valley first.
  private double bestRate() {
    double coarse =
        DoubleStream.iterate(1, rate -> rate > SLOWEST_RATE, rate -> rate / SEARCH_STEP)
            .boxed()
            .min(Comparator.comparingDouble(this::misfit))
            .orElseThrow();
    return misfit(0) <= misfit(coarse)
        ? 0
        : new BrentOptimizer(1e-9, SLOWEST_RATE / 1000)
            .optimize(
                new MaxEval(1000),
                GoalType.MINIMIZE,
                new UnivariateObjectiveFunction(this::misfit),
                new SearchInterval(coarse / SEARCH_STEP, Math.min(1, coarse * SEARCH_STEP), coarse))
            .getPoint();
  }

  /** The model is linear in s. */
  private double bestSpam(double rate) {
    double spam =
        sum(count -> bySpam(count, rate) * (count.share() - expected(count, 0, rate)))
            / sum(count -> Math.pow(bySpam(count, rate), 2));
    return Math.max(0, Math.min(1, spam));
  }

  private double misfit(double rate) {
    double spam = bestSpam(rate);
    return sum(count -> Math.pow(count.share() - expected(count, spam, rate), 2));
  }

  /**
   * Carries binomial noise through the fit. The bounds are ignored here, so that a rate which is
   * held at 0 keeps an honest error.
   */
  private double rateError(double spam, double rate) {
    ToDoubleFunction<Count> byRate =
        count -> -count.measurements() * (2 - 4 * spam) * decay(count, rate);
    double overlap =
        sum(count -> byRate.applyAsDouble(count) * bySpam(count, rate))
            / sum(count -> Math.pow(bySpam(count, rate), 2));
    ToDoubleFunction<Count> leverage =
        count -> Math.pow(byRate.applyAsDouble(count) - overlap * bySpam(count, rate), 2);
    return Math.sqrt(
            sum(
                count ->
                    leverage.applyAsDouble(count) * count.variance(expected(count, spam, rate))))
        / sum(leverage);
  }

  // Under the fit, each share is given at least the variance that it shows itself, since a few
  // failures where almost none are expected are far likelier than a normal tail says.
  private OptionalDouble pValue(double spam, double rate) {
    double chiSquared =
        sum(
            count ->
                Math.pow(count.share() - expected(count, spam, rate), 2)
                    / Math.max(
                        count.variance(expected(count, spam, rate)),
                        count.variance(count.share())));
    return counts.size() > 2
        ? OptionalDouble.of(Gamma.regularizedGammaQ((counts.size() - 2) / 2.0, chiSquared / 2))
        : OptionalDouble.empty();
  }

  private double sum(ToDoubleFunction<Count> term) {
    return counts.values().stream().mapToDouble(term).sum();
  }

  private static double expected(Count count, double spam, double rate) {
    return (1 + 2 * decay(count, rate)) / 3 + spam * bySpam(count, rate);
  }

  private static double bySpam(Count count, double rate) {
    return (1 - 4 * decay(count, rate)) / 3;
  }

  private static double decay(Count count, double rate) {
    return Math.exp(-3 * rate * count.measurements());
  }
}
