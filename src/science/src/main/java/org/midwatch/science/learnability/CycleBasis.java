package org.midwatch.science.learnability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.GraphPath;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.alg.spanning.KruskalMinimumSpanningTree;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.AsUndirectedGraph;
import org.midwatch.science.internal.algebra.ChainSpan;

/**
 * A basis of all that is learnable, less the trivial fidelities, and the walks that measure it.
 *
 * @param directed short closed walks, which a circuit can repeat
 * @param ratios the rest of the basis: cycles that run against some of their edges
 * @param openEdges edges to measure one at a time, so that the SPAM terms of the ratios cancel
 */
public record CycleBasis(List<Chain> directed, List<Chain> ratios, List<Integer> openEdges) {
  public static CycleBasis of(PatternGraph graph) {
    return of(graph, List.of());
  }

  /**
   * A basis that starts with those of the preferred chains that are independent directed cycles.
   */
  public static CycleBasis of(PatternGraph graph, List<Chain> preferred) {
    ChainSpan span = new ChainSpan();
    graph.edges(graph::isTrivial).forEach(edge -> span.add(Map.of(edge, 1)));
    List<Chain> directed = new ArrayList<>();
    for (List<Chain> candidates :
        List.of(preferred, shortestCycles(graph), cyclesThroughRoots(graph))) {
      for (Chain candidate : candidates) {
        if (span.dimension() < graph.learnableDimension()
            && graph.isDirectedCycle(candidate)
            && span.add(candidate.exponents())) {
          directed.add(candidate);
        }
      }
    }
    ChainSpan measured = span.copy();
    List<Integer> openEdges =
        graph.edges(
            edge -> graph.needsOpenPaths(graph.from(edge)) && measured.add(Map.of(edge, 1)));
    List<Chain> ratios =
        openEdges.isEmpty()
            ? List.of()
            : fundamentalCycles(graph).stream()
                .filter(cycle -> span.add(cycle.exponents()))
                .toList();
    return new CycleBasis(List.copyOf(directed), ratios, openEdges);
  }

  public List<Chain> chains() {
    return Stream.concat(directed.stream(), ratios.stream()).toList();
  }

  private static List<Chain> shortestCycles(PatternGraph graph) {
    return closeEachEdge(graph, edge -> List.of(graph.to(edge), graph.from(edge)));
  }

  // Shortest cycles need not span, but these always do.
  private static List<Chain> cyclesThroughRoots(PatternGraph graph) {
    return closeEachEdge(
        graph,
        edge ->
            List.of(
                graph.to(edge),
                Collections.min(graph.strongComponentOf(graph.to(edge))),
                graph.from(edge)));
  }

  /**
   * Each edge that is on a directed cycle, closed by shortest paths through its stops; short ones
   * first.
   */
  private static List<Chain> closeEachEdge(PatternGraph graph, IntFunction<List<Integer>> stopsOf) {
    FloydWarshallShortestPaths<Integer, Integer> paths =
        new FloydWarshallShortestPaths<>(graph.outline());
    List<Chain> cycles = new ArrayList<>();
    for (int edge :
        graph.edges(
            candidate ->
                graph.strongComponentOf(graph.to(candidate)).contains(graph.from(candidate)))) {
      List<Integer> walk = new ArrayList<>(List.of(edge));
      List<Integer> stops = stopsOf.apply(edge);
      for (int leg = 1; leg < stops.size(); leg++) {
        walk.addAll(paths.getPath(stops.get(leg - 1), stops.get(leg)).getEdgeList());
      }
      cycles.add(Chain.of(walk));
    }
    cycles.sort(Comparator.comparingInt(Chain::length));
    return cycles;
  }

  private static List<Chain> fundamentalCycles(PatternGraph graph) {
    Graph<Integer, Integer> undirected = new AsUndirectedGraph<>(graph.outline());
    Graph<Integer, Integer> forest =
        new AsSubgraph<>(
            undirected,
            null,
            new KruskalMinimumSpanningTree<>(undirected).getSpanningTree().getEdges());
    List<Chain> cycles = new ArrayList<>();
    for (int edge : graph.edges(candidate -> !forest.containsEdge(candidate))) {
      GraphPath<Integer, Integer> back =
          BFSShortestPath.findPathBetween(forest, graph.to(edge), graph.from(edge));
      List<Integer> along = new ArrayList<>(List.of(edge));
      List<Integer> against = new ArrayList<>();
      for (int step = 0; step < back.getLength(); step++) {
        int next = back.getEdgeList().get(step);
        (graph.from(next) == back.getVertexList().get(step) ? along : against).add(next);
      }
      cycles.add(new Chain(along, against));
    }
    cycles.sort(Comparator.comparingInt(Chain::length));
    return cycles;
  }
}
