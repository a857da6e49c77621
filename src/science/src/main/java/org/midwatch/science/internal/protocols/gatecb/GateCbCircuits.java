package org.midwatch.science.internal.protocols.gatecb;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.cycledesign.CycleOptions;
import org.midwatch.science.internal.engines.cycledesign.WalkCircuit;
import org.midwatch.science.learnability.Chain;
import org.midwatch.science.learnability.CycleBasis;
import org.midwatch.science.learnability.PatternGraph;

/** The circuits of the chosen methods, as walks through the pattern transfer graph. */
final class GateCbCircuits {
  private static final int DEPTH_RATIO = 4;

  private final PatternGraph graph;
  private final Set<GateCbMethod> methods;
  private final List<Integer> depths;
  private final List<Chain> laps = new ArrayList<>();

  GateCbCircuits(CycleOptions options, Set<GateCbMethod> methods) {
    graph = options.graph();
    this.methods = methods;
    int deepest = Collections.max(options.depths());
    depths =
        options.depthsListed()
            ? options.depths()
            : List.of(deepest / DEPTH_RATIO / DEPTH_RATIO, deepest / DEPTH_RATIO, deepest);
    if (methods.contains(GateCbMethod.STANDARD) || methods.contains(GateCbMethod.INTERCEPT)) {
      graph.edges(edge -> !graph.isTrivial(edge)).stream()
          .map(this::orbit)
          .filter(orbit -> orbit.get(0).equals(Collections.min(orbit)))
          .map(Chain::of)
          .forEach(laps::add);
    }
    if (methods.contains(GateCbMethod.INTERLEAVED)) {
      Set<Map<Integer, Integer>> known =
          laps.stream().map(Chain::exponents).collect(Collectors.toSet());
      CycleBasis.of(graph, List.copyOf(laps)).directed().stream()
          .filter(cycle -> !known.contains(cycle.exponents()))
          .forEach(laps::add);
    }
  }

  /** The cycles that are repeated. */
  List<Chain> laps() {
    return laps;
  }

  /** The circuit of depth 0 first. */
  List<WalkCircuit> walks() {
    List<WalkCircuit> walks =
        new ArrayList<>(List.of(WalkCircuit.along(graph, List.of(0), true, 0)));
    for (Chain lap : laps) {
      depths.stream()
          .map(depth -> Math.max(lap.length(), depth - depth % lap.length()))
          .distinct()
          .forEach(rounds -> walks.add(WalkCircuit.along(graph, lap.multiplied(), false, rounds)));
    }
    if (methods.contains(GateCbMethod.INTERCEPT)) {
      addIntercepts(walks);
    }
    return walks;
  }

  /** For each fidelity that changes its pattern, no laps or as many as fit, and one round more. */
  private void addIntercepts(List<WalkCircuit> walks) {
    BitSet covered = new BitSet();
    for (int edge : graph.edges(candidate -> graph.from(candidate) != graph.to(candidate))) {
      if (!covered.get(edge)) {
        List<Integer> orbit = orbit(edge);
        WalkCircuit once = WalkCircuit.along(graph, orbit, false, 1);
        once.parities(graph).forEach(parity -> covered.set(parity.edges().get(0)));
        walks.add(once);
        int wholeLaps = (Collections.max(depths) - 1) / orbit.size();
        if (wholeLaps > 0) {
          walks.add(WalkCircuit.along(graph, orbit, false, wholeLaps * orbit.size() + 1));
        }
      }
    }
  }

  /** The fidelities that a Pauli meets, from this one on, until its gate brings it back. */
  private List<Integer> orbit(int start) {
    Gadget gate = graph.gadgetOf(start);
    int first = start - start % graph.perGadget();
    List<Integer> orbit = new ArrayList<>();
    int edge = start;
    do {
      orbit.add(edge);
      edge = first + gate.labels().of(gate.throughGates(gate.outgoing(edge - first))::at, 0, 0);
    } while (edge != start);
    return orbit;
  }
}
