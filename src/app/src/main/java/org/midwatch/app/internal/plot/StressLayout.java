package org.midwatch.app.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.midwatch.internal.device.DeviceGraph;

/** Places any graph so that distances on the page follow distances in the graph. */
final class StressLayout {
  private static final int ROUNDS = 150;

  private StressLayout() {}

  /** Classical scaling for the outline, and then stress majorisation for the detail. */
  static List<ChipLayout.Place> of(DeviceGraph graph) {
    int[][] hops = hops(graph);
    Random random = new Random(0);
    double[] x = principalAxis(hops, new double[hops.length], random);
    double[] y = principalAxis(hops, x, random);
    for (int qubit = 0; qubit < hops.length; qubit++) {
      // Qubits with the same neighbours would otherwise start, and stay, on one spot.
      x[qubit] = x[qubit] * hops.length + random.nextGaussian() / 100;
      y[qubit] = y[qubit] * hops.length / 2 + random.nextGaussian() / 100;
    }
    for (int round = 0; round < ROUNDS; round++) {
      for (int qubit = 0; qubit < hops.length; qubit++) {
        relax(qubit, hops[qubit], x, y);
      }
    }
    double closest = 1;
    for (int one = 0; one < hops.length; one++) {
      for (int other = 0; other < one; other++) {
        closest = Math.min(closest, Math.hypot(x[one] - x[other], y[one] - y[other]));
      }
    }
    double stretch = Math.max(1, 0.8 / Math.max(0.1, closest));
    return IntStream.range(0, hops.length)
        .mapToObj(qubit -> new ChipLayout.Place(stretch * x[qubit], stretch * y[qubit]))
        .toList();
  }

  private static void relax(int qubit, int[] hops, double[] x, double[] y) {
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    for (int other = 0; other < hops.length; other++) {
      if (other != qubit) {
        double across = x[qubit] - x[other];
        double down = y[qubit] - y[other];
        double wanted = hops[other] / Math.max(1e-9, Math.sqrt(across * across + down * down));
        double weight = 1.0 / hops[other] / hops[other];
        weights += weight;
        sumX += weight * (x[other] + wanted * across);
        sumY += weight * (y[other] + wanted * down);
      }
    }
    x[qubit] = sumX / weights;
    y[qubit] = sumY / weights;
  }

  /** Power iteration on the centred squared distances, at right angles to an earlier axis. */
  private static double[] principalAxis(int[][] hops, double[] earlier, Random random) {
    double[] axis = random.doubles(hops.length).toArray();
    for (int round = 0; round < ROUNDS / 3; round++) {
      double[] last = axis;
      double[] next =
          Arrays.stream(hops)
              .mapToDouble(
                  row -> -dot(Arrays.stream(row).mapToDouble(hop -> hop * hop).toArray(), last))
              .toArray();
      double mean = Arrays.stream(next).average().orElse(0);
      double overlap = dot(next, earlier);
      Arrays.setAll(next, qubit -> next[qubit] - mean - overlap * earlier[qubit]);
      double length = Math.max(1e-12, Math.sqrt(dot(next, next)));
      axis = Arrays.stream(next).map(part -> part / length).toArray();
    }
    return axis;
  }

  private static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int index = 0; index < one.length; index++) {
      sum += one[index] * other[index];
    }
    return sum;
  }

  /** Parts that no coupler joins count as a little further apart than any others. */
  private static int[][] hops(DeviceGraph graph) {
    int[][] hops =
        IntStream.range(0, graph.size()).mapToObj(graph::distancesFrom).toArray(int[][]::new);
    int apart = Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElse(0) + 1;
    for (int[] row : hops) {
      Arrays.setAll(row, other -> row[other] == DeviceGraph.UNREACHABLE ? apart : row[other]);
    }
    return hops;
  }
}
