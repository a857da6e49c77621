package org.midwatch.science.internal.engines.gauge;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.internal.engines.parityfit.ParityFit;
import org.midwatch.science.learnability.PatternGraph;
import org.midwatch.science.learnability.Quantity;
import org.midwatch.science.learnability.RateSum;

/**
 * All the noise models that a fit cannot tell apart. A gauge is a number g for each pattern: it
 * multiplies each fidelity by exp(g(to) - g(from)) and the readout's by exp(-g).
 */
final class GaugeOrbit {
  private final PatternGraph graph;
  private final ParityFit fit;
  private final double[] fitted;
  private final DMatrixRMaj inverseLaplacian;

  GaugeOrbit(PatternGraph graph, ParityFit fit) {
    this.graph = graph;
    this.fit = fit;
    fitted = fit.logFidelities();
    inverseLaplacian = inverseLaplacian(edge -> true);
  }

  PatternGraph graph() {
    return graph;
  }

  double[] fidelities(double[] gauge) {
    double[] fidelities = graph.coboundary(gauge);
    Arrays.setAll(fidelities, edge -> Math.exp(fitted[edge] + fidelities[edge]));
    return fidelities;
  }

  /** The gauge that brings these fidelities nearest to 1, by least squares. */
  double[] gaugeNearestPerfect(IntPredicate edges) {
    double[] shortfalls = new double[fitted.length];
    Arrays.setAll(shortfalls, edge -> edges.test(edge) ? -fitted[edge] : 0);
    return potential(inverseLaplacian(edges), graph.boundary(shortfalls));
  }

  /**
   * The standard error of a quantity about a gauge, leaving out all noise that a change of gauge
   * would absorb.
   */
  double standardError(Quantity quantity, double[] fidelities) {
    return fit.standardError(withoutGauge(quantity.gradient(fidelities)));
  }

  /**
   * The covariance of each error rate with a sum of rates, from shot noise and from a gauge that is
   * uncertain by so much on each pattern.
   */
  double[] covarianceOfRates(RateSum sum, double[] fidelities, double gaugeError) {
    double[] gradient = sum.gradient(fidelities);
    double[] shotNoise = withoutGauge(fit.covarianceWith(withoutGauge(gradient)));
    double[] onPatterns = graph.boundary(gradient);
    onPatterns[0] = 0;
    double[] changes = graph.coboundary(onPatterns);
    Arrays.setAll(
        changes,
        edge ->
            graph.isTrivial(edge)
                ? 0
                : fidelities[edge] * (shotNoise[edge] + gaugeError * gaugeError * changes[edge]));
    return graph.rates(changes);
  }

  private double[] withoutGauge(double[] byEdge) {
    double[] alongGauge = graph.coboundary(potential(inverseLaplacian, graph.boundary(byEdge)));
    Arrays.setAll(alongGauge, edge -> byEdge[edge] - alongGauge[edge]);
    return alongGauge;
  }

  /** The noise that {@link #standardError} leaves out, as it bears on the gauge of one pattern. */
  double standardErrorOfGauge(int pattern) {
    double[] unit = new double[graph.patternCount()];
    unit[pattern] = 1;
    return fit.standardError(graph.coboundary(potential(inverseLaplacian, unit)));
  }

  private static double[] potential(DMatrixRMaj inverseLaplacian, double[] sources) {
    return CommonOps_DDRM.mult(inverseLaplacian, DMatrixRMaj.wrap(sources.length, 1, sources), null)
        .data;
  }

  // The empty pattern has no gauge, so its row and column stay zero.
  private DMatrixRMaj inverseLaplacian(IntPredicate edges) {
    DMatrixRMaj laplacian = new DMatrixRMaj(graph.patternCount(), graph.patternCount());
    for (int edge : graph.edges(edges)) {
      for (int row : List.of(graph.from(edge), graph.to(edge))) {
        for (int column : List.of(graph.from(edge), graph.to(edge))) {
          if (row != 0 && column != 0 && graph.from(edge) != graph.to(edge)) {
            laplacian.add(row, column, row == column ? 1 : -1);
          }
        }
      }
    }
    DMatrixRMaj inverse = new DMatrixRMaj(laplacian.numRows, laplacian.numCols);
    CommonOps_DDRM.pinv(laplacian, inverse);
    return inverse;
  }
}
