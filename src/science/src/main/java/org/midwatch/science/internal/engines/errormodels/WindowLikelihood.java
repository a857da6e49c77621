package org.midwatch.science.internal.engines.errormodels;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.shots.ShotTable;

/**
 * The composite likelihood of a model's edges: the product over detectors of the exact likelihood
 * of each with its neighbours. A burst of leakage counts here as one unlikely pattern, whereas in
 * correlations it counts once for every pair that it touches, and drives the boundary negative.
 */
final class WindowLikelihood {
  /** A window costs 2^width. The weakest neighbours beyond this are left out. */
  private static final int WIDEST_WINDOW = 11;

  /** A fixed number, so that the sums do not depend on the number of cores. */
  private static final int BATCHES = 8;

  private final List<DetectorWindow> windows;
  private final double weight;

  WindowLikelihood(ModelEdges edges, ShotTable shots, Set<Integer> setAside) {
    double[] prior = edges.priorAttenuations();
    windows =
        IntStream.range(0, shots.bits())
            .parallel()
            .filter(detector -> !setAside.contains(detector) && edges.touching(detector).length > 0)
            .mapToObj(
                detector ->
                    new DetectorWindow(
                        neighbourhood(detector, edges, prior, setAside), edges, shots))
            .toList();
    // Windows overlap, so the likelihood is divided by the number of them that see an edge.
    double pairs =
        IntStream.range(0, edges.size()).filter(edge -> edges.detectors(edge).size() == 2).count();
    double sightings = windows.stream().mapToLong(DetectorWindow::wholeEdges).sum();
    weight = sightings > pairs ? pairs / sightings : 1;
  }

  private static List<Integer> neighbourhood(
      int detector, ModelEdges edges, double[] prior, Set<Integer> setAside) {
    Stream<Integer> neighbours =
        Arrays.stream(edges.touching(detector))
            .boxed()
            .sorted(Comparator.comparingDouble(edge -> -prior[edge]))
            .flatMap(edge -> edges.detectors(edge).stream())
            .filter(other -> !setAside.contains(other));
    return Stream.concat(Stream.of(detector), neighbours).distinct().limit(WIDEST_WINDOW).toList();
  }

  /** The log likelihood of all folds but one. Writes its slope in each attenuation. */
  double logLikelihood(double[] attenuations, int heldOut, double[] slopes) {
    double[][] batchSlopes = new double[BATCHES][slopes.length];
    double[] sums = new double[BATCHES];
    IntStream.range(0, BATCHES)
        .parallel()
        .forEach(
            batch -> {
              for (int index = batch; index < windows.size(); index += BATCHES) {
                sums[batch] +=
                    windows.get(index).logLikelihood(attenuations, heldOut, batchSlopes[batch]);
              }
            });
    Arrays.fill(slopes, 0);
    for (double[] batch : batchSlopes) {
      Arrays.setAll(slopes, edge -> slopes[edge] + weight * batch[edge]);
    }
    return weight * Arrays.stream(sums).sum();
  }
}
