package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/**
 * Lets a decoder cross for free between detectors that are set aside, so that only the parity of
 * each linked group of them counts. If that parity is lost too, the group joins the boundary.
 */
final class Erasures {
  /** An edge this likely weighs next to nothing. Correlated matching refuses more than a half. */
  private static final double ERASED = 0.49;

  private Erasures() {}

  static List<ErrorEvent> of(
      Set<Integer> setAside, ModelEdges edges, double[] attenuations, ShotTable shots) {
    List<Symptom> erased = new ArrayList<>(linksAmong(setAside, edges, shots));
    UnionFind<Integer> links = new UnionFind<>(setAside);
    erased.forEach(edge -> links.union(edge.detectors().get(0), edge.detectors().get(1)));
    Map<Integer, TreeSet<Integer>> groups =
        setAside.stream()
            .collect(Collectors.groupingBy(links::find, Collectors.toCollection(TreeSet::new)));
    for (TreeSet<Integer> group : groups.values()) {
      if (hasLostParity(group, edges, attenuations, shots)) {
        erased.add(wayOut(group, edges));
      }
    }
    return erased.stream().map(edge -> new ErrorEvent(ERASED, List.of(edge))).toList();
  }

  /**
   * An edge whose ends fire together, as a broken data qubit's do, explains both of them. Any other
   * edge between detectors that are set aside is a link unless both ends are so explained.
   */
  private static List<Symptom> linksAmong(
      Set<Integer> setAside, ModelEdges edges, ShotTable shots) {
    List<Symptom> candidates =
        IntStream.range(0, edges.size())
            .mapToObj(edges::symptom)
            .filter(edge -> edge.detectors().size() == 2 && setAside.containsAll(edge.detectors()))
            .toList();
    Set<Symptom> together =
        candidates.stream()
            .filter(
                edge ->
                    EventLattice.isClearlyPositive(
                        shots.mean(edge.detectors().get(0), edge.detectors().get(1)),
                        shots.shots()))
            .collect(Collectors.toSet());
    Set<Integer> explained =
        together.stream().flatMap(edge -> edge.detectors().stream()).collect(Collectors.toSet());
    return candidates.stream()
        .filter(edge -> together.contains(edge) || !explained.containsAll(edge.detectors()))
        .toList();
  }

  /** Whether the mean parity is under half of what the edges that leave the group predict. */
  private static boolean hasLostParity(
      Set<Integer> group, ModelEdges edges, double[] attenuations, ShotTable shots) {
    double leaving =
        group.stream()
            .flatMapToInt(detector -> Arrays.stream(edges.touching(detector)))
            .filter(edge -> edges.detectors(edge).stream().filter(group::contains).count() == 1)
            .mapToDouble(edge -> attenuations[edge])
            .sum();
    double expected = Math.exp(-leaving);
    double seen = shots.mean(group.stream().mapToInt(Integer::intValue).toArray());
    return seen < expected / 2 && EventLattice.isClearlyPositive(expected - seen, shots.shots());
  }

  /** A boundary edge of the model, as a broken data qubit would take, or else a new one. */
  private static Symptom wayOut(SortedSet<Integer> group, ModelEdges edges) {
    return group.stream()
        .flatMapToInt(detector -> edges.find(List.of(detector)).stream())
        .mapToObj(edges::symptom)
        .findFirst()
        .orElse(new Symptom(List.of(group.first()), 0));
  }
}
