package org.midwatch.science.internal.protocols.instrument;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.science.internal.engines.fitting.Resampled;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;

/**
 * The fit of A μ^j to the chance that the first j outcomes are all zero (the paper's theorem 3).
 */
final class SurvivalFit {
  private static final int FEWEST_SURVIVORS = 20;
  private static final double TOLERATED_BIAS = 0.1;
  private static final double SIGNIFICANT = 4.5;

  private final Resampled<OutcomeCounts> counts;
  private final OutcomeCounts all;
  private final int first;

  SurvivalFit(Resampled<OutcomeCounts> counts) {
    this.counts = counts;
    all = counts.whole();
    int start = 1;
    while (start < all.rounds() / 2
        && all.survivors(start + 1) >= FEWEST_SURVIVORS
        && isBiased(start)) {
      start++;
    }
    first = start;
  }

  /** 1 - μ; empty if too few shots survive. */
  Optional<Finding.Estimate> errorRate() {
    return all.survivors(first) < FEWEST_SURVIVORS
        ? Optional.empty()
        : Optional.of(counts.estimate(this::rateIn, resolution()));
  }

  double rateIn(OutcomeCounts part) {
    return part.failureRate(first, part.rounds());
  }

  /**
   * What one more error would add to the rate, or else the most that the preparation may bias it.
   */
  double resolution() {
    double trials = all.trials(first, all.rounds());
    return Math.max(1 / trials, TOLERATED_BIAS * Math.sqrt(rateIn(all) / trials));
  }

  /** Whether the rate of failure is clearly different in the later rounds. */
  boolean isNotExponential() {
    int end = all.rounds();
    double failures = all.survivors(first) - all.survivors(end);
    int middle =
        IntStream.rangeClosed(first + 1, end)
            .filter(length -> all.survivors(length) - all.survivors(end) <= failures / 2)
            .findFirst()
            .orElseThrow();
    if (all.survivors(middle) - all.survivors(end) < FEWEST_SURVIVORS) {
      return false;
    }
    // With few groups the jackknife's error is itself uncertain, so shot noise is its floor.
    double rate = all.failureRate(first, end);
    double shotNoise =
        Math.sqrt(rate * (1 / all.trials(first, middle) + 1 / all.trials(middle, end)));
    Finding.Estimate change =
        counts.estimate(
            part -> part.failureRate(middle, end) - part.failureRate(first, middle), shotNoise);
    return Math.abs(change.value()) > SIGNIFICANT * change.standardError();
  }

  Figure figure() {
    List<Figure.Point> points = new ArrayList<>();
    Optional<Double> base = errorRate().map(rate -> 1 - rate.value()).filter(rest -> rest > 0);
    for (int length = 1; length <= all.rounds(); length++) {
      int now = length;
      Finding.Estimate share = counts.estimate(part -> part.survivors(now) / part.survivors(0), 0);
      points.add(
          new Figure.Point(
              length, share.value(), share.standardError(), base.isPresent() && length >= first));
    }
    return new Figure.Decays(
        "Survival",
        "The share of shots whose outcomes have all been right so far. The points share their"
            + " shots, so they wander together; the error bar of the rate allows for that. Hollow"
            + " points still show the preparation, and are not fitted.",
        "measurements",
        List.of(new Figure.Curve("no error so far", points, base.map(this::curve))));
  }

  /** The one that gives the fitted points their sum. */
  private Figure.Exponential curve(double base) {
    double sum =
        IntStream.range(first, all.rounds()).mapToDouble(length -> Math.pow(base, length)).sum();
    return new Figure.Exponential(all.trials(first, all.rounds()) / all.survivors(0) / sum, base);
  }

  // The other eigenvalues are below the error rate. Their part starts no larger than the chance of
  // a wrong first outcome, and counts by the first round's share of the trials.
  private boolean isBiased(int start) {
    double trials = all.trials(start, all.rounds());
    double rate = all.failureRate(start, all.rounds());
    double bias =
        (1 - all.survivors(1) / all.survivors(0))
            * Math.pow(rate, start)
            * all.survivors(start)
            / trials;
    return bias > TOLERATED_BIAS * Math.sqrt(rate * (1 - rate) / trials);
  }
}
