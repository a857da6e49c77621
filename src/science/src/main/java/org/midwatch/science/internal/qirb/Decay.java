package org.midwatch.science.internal.qirb;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.midwatch.science.result.Figure;

/** The mean signals of one mix against depth, fitted to A (1 - r)^depth. */
final class Decay {
  private static final double CLEAR_SIGNAL = 4;
  // With fewer circuits than this, their scatter says too little about the error of their mean.
  private static final int FEWEST_CIRCUITS = 4;

  private final Signals signals;
  private final Map<Integer, Integer> cellByDepth = new TreeMap<>();
  private final List<Figure.Point> points = new ArrayList<>();
  private final ExponentialFit whole;
  private final Optional<double[]> losses;

  Decay(Grid grid, Signals signals, int mix) {
    this.signals = signals;
    int[] once = Resampled.everyDrawOnce(grid);
    for (int index = 0; index < grid.depths().size(); index++) {
      int cell = grid.cell(mix, index);
      int depth = grid.depths().get(index);
      boolean fitted = signals.circuitsIn(cell) >= FEWEST_CIRCUITS;
      if (fitted) {
        cellByDepth.put(depth, cell);
      }
      signals
          .mean(cell, once)
          .ifPresent(
              mean ->
                  points.add(
                      new Figure.Point(depth, mean.value(), Math.sqrt(mean.variance()), fitted)));
    }
    whole = fit(once);
    long clear =
        cellByDepth.values().stream()
            .flatMap(cell -> signals.mean(cell, once).stream())
            .filter(mean -> mean.value() > CLEAR_SIGNAL * Math.sqrt(mean.shotNoise()))
            .count();
    losses = clear < 2 ? Optional.empty() : whole.solve();
  }

  /** The paper's r for so many copies of each draw; NaN if it cannot be found. */
  double layerError(int[] copies) {
    return losses
        .flatMap(start -> fit(copies).solveFrom(start))
        .map(found -> -Math.expm1(-found[1]))
        .orElse(Double.NaN);
  }

  boolean isFitted() {
    return losses.isPresent();
  }

  double chiSquared() {
    return losses.map(whole::misfit).orElse(0.0);
  }

  int freedom() {
    return isFitted() ? whole.rows().size() - 2 : 0;
  }

  Figure.Curve curve(String label) {
    return new Figure.Curve(
        label,
        points,
        losses.map(found -> new Figure.Exponential(Math.exp(-found[0]), Math.exp(-found[1]))));
  }

  // The weights are found anew for each resample, so that their own noise is in the error bar.
  private ExponentialFit fit(int[] copies) {
    List<ExponentialFit.Row> rows = new ArrayList<>();
    cellByDepth.forEach(
        (depth, cell) ->
            signals
                .mean(cell, copies)
                .ifPresent(
                    mean ->
                        rows.add(
                            new ExponentialFit.Row(
                                new double[] {1, depth}, mean.value(), 1 / mean.variance()))));
    return new ExponentialFit(rows, 2);
  }
}
