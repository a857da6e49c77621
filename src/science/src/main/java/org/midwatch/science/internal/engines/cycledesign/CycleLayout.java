package org.midwatch.science.internal.engines.cycledesign;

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
import org.midwatch.science.internal.engines.twirling.ParityReader;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/** A parsed blueprint: the graph, the walks with their parities, and what to report. */
public final class CycleLayout {
  static final String STORED = "the stored design";

  private final Gadget gadget;
  private final PatternGraph graph;
  private final Notation notation;
  private final CycleBasis basis;
  private final HeadlineRate headline;
  private final boolean joint;
  private final List<WalkCircuit> walks;
  private final List<List<Parity>> parities;
  private final Map<List<Integer>, Integer> referenceOfLap = new HashMap<>();
  private final Map<Integer, List<CoherentRun>> coherentRuns = new ConcurrentHashMap<>();
  private final List<Chain> cycles;
  private final List<Set<Integer>> sums;

  public CycleLayout(CycleBlueprint blueprint) {
    graph =
        PatternGraph.of(
            blueprint.gadgets().stream()
                .map(source -> Gadget.parse(source.name(), source.openQasm()))
                .toList());
    gadget = graph.gadgets().get(0);
    notation = new Notation(graph);
    headline = HeadlineRate.of(graph);
    joint = blueprint.joint();
    walks = blueprint.sequences().stream().map(sequence -> sequence.walk(graph, notation)).toList();
    parities =
        walks.stream()
            .map(
                walk ->
                    joint || walk.showsSignsOnly()
                        ? walk.parities(graph)
                        : List.of(walk.ownParity(graph)))
            .toList();
    walks.forEach(
        walk -> referenceOfLap.putIfAbsent(walk.lap(), joint ? 0 : referenceOfLap.size()));
    List<Chain> asked =
        blueprint.cycles().stream().map(text -> notation.product(STORED, text)).distinct().toList();
    // A joint design's laps change with the noise, but the names of its metrics must not.
    basis =
        CycleBasis.of(
            graph,
            joint
                ? asked
                : walks.stream()
                    .filter(walk -> !walk.open())
                    .map(walk -> Chain.of(walk.lap()))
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

  /** A tally for each walk. */
  public List<ParityTally> emptyTallies() {
    return IntStream.range(0, walks.size())
        .mapToObj(
            index ->
                new ParityTally(
                    referenceOfLap.getOrDefault(walks.get(index).lap(), 0), parities.get(index)))
        .toList();
  }

  /** For each parity of a walk's tally. */
  public List<ParityReader> readers(int walk) {
    return parities.get(walk).stream()
        .map(parity -> new ParityReader(walks.get(walk).sequence(), parity))
        .toList();
  }

  /** Those of a walk, which all sites share. */
  public List<CoherentRun> coherentRuns(int walk) {
    return coherentRuns.computeIfAbsent(
        walk, index -> CoherentRuns.of(graph, walks.get(index).sequence(), parities.get(index)));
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

  public Gadget gadget() {
    return gadget;
  }

  public PatternGraph graph() {
    return graph;
  }

  public Notation notation() {
    return notation;
  }

  public HeadlineRate headline() {
    return headline;
  }

  public boolean isJoint() {
    return joint;
  }

  public List<WalkCircuit> walks() {
    return walks;
  }

  public List<Chain> cycles() {
    return cycles;
  }

  public List<Set<Integer>> sums() {
    return sums;
  }
}
