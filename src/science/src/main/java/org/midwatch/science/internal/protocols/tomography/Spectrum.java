package org.midwatch.science.internal.protocols.tomography;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.midwatch.science.internal.engines.results.Wording;

/**
 * A matrix's eigenvalues, which no gauge changes, gathered around those of the ideal matrix. Shot
 * noise drives equal eigenvalues apart, but it leaves the mean of each cluster unbiased.
 *
 * @param clusters those whose ideal is not zero
 */
record Spectrum(List<Cluster> clusters) {
  // An ideal eigenvalue is zero or at least a quarter, but a repeated one is computed poorly.
  private static final double ROUNDING = 0.01;
  // Keeps the measures of a cluster finite when nothing of it is left.
  private static final double LEAST_MODULUS = 0.01;

  /**
   * The eigenvalues that should all have one value.
   *
   * @param ratios each over that value, by rising phase
   */
  record Cluster(Complex ideal, List<Complex> ratios) {
    Complex mean() {
      return ratios.stream().reduce(Complex.ZERO, Complex::add).divide(ratios.size());
    }

    boolean isReal() {
      return Math.abs(ideal.getImaginary()) < ROUNDING;
    }

    /** The sum of the squares of their phases, less the spread of their moduli, which is smooth. */
    double squaredPhases() {
      Complex mean = mean();
      return ratios.stream()
          .map(ratio -> ratio.subtract(mean.getReal()).divide(Math.max(LEAST_MODULUS, mean.abs())))
          .mapToDouble(step -> -step.multiply(step).getReal())
          .sum();
    }

    /** The ideal, such as 1, -i or 0.50+0.87i. */
    String name() {
      String real = part(ideal.getReal());
      String imaginary = part(ideal.getImaginary()).replaceFirst("^(-?)1$", "$1") + "i";
      return isReal()
          ? real
          : real.equals("0") ? imaginary : real + (ideal.getImaginary() > 0 ? "+" : "") + imaginary;
    }

    private static String part(double value) {
      return Math.abs(value - Math.rint(value)) < ROUNDING
          ? Long.toString(Math.round(value))
          : Wording.format("%.2f", value);
    }
  }

  private record Pairing(int ideal, int found, double distance) {}

  /** The sum over the eigenvalues of 1 less their ratios to the ideal. */
  double shortfall() {
    return clusters.stream()
        .mapToDouble(cluster -> cluster.ratios().size() * (1 - cluster.mean().getReal()))
        .sum();
  }

  /** Pairs the nearest first. */
  static Spectrum of(List<Complex> ideal, List<Complex> found) {
    List<Pairing> pairings = new ArrayList<>();
    for (int one = 0; one < ideal.size(); one++) {
      for (int other = 0; other < found.size(); other++) {
        pairings.add(new Pairing(one, other, ideal.get(one).subtract(found.get(other)).abs()));
      }
    }
    pairings.sort(Comparator.comparingDouble(Pairing::distance));
    Map<Integer, Complex> partners = new HashMap<>();
    BitSet taken = new BitSet();
    for (Pairing pairing : pairings) {
      if (!taken.get(pairing.found())
          && partners.putIfAbsent(pairing.ideal(), found.get(pairing.found())) == null) {
        taken.set(pairing.found());
      }
    }
    List<Cluster> clusters = new ArrayList<>();
    for (Complex value : ideal.stream().distinct().filter(one -> one.abs() > ROUNDING).toList()) {
      List<Complex> ratios =
          partners.entrySet().stream()
              .filter(partner -> ideal.get(partner.getKey()).equals(value))
              .map(partner -> partner.getValue().divide(value))
              .sorted(
                  Comparator.comparingDouble(Complex::getArgument)
                      .thenComparingDouble(Complex::abs))
              .toList();
      clusters.add(new Cluster(value, ratios));
    }
    return new Spectrum(clusters);
  }

  /** With those that should be equal made equal, by rising phase and then falling modulus. */
  static List<Complex> idealEigenvalues(DMatrixRMaj matrix, boolean gate) {
    List<Complex> values = new ArrayList<>();
    for (Complex value : eigenvalues(matrix, gate)) {
      Complex plain =
          Math.abs(value.getImaginary()) < ROUNDING ? new Complex(value.getReal()) : value;
      values.add(
          values.stream()
              .filter(earlier -> earlier.subtract(plain).abs() < ROUNDING)
              .findFirst()
              .orElse(plain));
    }
    values.sort(
        Comparator.comparingDouble((Complex value) -> Math.abs(value.getArgument()))
            .thenComparingDouble(value -> -value.abs()));
    return values;
  }

  /** A gate keeps the trace, so one of its eigenvalues is always 1. That one is left out. */
  static List<Complex> eigenvalues(DMatrixRMaj matrix, boolean gate) {
    DMatrixRMaj block =
        CommonOps_DDRM.extract(matrix, gate ? 1 : 0, matrix.numRows, gate ? 1 : 0, matrix.numCols);
    EigenDecomposition_F64<DMatrixRMaj> decomposition =
        DecompositionFactory_DDRM.eig(block.numRows, false, false);
    if (!decomposition.decompose(block)) {
      throw new ArithmeticException("the eigenvalues of a transfer matrix could not be found");
    }
    return IntStream.range(0, decomposition.getNumberOfEigenvalues())
        .mapToObj(decomposition::getEigenvalue)
        .map(value -> new Complex(value.real, value.imaginary))
        .toList();
  }
}
