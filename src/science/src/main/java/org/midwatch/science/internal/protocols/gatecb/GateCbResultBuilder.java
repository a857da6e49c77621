package org.midwatch.science.internal.protocols.gatecb;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycleanalysis.CycleResultBuilder;
import org.midwatch.science.internal.engines.cycleanalysis.SiteFit;
import org.midwatch.science.internal.engines.results.ResultParts;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** One site's result: all that {@code mcm-cb} reports, the feasible region and the intercepts. */
final class GateCbResultBuilder {
  private final SiteFit site;
  private final List<Integer> qubits;
  private final PatternGraph graph;
  private final InterceptEstimator intercepts;
  private final ResultParts parts = new ResultParts();

  GateCbResultBuilder(SiteFit site, List<Integer> qubits) {
    this.site = site;
    this.qubits = qubits;
    graph = site.layout().graph();
    // Only the intercept method stops part of the way round a lap.
    boolean asked =
        site.layout().walks().stream().anyMatch(walk -> walk.rounds() % walk.lap().size() != 0);
    intercepts =
        new InterceptEstimator(
            graph,
            site.noise(),
            edge ->
                asked
                    ? site.fit().assumingPerfectPreparation(edge, graph.from(edge), graph.to(edge))
                    : Optional.empty());
  }

  SiteResult result() {
    List<Chain> laps =
        site.layout().walks().stream()
            .filter(walk -> !walk.open() && walk.rounds() % walk.lap().size() == 0)
            .map(walk -> Chain.of(walk.lap()))
            .distinct()
            .toList();
    SiteResult shared = new CycleResultBuilder(site).result(qubits, laps);
    parts.metrics().addAll(shared.metrics());
    parts.figures().addAll(shared.figures());
    if (graph.gadgets().size() > 1) {
      graph.gadgets().forEach(this::addErrorRate);
    }
    parts.addComparison(
        "Pauli fidelities",
        "Each on its own, as far as it can be known.",
        Figure.Scale.FIDELITY,
        parts.names("fidelity:"));
    FeasibleRegion.figure(graph, site.noise(), intercepts).ifPresent(parts.figures()::add);
    parts.metrics().addAll(intercepts.fidelities());
    parts.addComparison(
        "Intercept CB",
        "These are the fidelities only if preparation is perfect. Readout error does not move them,"
            + " but preparation error does.",
        Figure.Scale.FIDELITY,
        parts.names("intercept_fidelity:"));
    for (int place = 0; place < qubits.size(); place++) {
      parts.metrics().addAll(intercepts.preparation(place, qubits.get(place)));
    }
    parts.addComparison(
        "Preparation error",
        "From how far the intercepts lie from the feasible region, if each qubit flips on its own."
            + " Readout error plays no part.",
        Figure.Scale.RATE,
        parts.names("preparation_error"));
    parts.notes().addAll(shared.notes());
    return parts.result(
        qubits, shared.subject(), shared.headline(), shared.complete(), shared.fitPValue());
  }

  private void addErrorRate(Gadget gate) {
    List<Integer> errors =
        graph.edges(error -> graph.gadgetOf(error).equals(gate) && !graph.isTrivial(error));
    parts.addMetric(
        "error_rate:" + gate.name(),
        "this gate's process infidelity",
        site.noise().find(graph.rateSum(Set.copyOf(errors))),
        MetricType.RATE,
        "Chance that one " + gate.name() + " goes wrong");
  }
}
