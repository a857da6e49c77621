package org.midwatch.science.internal.engines.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jgrapht.alg.util.UnionFind;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;

/**
 * The parts of a model's errors as weighted edges. It keeps only the components in which some edge
 * flips an observable, and numbers their detectors as nodes, with the boundary last.
 */
final class MatchingGraph {
  /** The weight is |ln((1 - p)/p)|. */
  record Edge(int target, double weight, long observables) {}

  private record Merged(double probability, long observables) {
    /** As in PyMatching, parallel edges keep the observables of the first. */
    Merged with(Merged other) {
      return new Merged(
          probability + other.probability - 2 * probability * other.probability, observables);
    }
  }

  private final int[] detectors;
  private final List<List<Edge>> edges = new ArrayList<>();
  private final BitSet expectedNodes = new BitSet();
  private long expectedObservables;

  MatchingGraph(DetectorErrorModel model) {
    Map<List<Integer>, Merged> merged = new LinkedHashMap<>();
    for (ErrorEvent error : model.errors()) {
      for (Symptom part : error.parts()) {
        if (error.probability() > 0 && !part.detectors().isEmpty()) {
          merged.merge(
              part.detectors(), new Merged(error.probability(), part.observables()), Merged::with);
        }
      }
    }
    detectors = detectorsThatMatter(model.detectors(), merged);
    for (int node = 0; node <= detectors.length; node++) {
      edges.add(new ArrayList<>());
    }
    merged.forEach(
        (ends, edge) -> {
          int from = Arrays.binarySearch(detectors, ends.get(0));
          if (from >= 0) {
            int to = ends.size() == 1 ? boundary() : Arrays.binarySearch(detectors, ends.get(1));
            double weight = Math.abs(Math.log((1 - edge.probability) / edge.probability));
            if (edge.probability > 0.5) {
              expectedNodes.flip(from);
              expectedNodes.flip(to);
              expectedObservables ^= edge.observables;
            }
            edges.get(from).add(new Edge(to, weight, edge.observables));
            edges.get(to).add(new Edge(from, weight, edge.observables));
          }
        });
  }

  private static int[] detectorsThatMatter(int count, Map<List<Integer>, Merged> edges) {
    UnionFind<Integer> components =
        new UnionFind<>(IntStream.range(0, count).boxed().collect(Collectors.toSet()));
    edges.keySet().forEach(ends -> components.union(ends.get(0), ends.get(ends.size() - 1)));
    Set<Integer> kept = new HashSet<>();
    edges.forEach(
        (ends, edge) -> {
          if (edge.observables != 0) {
            kept.add(components.find(ends.get(0)));
          }
        });
    return IntStream.range(0, count).filter(d -> kept.contains(components.find(d))).toArray();
  }

  /** The boundary's node, which is also the number of the other nodes. */
  int boundary() {
    return detectors.length;
  }

  int detector(int node) {
    return detectors[node];
  }

  /** An edge that is likelier than not is taken to happen, and its absence is the error. */
  boolean isExpectedToFire(int node) {
    return expectedNodes.get(node);
  }

  /** What those edges flip. */
  long expectedObservables() {
    return expectedObservables;
  }

  List<Edge> edges(int node) {
    return edges.get(node);
  }
}
