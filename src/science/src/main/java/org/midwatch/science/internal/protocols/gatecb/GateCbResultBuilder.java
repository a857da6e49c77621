package org.midwatch.science.internal.protocols.gatecb;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cyclebenchmarking.CycleResultBuilder;
import org.midwatch.science.internal.engines.cyclebenchmarking.SiteFit;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Figure;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;
import org.midwatch.science.result.SiteResult;

/** One site's result: all that {@code mcm-cb} reports, the feasible region and the intercepts. */
final class GateCbResultBuilder {
  private final SiteFit site;
  private final List<Integer> qubits;
  private final PatternGraph graph;
  private final InterceptEstimator intercepts;
  private final List<Metric> metrics = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();

  GateCbResultBuilder(SiteFit site, List<Integer> qubits) {
    this.site = site;
    this.qubits = qubits;
    graph = site.layout().graph();
    // Only the intercept method stops part of the way round a lap.
    boolean asked =
        site.layout().routes().stream().anyMatch(route -> route.rounds() % route.lap().size() != 0);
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
        site.layout().routes().stream()
            .filter(route -> !route.open() && route.rounds() % route.lap().size() == 0)
            .map(route -> Chain.of(route.lap()))
            .distinct()
            .toList();
    SiteResult shared = new CycleResultBuilder(site).result(qubits, laps);
    metrics.addAll(shared.metrics());
    figures.addAll(shared.figures());
    if (graph.gadgets().size() > 1) {
      graph.gadgets().forEach(this::addErrorRate);
    }
    compare(
        "Pauli fidelities",
        "Each on its own, as far as it can be known.",
        Figure.Scale.FIDELITY,
        metrics.stream().filter(metric -> metric.name().startsWith("fidelity:")).toList());
    FeasibleRegion.figure(graph, site.noise(), intercepts).ifPresent(figures::add);
    metrics.addAll(intercepts.fidelities());
    compare(
        "Intercept CB",
        "These are the fidelities only if preparation is perfect. Readout error does not move them,"
            + " but preparation error does.",
        Figure.Scale.FIDELITY,
        intercepts.fidelities());
    List<Metric> preparation =
        IntStream.range(0, qubits.size())
            .boxed()
            .flatMap(place -> intercepts.preparation(place, qubits.get(place)).stream())
            .toList();
    metrics.addAll(preparation);
    compare(
        "Preparation error",
        "From how far the intercepts lie from the feasible region, if each qubit flips on its own."
            + " Readout error plays no part.",
        Figure.Scale.RATE,
        preparation);
    return new SiteResult(
        qubits,
        shared.subject(),
        shared.headline(),
        shared.complete(),
        List.copyOf(metrics),
        shared.notes(),
        List.copyOf(figures),
        shared.fitPValue());
  }

  private void addErrorRate(Gadget gate) {
    site.noise()
        .find(
            graph.rateSum(
                Set.copyOf(
                    graph.edges(
                        error -> graph.gadgetOf(error).equals(gate) && !graph.isTrivial(error)))))
        .ifPresent(
            found ->
                metrics.add(
                    new Metric(
                        "error_rate:" + gate.name(),
                        "this gate's process infidelity",
                        found,
                        MetricType.RATE,
                        "Chance that one " + gate.name() + " goes wrong")));
  }

  private void compare(String title, String caption, Figure.Scale scale, List<Metric> shown) {
    if (!shown.isEmpty()) {
      figures.add(
          new Figure.Comparison(title, caption, scale, shown.stream().map(Metric::name).toList()));
    }
  }
}
