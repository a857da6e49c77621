package org.midwatch.app.internal.plot;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;

/** Draws any protocol's figures. */
public final class Plots {
  private Plots() {}

  /**
   * Draws a figure of a site.
   *
   * @param chip empty if it is not known, or if qubits are not places
   * @param stamp marks simulated data; it is empty for data from hardware
   */
  public static Drawing draw(Figure figure, SiteResult site, Optional<Chip> chip, String stamp) {
    if (figure instanceof Figure.Influences influences) {
      return arrows(influences, chip, stamp);
    }
    if (figure instanceof Figure.Decays decays) {
      return DecayPlot.draw(decays, stamp);
    }
    if (figure instanceof Figure.Comparison comparison) {
      Set<String> wanted = Set.copyOf(comparison.metrics());
      return ComparisonPlot.draw(
          comparison,
          site.metrics().stream().filter(metric -> wanted.contains(metric.name())).toList(),
          stamp);
    }
    if (figure instanceof Figure.Series series) {
      return SeriesPlot.draw(series, stamp);
    }
    if (figure instanceof Figure.HeatMaps maps) {
      return HeatMapPlot.draw(maps, stamp);
    }
    if (figure instanceof Figure.Plane plane) {
      return PlanePlot.draw(plane, stamp);
    }
    return GraphPlot.draw((Figure.Graph) figure, stamp);
  }

  public static Drawing draw(Figure.Graph graph) {
    return GraphPlot.draw(graph, "");
  }

  private static Drawing arrows(Figure.Influences figure, Optional<Chip> chip, String stamp) {
    // Without a chip the qubits stand in rows, by number.
    int highest =
        figure.influences().stream()
            .mapToInt(effect -> Math.max(effect.from(), effect.to()))
            .max()
            .orElse(1);
    return new DeviceMap(chip.orElseGet(() -> new Chip(highest + 1, List.of(), List.of())))
        .draw(
            figure.quantity(),
            List.of(),
            figure.influences().stream()
                .map(
                    effect ->
                        new DeviceMap.Arrow(
                            effect.from(), effect.to(), effect.rate(), effect.label()))
                .toList(),
            stamp);
  }
}
