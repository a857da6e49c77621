package org.midwatch.science.internal.protocols.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.fitting.ExponentialFit;
import org.midwatch.science.internal.engines.fitting.LinearFit;
import org.midwatch.science.result.Figure;

/**
 * The mean signals of one mix against depth, fitted to A (1 - r)^depth.
 *
 * <p>A deep circuit's signal is a product of many random factors, so a few circuits carry the mean,
 * and a sample that lacks them has both a low mean and a low scatter. The weights therefore come
 * from the fitted curve, and from the fastest growth of scatter that any depth shows.
 */
final class QirbDecay {
  private static final double CLEAR_SIGNAL = 4;
  // With fewer circuits than this, their scatter says too little about the error of their mean.
  private static final int FEWEST_CIRCUITS = 4;
  private static final int REWEIGHTINGS = 5;

  /** The circuits of one depth. */
  private record Step(int depth, int cell, int circuits, CircuitSignals.Mean mean) {
    boolean isFitted() {
      return circuits >= FEWEST_CIRCUITS;
    }

    boolean isClear() {
      return isFitted() && mean.value() > CLEAR_SIGNAL * Math.sqrt(mean.shotNoise());
    }

    /** The logarithm of the mean square over the squared mean, which each layer adds to. */
    double spread() {
      double square = Math.pow(mean.value(), 2) + (isClear() ? 0 : mean.variance());
      return Math.log1p(circuits * (mean.variance() - mean.shotNoise()) / square);
    }

    /** Circuits whose signals cancel show their scatter even though their mean is lost. */
    boolean showsSpread() {
      return isClear() || mean.variance() > CLEAR_SIGNAL * mean.shotNoise();
    }

    ExponentialFit.Row row(double variance) {
      return new ExponentialFit.Row(new double[] {1, depth}, mean.value(), 1 / variance);
    }

    Figure.Point point() {
      return new Figure.Point(depth, mean.value(), Math.sqrt(mean.variance()), isFitted());
    }
  }

  private final CircuitSignals signals;
  private final List<Step> steps = new ArrayList<>();
  private final List<Step> fitted;
  private List<ExponentialFit.Row> rows = List.of();
  private Optional<double[]> losses = Optional.empty();

  QirbDecay(QirbBlueprint blueprint, CircuitSignals signals, int mix) {
    this.signals = signals;
    int[] once = CircuitBootstrap.everyDrawOnce(blueprint);
    for (int index = 0; index < blueprint.depths().size(); index++) {
      int cell = blueprint.cell(mix, index);
      int depth = blueprint.depths().get(index);
      signals
          .mean(cell, once)
          .ifPresent(mean -> steps.add(new Step(depth, cell, signals.circuitsIn(cell), mean)));
    }
    fitted = steps.stream().filter(Step::isFitted).toList();
    List<Step> clear = steps.stream().filter(Step::isClear).toList();
    if (clear.size() > 1) {
      fit(clear);
    }
  }

  /** The paper's r for so many copies of each draw; NaN if it cannot be found. */
  double layerError(int[] copies) {
    List<ExponentialFit.Row> resampled = new ArrayList<>();
    for (int index = 0; index < rows.size(); index++) {
      ExponentialFit.Row row = rows.get(index);
      signals
          .mean(fitted.get(index).cell(), copies)
          .ifPresent(
              mean ->
                  resampled.add(new ExponentialFit.Row(row.counts(), mean.value(), row.weight())));
    }
    return losses
        .flatMap(new ExponentialFit(resampled, 2)::solveFrom)
        .map(found -> -Math.expm1(-found[1]))
        .orElse(Double.NaN);
  }

  /** The error that shot noise would leave in r even if the amplitude were known. */
  double leastError() {
    double information =
        fitted.stream()
            .mapToDouble(
                step -> Math.pow(step.depth() * step.mean().value(), 2) / step.mean().shotNoise())
            .sum();
    return losses.map(found -> Math.exp(-found[1])).orElse(1.0) / Math.sqrt(information);
  }

  /**
   * The error of r if the circuits scatter as the weights assume. A bootstrap sees none at a depth
   * whose few circuits all happened to escape a rare, large error.
   */
  double expectedError() {
    // Where signals scatter by as much as their mean, one circuit more or less moves both far.
    double skew = 1;
    for (Step step : fitted) {
      if (step.showsSpread()) {
        skew =
            Math.max(
                skew, 1 + Math.min(1, step.spread()) * ShotShares.FEWEST_TWIRLS / step.circuits());
      }
    }
    if (losses.isEmpty()) {
      return 0;
    }
    double[] found = losses.get();
    LinearFit linear = new LinearFit(2);
    rows.forEach(
        row -> linear.add(row.counts(), row.weight() * Math.pow(row.predicted(found), 2), 0));
    double variance = linear.covarianceWith(1).map(column -> column[1]).orElse(Double.NaN);
    return skew * Math.exp(-found[1]) * Math.sqrt(variance);
  }

  boolean isFitted() {
    return losses.isPresent();
  }

  double chiSquared() {
    return losses.map(new ExponentialFit(rows, 2)::misfit).orElse(0.0);
  }

  int freedom() {
    return isFitted() ? rows.size() - 2 : 0;
  }

  Figure.Curve curve(String label) {
    return new Figure.Curve(
        label,
        steps.stream().map(Step::point).toList(),
        losses.map(found -> new Figure.Exponential(Math.exp(-found[0]), Math.exp(-found[1]))));
  }

  private void fit(List<Step> clear) {
    Step first = clear.get(0);
    double growth =
        fitted.stream()
            .filter(step -> step.depth() > first.depth() && step.showsSpread())
            .mapToDouble(step -> (step.spread() - first.spread()) / (step.depth() - first.depth()))
            .reduce(0, Math::max);
    List<ExponentialFit.Row> relative =
        clear.stream().map(step -> step.row(Math.pow(step.mean().value(), 2))).toList();
    losses = new ExponentialFit(relative, 2).solve();
    for (int round = 0; round < REWEIGHTINGS && losses.isPresent(); round++) {
      double[] found = losses.get();
      rows = new ArrayList<>();
      for (Step step : fitted) {
        double logSquare = -2 * (found[0] + found[1] * step.depth());
        double spread = first.spread() + growth * Math.max(0, step.depth() - first.depth());
        double scatter = Math.exp(logSquare + spread) - Math.exp(logSquare);
        rows.add(step.row(scatter / step.circuits() + step.mean().shotNoise()));
      }
      losses = new ExponentialFit(rows, 2).solveFrom(found);
    }
  }
}
