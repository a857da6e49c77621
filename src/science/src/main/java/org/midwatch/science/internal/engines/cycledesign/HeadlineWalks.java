package org.midwatch.science.internal.engines.cycledesign;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;
import org.midwatch.science.internal.engines.parityfit.FisherInformation;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.RateSum;
import org.midwatch.science.protocol.RoughNoise;

/**
 * Chooses the few deepest circuits that tell most about {@code error_rate}. It assumes typical
 * noise and not the device's: leakage biases the rate by an amount that grows with depth, so a
 * choice that changed between nights would look like drift.
 */
final class HeadlineWalks {
  static final int MOST = 3;

  private static final int RANDOM_LAPS = 12;
  private static final double SHALLOW_SHARE = 0.1;
  private static final double LEAST_SHARE = 0.1;

  private HeadlineWalks() {}

  /** With their shares, which add up to 1; none if the rate cannot be learned. */
  static Map<WalkCircuit, Double> of(
      CycleOptions options, CandidateCircuits pool, List<WalkCircuit> shallow) {
    PatternGraph graph = options.graph();
    RateSum headline = HeadlineRate.of(graph).errorRate();
    Map<WalkCircuit, Double> chosen = new LinkedHashMap<>();
    if (!graph.isLearnable(headline)) {
      return chosen;
    }
    List<WalkCircuit> walks =
        Stream.concat(
                shallow.stream(),
                pool.candidates(List.of(Collections.max(options.depths())), RANDOM_LAPS).stream())
            .distinct()
            .toList();
    AssumedNoise noise = new AssumedNoise(graph, RoughNoise.TYPICAL);
    FisherInformation assumed =
        new FisherInformation(
            noise.fidelities(), shallow.get(0).parities(graph), noise::meanAtDepthZero);
    List<DMatrixRMaj> information =
        walks.stream().map(walk -> assumed.of(walk.parities(graph))).toList();
    DMatrixRMaj target = new DMatrixRMaj(information.get(0).numRows, 1);
    System.arraycopy(graph.firstOrder(headline), 1, target.data, 1, graph.edgeCount() - 1);
    double[] floors = new double[walks.size()];
    Arrays.fill(floors, 0, shallow.size(), SHALLOW_SHARE / shallow.size());
    double[] shares = OptimalAllocation.optimal(information, target, floors, MOST);
    IntStream.range(shallow.size(), walks.size())
        .filter(index -> shares[index] >= LEAST_SHARE)
        .forEach(index -> chosen.put(walks.get(index), shares[index]));
    double total = chosen.values().stream().mapToDouble(Double::doubleValue).sum();
    chosen.replaceAll((walk, share) -> share / total);
    return chosen;
  }
}
