package org.midwatch.science.internal.engines.parityfit;

import org.ejml.data.DMatrixRMaj;

/**
 * The inverse Cholesky factor of a covariance of parities. Most parities share rounds with only a
 * few others, so each row is worked from its first entry that is not zero.
 */
final class Whitening {
  private final int size;
  private final int[] firstColumn;
  private final double[] factor;

  Whitening(DMatrixRMaj covariance) {
    size = covariance.numRows;
    firstColumn = new int[size];
    factor = new double[size * size];
    for (int row = 0; row < size; row++) {
      while (firstColumn[row] < row && covariance.unsafe_get(row, firstColumn[row]) == 0) {
        firstColumn[row]++;
      }
    }
    // A fitted model can be slightly unphysical. A raised diagonal costs only efficiency.
    for (double loading = 0; !factorise(covariance, loading); loading = 4 * loading + 0.004) {
      if (!Double.isFinite(loading)) {
        throw new ArithmeticException("the covariance of the parities is not finite");
      }
    }
  }

  /** Multiplies by L⁻¹ in place. */
  void apply(DMatrixRMaj matrix) {
    for (int row = 0; row < size; row++) {
      for (int earlier = firstColumn[row]; earlier < row; earlier++) {
        subtractRow(matrix, row, earlier, factor[row * size + earlier]);
      }
      divideRow(matrix, row);
    }
  }

  /** Multiplies by the transpose of L⁻¹ in place. */
  void applyTransposed(DMatrixRMaj matrix) {
    for (int row = size - 1; row >= 0; row--) {
      divideRow(matrix, row);
      for (int earlier = firstColumn[row]; earlier < row; earlier++) {
        subtractRow(matrix, earlier, row, factor[row * size + earlier]);
      }
    }
  }

  private boolean factorise(DMatrixRMaj covariance, double loading) {
    for (int row = 0; row < size; row++) {
      for (int column = firstColumn[row]; column <= row; column++) {
        double rest = covariance.unsafe_get(row, column) * (column == row ? 1 + loading : 1);
        for (int inner = Math.max(firstColumn[row], firstColumn[column]); inner < column; inner++) {
          rest -= factor[row * size + inner] * factor[column * size + inner];
        }
        // A pivot that only just stays positive would give one row a huge weight.
        if (column == row
            && !(rest
                > covariance.unsafe_get(row, row) * Math.max(1e-9, loading / 4) / (1 + loading))) {
          return false;
        }
        factor[row * size + column] =
            column == row ? Math.sqrt(rest) : rest / factor[column * size + column];
      }
    }
    return true;
  }

  private static void subtractRow(DMatrixRMaj matrix, int target, int source, double multiple) {
    if (multiple != 0) {
      int width = matrix.numCols;
      for (int column = 0; column < width; column++) {
        matrix.data[target * width + column] -= multiple * matrix.data[source * width + column];
      }
    }
  }

  private void divideRow(DMatrixRMaj matrix, int row) {
    double inverse = 1 / factor[row * size + row];
    for (int index = row * matrix.numCols; index < (row + 1) * matrix.numCols; index++) {
      matrix.data[index] *= inverse;
    }
  }
}
