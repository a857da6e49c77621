package org.midwatch.science.internal.engines.matching;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntToDoubleFunction;

/** The lightest paths from one node of a matching graph, and the observables that each flips. */
final class ShortestPaths {
  /**
   * Stands for no path. It is finite so that a shot which the model cannot explain still decodes.
   */
  private static final float UNREACHABLE = 1e4f;

  private record Visit(int node, float distance) {}

  private final int first;
  private final float[] distances;
  private final long[] observables;

  static ShortestPaths fromBoundary(MatchingGraph graph) {
    return new ShortestPaths(graph, graph.boundary(), 0, node -> UNREACHABLE);
  }

  /** The paths to later nodes that are lighter than taking both ends to the boundary. */
  static ShortestPaths from(int source, MatchingGraph graph, ShortestPaths boundary) {
    return new ShortestPaths(
        graph, source, source, node -> boundary.distance(source) + boundary.distance(node));
  }

  /** Dijkstra's search, with a limit for each node, which JGraphT's own does not take. */
  private ShortestPaths(MatchingGraph graph, int source, int first, IntToDoubleFunction limit) {
    float[] best = new float[graph.boundary() + 1];
    long[] flips = new long[best.length];
    Arrays.fill(best, UNREACHABLE);
    best[source] = 0;
    int end = first;
    Queue<Visit> queue = new PriorityQueue<>((a, b) -> Float.compare(a.distance, b.distance));
    queue.add(new Visit(source, 0));
    while (!queue.isEmpty()) {
      Visit visit = queue.remove();
      if (visit.distance > best[visit.node]) {
        continue;
      }
      for (MatchingGraph.Edge edge : graph.edges(visit.node)) {
        int target = edge.target();
        float distance = (float) (visit.distance + edge.weight());
        if (target != graph.boundary()
            && distance < best[target]
            && distance < limit.applyAsDouble(target)) {
          best[target] = distance;
          flips[target] = flips[visit.node] ^ edge.observables();
          end = Math.max(end, target + 1);
          queue.add(new Visit(target, distance));
        }
      }
    }
    this.first = first;
    distances = Arrays.copyOfRange(best, first, end);
    observables = Arrays.copyOfRange(flips, first, end);
  }

  /** No path leads to this node or any after it. */
  int end() {
    return first + distances.length;
  }

  boolean reaches(int node) {
    return distance(node) < UNREACHABLE;
  }

  double distance(int node) {
    return node < end() ? distances[node - first] : UNREACHABLE;
  }

  long observables(int node) {
    return node < end() ? observables[node - first] : 0;
  }
}
