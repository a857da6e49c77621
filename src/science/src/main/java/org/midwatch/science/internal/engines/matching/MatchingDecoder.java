package org.midwatch.science.internal.engines.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;

/**
 * Predicts the observables of shots by minimum-weight matching. Each fired detector goes to the
 * boundary unless pairing it with another saves weight, and the detectors that such pairings link
 * are matched apart from the rest.
 */
public final class MatchingDecoder {
  /** A saving below this is rounding. */
  private static final double NO_SAVING = 1e-5;

  private static final int SHOTS_TO_JUDGE_COST = 256;

  private final MatchingGraph graph;
  private final ShortestPaths boundary;
  private final ShortestPaths[] paths;

  /** Takes a model that {@link #canMatch}. */
  public MatchingDecoder(DetectorErrorModel model) {
    if (!canMatch(model)) {
      throw new IllegalArgumentException(
          "Matching needs errors split into parts of one or two detectors");
    }
    graph = new MatchingGraph(model);
    boundary = ShortestPaths.fromBoundary(graph);
    paths =
        IntStream.range(0, graph.boundary())
            .parallel()
            .mapToObj(node -> ShortestPaths.from(node, graph, boundary))
            .toArray(ShortestPaths[]::new);
  }

  /** Whether every part of every error flips at most two detectors. */
  public static boolean canMatch(DetectorErrorModel model) {
    return model.errors().stream().allMatch(ErrorEvent::isGraphlike);
  }

  /** For each of these shots, the observables that flipped: bit k for observable k. */
  public long[] predict(ShotTable detectors, int[] shots) {
    return Arrays.stream(shots)
        .parallel()
        .mapToLong(shot -> predict(fired(detectors, shot)))
        .toArray();
  }

  /** Those of these shots in which some observable is predicted wrongly. */
  public BitSet mistakes(ShotTable detectors, ShotTable observables, int[] shots) {
    long[] predictions = predict(detectors, shots);
    BitSet mistakes = new BitSet();
    for (int index = 0; index < shots.length; index++) {
      for (int observable = 0; observable < observables.bits(); observable++) {
        if (observables.isSet(shots[index], observable)
            != ((predictions[index] >>> observable & 1) != 0)) {
          mistakes.set(shots[index]);
        }
      }
    }
    return mistakes;
  }

  /**
   * As many shots as hold this many pairings, spread evenly over the run. The time to decode goes
   * with the pairings that are weighed.
   */
  public int[] affordableShots(ShotTable detectors, double pairings) {
    double cost =
        Arrays.stream(spread(SHOTS_TO_JUDGE_COST, detectors.shots()))
            .map(shot -> pairings(fired(detectors, shot)).size())
            .average()
            .orElse(0);
    return spread((int) Math.ceil(pairings / cost), detectors.shots());
  }

  private static int[] spread(int wanted, int shots) {
    int count = Math.min(wanted, shots);
    return IntStream.range(0, count).map(index -> (int) ((long) index * shots / count)).toArray();
  }

  private int[] fired(ShotTable detectors, int shot) {
    int[] nodes = new int[graph.boundary()];
    int count = 0;
    for (int node = 0; node < nodes.length; node++) {
      if (detectors.isSet(shot, graph.detector(node)) != graph.isExpectedToFire(node)) {
        nodes[count++] = node;
      }
    }
    return Arrays.copyOf(nodes, count);
  }

  private long predict(int[] fired) {
    long observables = graph.expectedObservables();
    for (int node : fired) {
      observables ^= boundary.observables(node);
    }
    for (List<Pairing> cluster : clusters(pairings(fired), fired.length)) {
      observables ^= match(cluster);
    }
    return observables;
  }

  private static long match(List<Pairing> cluster) {
    if (cluster.stream().allMatch(pairing -> pairing.observables() == 0)) {
      return 0;
    }
    return cluster.size() == 1 ? cluster.get(0).observables() : BlossomMatcher.match(cluster);
  }

  private List<Pairing> pairings(int[] fired) {
    List<Pairing> pairings = new ArrayList<>();
    for (int first = 0; first < fired.length; first++) {
      int from = fired[first];
      ShortestPaths path = paths[from];
      for (int second = first + 1; second < fired.length && fired[second] < path.end(); second++) {
        int to = fired[second];
        double saving = boundary.distance(from) + boundary.distance(to) - path.distance(to);
        if (path.reaches(to) && saving > NO_SAVING) {
          pairings.add(
              new Pairing(
                  first,
                  second,
                  saving,
                  path.observables(to) ^ boundary.observables(from) ^ boundary.observables(to)));
        }
      }
    }
    return pairings;
  }

  private static Collection<List<Pairing>> clusters(List<Pairing> pairings, int fired) {
    int[] parents = IntStream.range(0, fired).toArray();
    for (Pairing pairing : pairings) {
      parents[root(parents, pairing.second())] = root(parents, pairing.first());
    }
    return pairings.stream()
        .collect(Collectors.groupingBy(pairing -> root(parents, pairing.first())))
        .values();
  }

  private static int root(int[] parents, int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
