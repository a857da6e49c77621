package org.midwatch.science.internal.engines.cyclebenchmarking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.internal.engines.parityfit.CoherentRun;
import org.midwatch.science.internal.engines.parityfit.ParityTally;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/** A blueprint worked out: the graph, the routes with their parities, and what to report. */
public final class CycleLayout {
  static final String STORED = "the stored design";

  private final Gadget gadget;
  private final PatternGraph graph;
  private final Notation notation;
  private final CycleBasis basis;
  private final HeadlineRate headline;
  private final boolean joint;
  private final List<WalkCircuit> routes;
  private final List<List<Parity>> parities;
  private final Map<List<Integer>, Integer> referenceOfLap = new HashMap<>();
  private final Map<Integer, List<CoherentRun>> coherentRuns = new ConcurrentHashMap<>();
  private final List<Chain> cycles;
  private final List<Set<Integer>> sums;

  CycleLayout(CycleBlueprint blueprint) {
    graph =
        PatternGraph.of(
            blueprint.gadgets().stream()
                .map(source -> Gadget.parse(source.name(), source.openQasm()))
                .toList());
    gadget = graph.gadgets().get(0);
    notation = new Notation(graph);
    headline = HeadlineRate.of(graph);
    joint = blueprint.joint();
    routes =
        blueprint.sequences().stream().map(sequence -> sequence.route(graph, notation)).toList();
    parities =
        routes.stream()
            .map(
                route ->
                    joint || route.showsSignsOnly()
                        ? route.parities(graph)
                        : List.of(route.ownParity(graph)))
            .toList();
    routes.forEach(
        route -> referenceOfLap.putIfAbsent(route.lap(), joint ? 0 : referenceOfLap.size()));
    List<Chain> asked =
        blueprint.cycles().stream().map(text -> notation.product(STORED, text)).distinct().toList();
    // A joint design's laps change with the noise, but the names of its metrics must not.
    basis =
        CycleBasis.of(
            graph,
            joint
                ? asked
                : routes.stream()
                    .filter(route -> !route.open())
                    .map(route -> Chain.of(route.lap()))
                    .distinct()
                    .toList());
    cycles = asked.isEmpty() ? basis.chains() : asked;
    sums =
        blueprint.sums().stream()
            .map(text -> notation.sum(STORED, text))
            .filter(sum -> sum.size() > 1)
            .distinct()
            .toList();
  }

  /** A tally for each route. */
  List<ParityTally> emptyTallies() {
    return IntStream.range(0, routes.size())
        .mapToObj(
            index ->
                new ParityTally(
                    referenceOfLap.getOrDefault(routes.get(index).lap(), 0), parities.get(index)))
        .toList();
  }

  /** Those of a route, which all sites share. */
  List<CoherentRun> coherentRuns(int route) {
    return coherentRuns.computeIfAbsent(
        route, index -> CoherentRuns.of(graph, routes.get(index).sequence(), parities.get(index)));
  }

  /** The gadget's name, or those of a set's members. */
  public String subject() {
    return Spelling.list(graph.gadgets());
  }

  /** The walks that fix all that is learnable. */
  public List<Chain> basisPaths() {
    return Stream.concat(
            basis.directed().stream(),
            basis.openEdges().stream().map(edge -> Chain.of(List.of(edge))))
        .toList();
  }

  Gadget gadget() {
    return gadget;
  }

  public PatternGraph graph() {
    return graph;
  }

  Notation notation() {
    return notation;
  }

  public HeadlineRate headline() {
    return headline;
  }

  boolean isJoint() {
    return joint;
  }

  public List<WalkCircuit> routes() {
    return routes;
  }

  List<Chain> cycles() {
    return cycles;
  }

  List<Set<Integer>> sums() {
    return sums;
  }
}
