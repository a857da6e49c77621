package org.midwatch.science.internal.protocols.depumping;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.midwatch.science.internal.engines.fitting.LinearFit;
import org.midwatch.science.internal.engines.fitting.Minimum;
import org.midwatch.science.internal.engines.fitting.Tails;
import org.midwatch.science.internal.engines.parityfit.GoodnessOfFit;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/**
 * The share of survivors after m measurements, (1 + s + (2 - 4s) exp(-3γm)) / 3, after Gaebler et
 * al., Phys. Rev. A 104, 062440. As in Quantinuum's own analysis, the fit has no weights, and keeps
 * the SPAM error s and the scattering rate γ between 0 and 1.
 */
final class BrightStateSurvival {
  private static final double ERROR_PER_SCATTERING = 5.0 / 6;
  private static final double SLOWEST_RATE = 1e-12;
  private static final double SEARCH_STEP = 1.25;
  // Beyond this, the error bar comes from a part of the curve that has gone flat.
  private static final double MOST_DECAY_IN_ONE_ERROR = 0.5;

  // A poor fit that misses a share of survivors by more than this is not of scattering at all.
  private static final double LARGEST_MISS = 0.1;

  /**
   * The best curve.
   *
   * @param rateError from shot noise alone
   * @param widening above 1 if the counts stray from the curve by more than shot noise
   * @param largestMiss the furthest that a share of survivors lies from the curve
   */
  record Fit(
      double spam,
      double rate,
      double rateError,
      OptionalDouble pValue,
      double widening,
      double largestMiss) {
    Finding.Estimate crosstalkError() {
      double error = ERROR_PER_SCATTERING * rateError;
      return new Finding.Estimate(ERROR_PER_SCATTERING * rate, widening * error, error);
    }

    boolean isPoor() {
      return pValue.orElse(1) < GoodnessOfFit.LEVEL;
    }

    boolean missesTheCounts() {
      return isPoor() && largestMiss > LARGEST_MISS;
    }
  }

  private final Map<Integer, SurvivorCount> counts = new TreeMap<>();

  void add(SurvivorCount count) {
    counts.merge(count.measurements(), count, SurvivorCount::plus);
  }

  /** By rising number of measurements. */
  List<SurvivorCount> counts() {
    return List.copyOf(counts.values());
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
        ? Optional.of(tested(spam, rate, error))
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
    if (misfit(0) <= misfit(coarse)) {
      return 0;
    }
    double high = Math.min(1, coarse * SEARCH_STEP);
    return Minimum.of(this::misfit, coarse / SEARCH_STEP, coarse, high, SLOWEST_RATE / 1e3).point();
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
    LinearFit linear = new LinearFit(2);
    counts.values().forEach(count -> linear.add(slopes(count, spam, rate), 1, 0));
    double[] influence = linear.covarianceWith(1).orElse(new double[] {Double.NaN, Double.NaN});
    return Math.sqrt(
        sum(
            count ->
                Math.pow(LinearFit.dot(influence, slopes(count, spam, rate)), 2)
                    * count.variance(expected(count, spam, rate))));
  }

  private Fit tested(double spam, double rate, double error) {
    double chiSquared = chiSquared(spam, rate);
    int freedom = counts.size() - 2;
    OptionalDouble pValue =
        freedom > 0
            ? OptionalDouble.of(Tails.chiSquared(chiSquared, freedom))
            : OptionalDouble.empty();
    return new Fit(
        spam,
        rate,
        error,
        pValue,
        pValue.orElse(1) < GoodnessOfFit.LEVEL ? Math.sqrt(chiSquared / freedom) : 1,
        counts.values().stream()
            .mapToDouble(count -> Math.abs(count.share() - expected(count, spam, rate)))
            .max()
            .orElseThrow());
  }

  /**
   * The fit has no weights, so what a weighted step from it would remove is no sign of a misfit.
   */
  private double chiSquared(double spam, double rate) {
    LinearFit linear = new LinearFit(2);
    for (SurvivorCount count : counts.values()) {
      double expected = expected(count, spam, rate);
      // Each share is given at least the variance that it shows itself, since a few failures where
      // almost none are expected are far likelier than a normal tail says.
      double variance = Math.max(count.variance(expected), count.variance(count.share()));
      linear.add(slopes(count, spam, rate), 1 / variance, count.share() - expected);
    }
    return linear.chiSquared();
  }

  /** Of the expected share, by s and by γ. */
  private static double[] slopes(SurvivorCount count, double spam, double rate) {
    double byRate = -count.measurements() * (2 - 4 * spam) * decay(count, rate);
    return new double[] {bySpam(count, rate), byRate};
  }

  private double sum(ToDoubleFunction<SurvivorCount> term) {
    return counts.values().stream().mapToDouble(term).sum();
  }

  private static double expected(SurvivorCount count, double spam, double rate) {
    return (1 + 2 * decay(count, rate)) / 3 + spam * bySpam(count, rate);
  }

  private static double bySpam(SurvivorCount count, double rate) {
    return (1 - 4 * decay(count, rate)) / 3;
  }

  private static double decay(SurvivorCount count, double rate) {
    return Math.exp(-3 * rate * count.measurements());
  }
}
