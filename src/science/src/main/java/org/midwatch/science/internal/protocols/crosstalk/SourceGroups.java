package org.midwatch.science.internal.protocols.crosstalk;

import static java.util.stream.Collectors.groupingBy;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.color.SaturationDegreeColoring;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.midwatch.circuit.device.Device;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;

/** Sorts the qubits to measure into few groups, in which none is within the reach of another. */
final class SourceGroups {
  private SourceGroups() {}

  /** A qubit with no spectator is left out. */
  static List<List<CrosstalkBlueprint.Source>> of(
      Device device, List<Integer> site, List<Integer> measured, int reach) {
    Graph<Integer, DefaultEdge> conflicts = new SimpleGraph<>(DefaultEdge.class);
    Map<Integer, List<Integer>> spectators = new TreeMap<>();
    // Distance is a matter of the chip, so dead couplers and unlisted qubits count as steps too.
    DeviceGraph chip = DeviceGraph.of(device, DeadCouplers.KEPT);
    for (int qubit : measured) {
      BitSet near = chip.within(reach, List.of(qubit));
      spectators.put(
          qubit, site.stream().filter(other -> other != qubit && near.get(other)).toList());
    }
    spectators.values().removeIf(List::isEmpty);
    Graphs.addAllVertices(conflicts, spectators.keySet());
    spectators.forEach(
        (qubit, others) ->
            others.stream()
                .filter(conflicts::containsVertex)
                .forEach(other -> conflicts.addEdge(qubit, other)));
    Map<Integer, Integer> colours =
        new SaturationDegreeColoring<>(conflicts).getColoring().getColors();
    return List.copyOf(
        spectators.entrySet().stream()
            .map(entry -> new CrosstalkBlueprint.Source(entry.getKey(), entry.getValue()))
            .collect(
                groupingBy(
                    source -> colours.getOrDefault(source.qubit(), 0),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values());
  }
}
