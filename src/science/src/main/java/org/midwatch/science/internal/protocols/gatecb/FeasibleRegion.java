package org.midwatch.science.internal.protocols.gatecb;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.science.internal.engines.gauge.LearnedNoise;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;

/** The physical gauges, drawn in the plane of two fidelities that cannot be learned. */
final class FeasibleRegion {
  private FeasibleRegion() {}

  /** Empty if the gauge has fewer than two parameters, or too little was learned. */
  static Optional<Figure> figure(
      PatternGraph graph, LearnedNoise noise, InterceptEstimator intercepts) {
    // Edges between the same two patterns move together, so one stands for them all.
    Set<Set<Integer>> joined = new HashSet<>();
    List<Integer> axes = new ArrayList<>();
    for (int edge :
        graph.edges(candidate -> graph.from(candidate) != graph.to(candidate)).stream()
            .sorted(InterceptEstimator.plainestFirst(graph))
            .toList()) {
      if (joined.add(Set.of(graph.from(edge), graph.to(edge)))) {
        axes.add(edge);
      }
    }
    if (axes.size() < 2 || !noise.isWhole()) {
      return Optional.empty();
    }
    int across = axes.get(1);
    int up = axes.get(0);
    List<Figure.Mark> marks =
        intercepts
            .of(across)
            .flatMap(x -> intercepts.of(up).map(y -> new Figure.Mark("intercept CB", x, y)))
            .stream()
            .toList();
    return Optional.of(
        new Figure.Plane(
            "Feasible region",
            "Every point of the hatched region explains the data equally well, with no error rate"
                + " clearly negative."
                + (graph.gaugeDimension() > 2
                    ? " These are 2 of the gauge's " + graph.gaugeDimension() + " parameters."
                    : "")
                + (marks.isEmpty()
                    ? ""
                    : " Intercept CB assumes perfect preparation; if it lies outside the region,"
                        + " preparation is not perfect."),
            "fidelity " + graph.label(across),
            "fidelity " + graph.label(up),
            noise.outline(across, up),
            marks));
  }
}
