package org.midwatch.science.internal.mcmcb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.fit.ParityTally;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.GraphFigure;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** Turns one site's tallies into its metrics, notes and figures. */
final class SiteAnalysis {
  private static final String HEADLINE = "error_rate";

  private final Layout layout;
  private final PatternGraph graph;
  private final SiteFit fit;
  private final List<Metric> metrics = new ArrayList<>();

  SiteAnalysis(Layout layout, List<ParityTally> tallies) {
    this.layout = layout;
    graph = layout.graph();
    fit = new SiteFit(layout, tallies);
  }

  SiteResult result(List<Integer> qubits) {
    Labels labels = layout.gadget().labels();
    add(HEADLINE, layout.headline().formula(graph), layout.headline().errorRate());
    List<String> cycles = new ArrayList<>();
    layout
        .cycles()
        .forEach(
            cycle ->
                add("cycle:" + layout.notation().name(cycle), "", cycle).ifPresent(cycles::add));
    List<String> rates = new ArrayList<>();
    for (int error = 0; error < labels.count(); error++) {
      Optional<String> added =
          add("error:" + labels.name(error), labels.describe(error), graph.rateSum(Set.of(error)));
      if (error != 0) {
        added.ifPresent(rates::add);
      }
    }
    layout
        .sums()
        .forEach(
            sum ->
                add("error:" + layout.notation().name(sum), "", graph.rateSum(sum))
                    .ifPresent(rates::add));
    for (int edge = 1; edge < labels.count(); edge++) {
      add("fidelity:" + labels.name(edge), "", Chain.of(List.of(edge)));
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
        layout.gadget().name(),
        HEADLINE,
        fit.noise().isWhole(),
        List.copyOf(metrics),
        fit.notes(),
        figures,
        fit.pValue());
  }

  private Optional<String> add(String name, String meaning, Quantity quantity) {
    Optional<Finding> finding = fit.noise().find(quantity);
    finding.ifPresent(found -> metrics.add(new Metric(name, meaning, found)));
    return finding.map(found -> name);
  }
}
