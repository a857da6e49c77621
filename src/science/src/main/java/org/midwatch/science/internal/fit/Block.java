package org.midwatch.science.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskyDecomposition_F64;
import org.midwatch.science.twirl.Parity;

/** One circuit's rows of the linearised fit, whitened so that their shot noise is the identity. */
final class Block {
  private final int[] columns;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj residuals;
  private final DMatrixRMaj scatter;

  /**
   * Linearises some of a circuit's parities.
   *
   * @param modelled whether to work about the model's means and covariance; if not, about the
   *     measured means, taken as independent, which is how a fit starts
   */
  Block(ParityTally tally, int[] used, Parameters parameters, double[] values, boolean modelled) {
    List<Parity> parities = Arrays.stream(used).mapToObj(tally.parities()::get).toList();
    ToDoubleFunction<Parity> predicted =
        parity -> parameters.predictedMean(tally.reference(), parity, values);
    columns =
        parities.stream()
            .flatMapToInt(parity -> Arrays.stream(parameters.terms(tally.reference(), parity)))
            .distinct()
            .sorted()
            .toArray();
    DMatrixRMaj rawSlopes = new DMatrixRMaj(used.length, columns.length);
    DMatrixRMaj rawResiduals = new DMatrixRMaj(used.length, 1);
    DMatrixRMaj rawScatter = new DMatrixRMaj(used.length, used.length);
    DMatrixRMaj covariance = new DMatrixRMaj(used.length, used.length);
    for (int row = 0; row < used.length; row++) {
      Parity parity = parities.get(row);
      double measured = tally.mean(used[row]);
      double model = predicted.applyAsDouble(parity);
      double about = modelled ? model : measured;
      for (int term : parameters.terms(tally.reference(), parity)) {
        rawSlopes.add(row, Arrays.binarySearch(columns, term), about);
      }
      rawResiduals.set(row, 0, modelled ? measured - model : measured * Math.log(measured / model));
      for (int column = 0; column < used.length; column++) {
        rawScatter.set(row, column, tally.scatter(used[row], used[column]));
        if (column == row) {
          covariance.set(row, row, tally.shotVariance(about));
        } else if (modelled) {
          Parity other = parities.get(column);
          covariance.set(
              row,
              column,
              (predicted.applyAsDouble(parity.times(other))
                      - model * predicted.applyAsDouble(other))
                  / tally.shots());
        }
      }
    }
    DMatrixRMaj whitening = inverseCholeskyFactor(covariance);
    slopes = CommonOps_DDRM.mult(whitening, rawSlopes, null);
    residuals = CommonOps_DDRM.mult(whitening, rawResiduals, null);
    scatter =
        CommonOps_DDRM.multTransB(
            CommonOps_DDRM.mult(whitening, rawScatter, null), whitening, null);
  }

  int[] columns() {
    return columns;
  }

  int rows() {
    return slopes.numRows;
  }

  double slope(int row, int localColumn) {
    return slopes.unsafe_get(row, localColumn);
  }

  double residual(int row) {
    return residuals.get(row);
  }

  double scatter(int row, int column) {
    return scatter.unsafe_get(row, column);
  }

  /** How a row responds to a change of the parameters. */
  double response(int row, double[] change) {
    double response = 0;
    for (int column = 0; column < columns.length; column++) {
      response += slopes.unsafe_get(row, column) * change[columns[column]];
    }
    return response;
  }

  // A fitted model can be slightly unphysical. Its diagonal is then raised, which costs only
  // efficiency.
  private static DMatrixRMaj inverseCholeskyFactor(DMatrixRMaj covariance) {
    CholeskyDecomposition_F64<DMatrixRMaj> cholesky =
        DecompositionFactory_DDRM.chol(covariance.numRows, true);
    for (double loading = 0; Double.isFinite(loading); loading = 4 * loading + 0.01) {
      DMatrixRMaj loaded = covariance.copy();
      for (int row = 0; row < loaded.numRows; row++) {
        loaded.add(row, row, loading * covariance.get(row, row));
      }
      if (cholesky.decompose(loaded)) {
        DMatrixRMaj factor = cholesky.getT(null);
        TriangularSolver_DDRM.invertLower(factor.data, factor.numRows);
        return factor;
      }
    }
    throw new ArithmeticException("the covariance of the parities is not finite");
  }
}
