package org.midwatch.science.internal.engines.cycleanalysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.figures.PatternGraphFigure;
import org.midwatch.science.gadget.Labels;
import org.midwatch.science.internal.engines.cycledesign.CycleLayout;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** Turns one site's tallies into its metrics, notes and figures. */
public final class CycleResultBuilder {
  /** Best at 1, like a fidelity, but it can rightly lie above 1. */
  public static final MetricType FIDELITY_RATIO = MetricType.STATISTIC.with(MetricType.Worse.LOWER);

  private static final String HEADLINE = "error_rate";

  private static final String SPECTATOR_ERROR = "spectator_error";

  private final CycleLayout layout;
  private final PatternGraph graph;
  private final SiteFit fit;
  private final ResultParts parts = new ResultParts();

  public CycleResultBuilder(SiteFit fit) {
    this.fit = fit;
    layout = fit.layout();
    graph = layout.graph();
  }

  public SiteResult result(List<Integer> qubits) {
    return result(qubits, layout.basisPaths());
  }

  /** The result is complete if these paths were measured. */
  public SiteResult result(List<Integer> qubits, List<Chain> paths) {
    Labels labels = layout.gadget().labels();
    errorRate().ifPresent(parts.metrics()::add);
    boolean hasSpectators = labels.unmeasured() > 0 && labels.measured() > 0;
    if (hasSpectators) {
      addSpectatorError(labels);
    }
    List<String> cycles = new ArrayList<>();
    layout.cycles().forEach(cycle -> addCycle(cycle).ifPresent(cycles::add));
    List<String> rates = new ArrayList<>();
    for (int error = 0; error < graph.edgeCount(); error++) {
      Optional<String> added = addRate(Set.of(error), labels.describe(error % labels.count()));
      if (!graph.isTrivial(error)) {
        added.ifPresent(rates::add);
      }
    }
    layout.sums().forEach(sum -> addRate(sum, "").ifPresent(rates::add));
    for (int edge : graph.edges(candidate -> !graph.isTrivial(candidate))) {
      add(
          "fidelity:" + graph.label(edge),
          "",
          Chain.of(List.of(edge)),
          MetricType.FIDELITY,
          "Pauli fidelity " + graph.label(edge));
    }
    parts.figures().add(fit.decays());
    parts.addComparison(
        "Cycle fidelities",
        "The geometric mean of the fidelities around each cycle.",
        Figure.Scale.FIDELITY,
        cycles);
    parts.addComparison(
        "Error rates",
        "The chance of each error in one round of the gadget.",
        Figure.Scale.RATE,
        rates);
    parts.figures().add(PatternGraphFigure.of(graph));
    parts.notes().addAll(fit.notes(paths));
    boolean complete = fit.noise().isWhole() || paths.stream().allMatch(fit.noise()::isMeasured);
    return parts
        .result(qubits, layout.subject(), HEADLINE, complete, fit.pValue())
        .withHighlights(hasSpectators ? List.of(SPECTATOR_ERROR) : List.of());
  }

  /** The headline, if it was measured. */
  public Optional<Metric> errorRate() {
    String title =
        layout.gadget().measuredQubits() > 0
            ? "Chance that one round goes wrong"
            : "Chance that one gate goes wrong";
    return fit.noise()
        .find(layout.headline().errorRate())
        .map(
            found ->
                new Metric(
                    HEADLINE, layout.headline().formula(graph), found, MetricType.RATE, title));
  }

  private void addSpectatorError(Labels labels) {
    List<Integer> errors =
        graph.edges(
            error ->
                IntStream.range(0, labels.unmeasured())
                    .anyMatch(qubit -> labels.letter(error, qubit) != Pauli.I));
    add(
        SPECTATOR_ERROR,
        "any error on the unmeasured",
        graph.rateSum(Set.copyOf(errors)),
        MetricType.RATE,
        "Chance of an error on "
            + (labels.unmeasured() == 1 ? "the" : "an")
            + " unmeasured qubit in one round");
  }

  private Optional<String> addCycle(Chain cycle) {
    String name = layout.notation().name(cycle);
    return cycle.divided().isEmpty()
        ? add(
            "cycle:" + name,
            "",
            cycle,
            MetricType.FIDELITY,
            "Mean fidelity around the cycle " + name)
        : add("cycle:" + name, "", cycle, FIDELITY_RATIO, "Ratio of the fidelities " + name);
  }

  private Optional<String> addRate(Set<Integer> errors, String meaning) {
    Labels labels = layout.gadget().labels();
    return add(
        "error:" + layout.notation().name(errors),
        meaning,
        graph.rateSum(errors),
        errors.stream().anyMatch(graph::isTrivial) ? MetricType.SUCCESS_RATE : MetricType.RATE,
        errors.stream()
            .map(
                error ->
                    ErrorTitles.of(labels, error % labels.count())
                        + (graph.gadgets().size() > 1
                            ? " (" + graph.gadgetOf(error).name() + ")"
                            : ""))
            .collect(Collectors.joining(", or ", "Chance of ", "")));
  }

  private Optional<String> add(
      String name, String meaning, Quantity quantity, MetricType type, String title) {
    Optional<Finding> finding = fit.noise().find(quantity);
    parts.addMetric(name, meaning, finding, type, title);
    return finding.map(found -> name);
  }
}
