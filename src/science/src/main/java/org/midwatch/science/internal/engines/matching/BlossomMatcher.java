package org.midwatch.science.internal.engines.matching;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.alg.matching.blossom.v5.ObjectiveSense;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.WeightedPseudograph;

/** Chooses the disjoint pairings that save most, with JGraphT's Blossom V. */
final class BlossomMatcher {
  private BlossomMatcher() {}

  /**
   * Returns the observables of the chosen pairings. Blossom V finds perfect matchings, so the graph
   * gets a mirror image, and a detector that goes to the boundary is matched with its own image.
   */
  static long match(List<Pairing> pairings) {
    Graph<Integer, DefaultWeightedEdge> graph =
        new WeightedPseudograph<>(DefaultWeightedEdge.class);
    Map<DefaultWeightedEdge, Pairing> originals = new HashMap<>();
    for (Pairing pairing : pairings) {
      addWithImage(graph, pairing.first());
      addWithImage(graph, pairing.second());
      originals.put(connect(graph, pairing.first(), pairing.second(), -pairing.saving()), pairing);
      connect(graph, ~pairing.first(), ~pairing.second(), -pairing.saving());
    }
    long observables = 0;
    for (DefaultWeightedEdge edge :
        new KolmogorovWeightedPerfectMatching<>(graph, ObjectiveSense.MINIMIZE).getMatching()) {
      Pairing chosen = originals.get(edge);
      if (chosen != null) {
        observables ^= chosen.observables();
      }
    }
    return observables;
  }

  private static void addWithImage(Graph<Integer, DefaultWeightedEdge> graph, int vertex) {
    if (graph.addVertex(vertex)) {
      graph.addVertex(~vertex);
      connect(graph, vertex, ~vertex, 0);
    }
  }

  private static DefaultWeightedEdge connect(
      Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double weight) {
    DefaultWeightedEdge edge = graph.addEdge(from, to);
    graph.setEdgeWeight(edge, weight);
    return edge;
  }
}
