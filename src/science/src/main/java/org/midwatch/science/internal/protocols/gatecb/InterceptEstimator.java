package org.midwatch.science.internal.protocols.gatecb;

import static org.midwatch.science.internal.engines.gauge.LearnedNoise.WIDENING;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.internal.engines.cycleanalysis.CycleResultBuilder;
import org.midwatch.science.internal.engines.gauge.LearnedNoise;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.MetricType;

/**
 * Intercept cycle benchmarking (Chen et al., equations 8 to 10). It finds each fidelity times the
 * ratio of the preparation fidelities of its two patterns, whatever the readout error.
 */
final class InterceptEstimator {
  private static final String ASSUMPTION = "if preparation were perfect";

  private final PatternGraph graph;
  private final LearnedNoise noise;
  private final SortedMap<Integer, Finding.Estimate> byEdge = new TreeMap<>();

  /** The function gives an edge's intercept, if it was measured. */
  InterceptEstimator(
      PatternGraph graph, LearnedNoise noise, IntFunction<Optional<Finding.Estimate>> measured) {
    this.graph = graph;
    this.noise = noise;
    graph
        .edges(edge -> graph.from(edge) != graph.to(edge))
        .forEach(edge -> measured.apply(edge).ifPresent(found -> byEdge.put(edge, found)));
  }

  Optional<Finding.Estimate> of(int edge) {
    return Optional.ofNullable(byEdge.get(edge));
  }

  List<Metric> fidelities() {
    MetricType type = CycleResultBuilder.FIDELITY_RATIO.with(MetricType.Tracking.NONE);
    List<Metric> metrics = new ArrayList<>();
    byEdge.forEach(
        (edge, found) -> {
          String label = graph.label(edge);
          String title = "Pauli fidelity " + label + ", " + ASSUMPTION;
          metrics.add(new Metric("intercept_fidelity:" + label, ASSUMPTION, found, type, title));
        });
    return metrics;
  }

  /**
   * What the intercepts say of one qubit's chance p of a flip in preparation. An edge that only
   * drops this qubit from its pattern has an intercept of its fidelity times 1 - 2p.
   *
   * @param place within the site
   * @param qubit its physical number
   */
  List<Metric> preparation(int place, int qubit) {
    Optional<Integer> dropping =
        byEdge.keySet().stream()
            .filter(
                edge ->
                    graph.from(edge) - graph.to(edge) == 1 << place
                        && !SupportPatterns.has(graph.to(edge), place))
            .min(plainestFirst(graph));
    Optional<Finding> physical = dropping.flatMap(edge -> noise.find(Chain.of(List.of(edge))));
    if (physical.isEmpty()
        || !(physical.get() instanceof Finding.Range range)
        || range.low() == 0) {
      return List.of();
    }
    Finding.Estimate intercept = of(dropping.orElseThrow()).orElseThrow();
    double least = (1 - intercept.value() / range.low()) / 2;
    double most = (1 - intercept.value() / range.high()) / 2;
    double error = intercept.standardError() / range.low() / 2;
    Metric interval =
        new Metric(
            "preparation_error:" + qubit,
            "a flip of qubit " + qubit + " in preparation",
            new Finding.Range(
                Math.max(0, least - WIDENING * error),
                Math.max(0, most) + WIDENING * error,
                range.reason()),
            MetricType.RATE,
            "Chance that qubit " + qubit + " is prepared wrongly");
    return least > 0
        ? List.of(
            interval,
            new Metric(
                "preparation_error_bound:" + qubit,
                "the least that explains the intercept",
                new Finding.Estimate(least, error, intercept.repeatability() / range.low() / 2),
                MetricType.RATE.with(MetricType.Tracking.NONE),
                "Least chance that qubit " + qubit + " is prepared wrongly"))
        : List.of(interval);
  }

  /** Edges with the fewest Ys, and then in the order of their labels. */
  static Comparator<Integer> plainestFirst(PatternGraph graph) {
    return Comparator.<Integer>comparingLong(
            edge ->
                IntStream.range(0, graph.qubits())
                    .filter(qubit -> graph.gadgetOf(edge).labels().letter(edge, qubit) == Pauli.Y)
                    .count())
        .thenComparing(Comparator.naturalOrder());
  }
}
