package org.midwatch.science.internal.engines.fitting;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weighted linear least squares in a few unknowns, by normal equations summed row by row. */
public final class LinearFit {
  private static final double SINGULAR = 1e-10;

  private final DMatrixRMaj left;
  private final double[] right;
  private double squares;

  public LinearFit(int unknowns) {
    left = new DMatrixRMaj(unknowns, unknowns);
    right = new double[unknowns];
  }

  public static double dot(double[] one, double[] other) {
    double sum = 0;
    for (int index = 0; index < one.length; index++) {
      sum += one[index] * other[index];
    }
    return sum;
  }

  public void add(double[] slopes, double weight, double value) {
    squares += weight * value * value;
    for (int row = 0; row < slopes.length; row++) {
      right[row] += weight * slopes[row] * value;
      for (int column = 0; column < slopes.length; column++) {
        left.data[row * slopes.length + column] += weight * slopes[row] * slopes[column];
      }
    }
  }

  /** Empty if the rows do not fix every unknown. */
  public Optional<double[]> solve() {
    return inverseTimes(right);
  }

  /** The weighted sum of the squared residuals that the solution leaves. */
  public double chiSquared() {
    return Math.max(0, squares - solve().map(found -> dot(found, right)).orElse(0.0));
  }

  /** Of each unknown with this one, if the weights are inverse variances. */
  public Optional<double[]> covarianceWith(int unknown) {
    double[] unit = new double[right.length];
    unit[unknown] = 1;
    return inverseTimes(unit);
  }

  private Optional<double[]> inverseTimes(double[] vector) {
    double diagonal = 1;
    for (int row = 0; row < left.numRows; row++) {
      diagonal *= left.get(row, row);
    }
    DMatrixRMaj solution = new DMatrixRMaj(vector.length, 1);
    return CommonOps_DDRM.det(left) > SINGULAR * diagonal
            && CommonOps_DDRM.solve(left, new DMatrixRMaj(vector), solution)
        ? Optional.of(solution.data)
        : Optional.empty();
  }
}
