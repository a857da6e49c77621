package org.midwatch.simulator.internal.dense;

import java.util.Arrays;
import org.midwatch.simulator.internal.errors.Matrix;

/** A matrix on some qubits of a cluster, with its zeros left out. */
final class PlacedOperator {
  // Entries that are zero but for the rounding of sines and cosines.
  private static final double NOTHING = 1e-15;

  private final int mask;
  private final int[] rows;
  private final int[] columns;
  private final double[] re;
  private final double[] im;
  private int entries;

  /**
   * Places a matrix.
   *
   * @param places for each of its qubits, the bit of an amplitude's index
   */
  PlacedOperator(Matrix matrix, int... places) {
    int size = matrix.size();
    mask = offset(size - 1, places) | 1;
    rows = new int[size * size];
    columns = new int[rows.length];
    re = new double[rows.length];
    im = new double[rows.length];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        if (Math.abs(matrix.re(row, column)) + Math.abs(matrix.im(row, column)) > NOTHING) {
          rows[entries] = offset(row, places);
          columns[entries] = offset(column, places);
          re[entries] = matrix.re(row, column);
          im[entries++] = matrix.im(row, column);
        }
      }
    }
  }

  /** Acts on the first {@code length} numbers, which are real and imaginary parts in turn. */
  void apply(double[] source, double[] target, int length) {
    Arrays.fill(target, 0, length, 0);
    for (int entry = 0; entry < entries; entry++) {
      int row = rows[entry];
      int column = columns[entry];
      double real = re[entry];
      double imaginary = im[entry];
      for (int base = 0; base < length; base = ((base | mask) + 1) & ~mask) {
        double x = source[base + column];
        double y = source[base + column + 1];
        target[base + row] += real * x - imaginary * y;
        target[base + row + 1] += real * y + imaginary * x;
      }
    }
  }

  private static int offset(int index, int[] places) {
    int offset = 0;
    for (int qubit = 0; qubit < places.length; qubit++) {
      offset |= (index >> (places.length - 1 - qubit) & 1) << (places[qubit] + 1);
    }
    return offset;
  }
}
