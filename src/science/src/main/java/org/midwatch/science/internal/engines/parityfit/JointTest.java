package org.midwatch.science.internal.engines.parityfit;

import org.apache.commons.math3.special.Beta;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Tests whether several estimates are all zero. Their squares are weighted by shot noise, which is
 * known well, and the sum is compared with the scatter between twirls, which holds for any noise.
 */
final class JointTest {
  // Keeps the test defined where nothing ever went wrong.
  private static final double LEAST_SCATTER = 1e-3;

  private JointTest() {}

  /**
   * By Satterthwaite's approximation.
   *
   * @param freedom the degrees of freedom of the scatter
   */
  static double pValue(
      double[] estimates, DMatrixRMaj shotNoise, DMatrixRMaj scatter, int freedom) {
    int count = estimates.length;
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.symmPosDef(count);
    if (!solver.setA(shotNoise.copy())) {
      throw new ArithmeticException("the estimates of a joint test are not independent");
    }
    DMatrixRMaj found = new DMatrixRMaj(estimates);
    DMatrixRMaj weighted = found.createLike();
    solver.solve(found.copy(), weighted);
    DMatrixRMaj excess = scatter.createLike();
    solver.solve(scatter.copy(), excess);
    double expected = Math.max(LEAST_SCATTER, CommonOps_DDRM.trace(excess));
    double squares =
        CommonOps_DDRM.elementSum(
            CommonOps_DDRM.elementMult(excess, CommonOps_DDRM.transpose(excess, null), null));
    // The scatter is itself an estimate, and its noise alone adds to the sum of its squares.
    double effective =
        Math.max(1, 1 / Math.max(1.0 / count, squares / (expected * expected) - 1.0 / freedom));
    double ratio = Math.max(0, CommonOps_DDRM.dot(found, weighted)) / expected;
    // The upper tail of F(effective, effective × freedom).
    return Beta.regularizedBeta(
        freedom / (freedom + ratio), effective * freedom / 2, effective / 2);
  }
}
