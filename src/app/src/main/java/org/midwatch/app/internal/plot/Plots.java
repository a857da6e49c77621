package org.midwatch.app.internal.plot;

import java.util.Set;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.SiteResult;

/** Draws any protocol's figures. */
public final class Plots {
  private Plots() {}

  /** The stamp marks simulated data; it is empty for data from hardware. */
  public static Drawing draw(Figure figure, SiteResult site, String stamp) {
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
}
