package org.midwatch.science.internal.mcmcb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.gauge.GraphFigure;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Turns one site's tallies into its metrics, notes and figures. */
public final class SiteAnalysis {
  private static final String HEADLINE = "error_rate";

  private final Layout layout;
  private final PatternGraph graph;
  private final SiteFit fit;
  private final List<Metric> metrics = new ArrayList<>();

  public SiteAnalysis(SiteFit fit) {
    this.fit = fit;
    layout = fit.layout();
    graph = layout.graph();
  }

  SiteResult result(List<Integer> qubits) {
    return result(qubits, layout.basisPaths());
  }

  /** The result is complete if these paths were measured. */
  public SiteResult result(List<Integer> qubits, List<Chain> paths) {
    Labels labels = layout.gadget().labels();
    add(HEADLINE, layout.headline().formula(graph), layout.headline().errorRate());
    List<String> cycles = new ArrayList<>();
    layout
        .cycles()
        .forEach(
            cycle ->
                add("cycle:" + layout.notation().name(cycle), "", cycle).ifPresent(cycles::add));
    List<String> rates = new ArrayList<>();
    for (int error = 0; error < graph.edgeCount(); error++) {
      Optional<String> added =
          add(
              "error:" + graph.label(error),
              labels.describe(error % labels.count()),
              graph.rateSum(Set.of(error)));
      if (!graph.isTrivial(error)) {
        added.ifPresent(rates::add);
      }
    }
    layout
        .sums()
        .forEach(
            sum ->
                add("error:" + layout.notation().name(sum), "", graph.rateSum(sum))
                    .ifPresent(rates::add));
    for (int edge : graph.edges(candidate -> !graph.isTrivial(candidate))) {
      add("fidelity:" + graph.label(edge), "", Chain.of(List.of(edge)));
    }
    List<Figure> figures = new ArrayList<>(List.of(fit.decays()));
    if (!cycles.isEmpty()) {
      figures.add(
          new Figure.Comparison(
              "Cycle fidelities",
              "The geometric mean of the fidelities around each cycle.",
              Figure.Scale.FIDELITY,
              cycles));
    }
    if (!rates.isEmpty()) {
      figures.add(
          new Figure.Comparison(
              "Error rates",
              "The chance of each error in one round of the gadget.",
              Figure.Scale.RATE,
              rates));
    }
    figures.add(GraphFigure.of(graph));
    return new SiteResult(
        qubits,
        layout.subject(),
        HEADLINE,
        fit.noise().isWhole() || paths.stream().allMatch(fit.noise()::isMeasured),
        List.copyOf(metrics),
        fit.notes(paths),
        figures,
        fit.pValue(),
        fit.model());
  }

  private Optional<String> add(String name, String meaning, Quantity quantity) {
    Optional<Finding> finding = fit.noise().find(quantity);
    finding.ifPresent(found -> metrics.add(new Metric(name, meaning, found)));
    return finding.map(found -> name);
  }
}
