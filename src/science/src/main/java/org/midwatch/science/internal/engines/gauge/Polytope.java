package org.midwatch.science.internal.engines.gauge;

import java.util.Arrays;
import java.util.List;

/**
 * The points x with {@code slack + slopes x >= 0}, among them the origin. A large gadget asks for
 * thousands of extreme points of one polytope, so this simplex method starts each search at the
 * last answer, which Commons Math's cannot.
 */
final class Polytope {
  private static final double TOLERANCE = 1e-9;
  // Rounding grows with each pivot, so the table is rebuilt now and then.
  private static final int PIVOTS_PER_TABLE = 500;
  private static final int PIVOTS_BEFORE_BLAND = 2000;

  /** The half-space {@code slack + slopes x >= 0}. */
  static final class Face {
    private final double[] row;

    Face(double[] slopes, double slack) {
      double scale = largest(slopes);
      row = Arrays.copyOf(slopes, slopes.length + 1);
      row[slopes.length] = Math.max(0, slack);
      Arrays.setAll(row, column -> scale > 0 ? row[column] / scale : row[column]);
    }
  }

  private final int dimension;
  private final List<Face> faces;
  // Each row gives a coordinate, or after those a face's slack, in terms of the column variables,
  // which are zero at the current point. A column's variable is named by its row.
  private final double[][] table;
  private final int[] rowOfColumn;
  private int pivots;

  /** The faces must enclose a bounded region. */
  Polytope(int dimension, List<Face> faces) {
    this.dimension = dimension;
    this.faces = faces;
    table = new double[dimension + faces.size()][dimension + 1];
    rowOfColumn = new int[dimension];
    returnToOrigin();
  }

  double[] maximiser(double[] objective) {
    if (pivots > PIVOTS_PER_TABLE) {
      returnToOrigin();
    }
    double threshold = TOLERANCE * largest(objective);
    for (int steps = 0; ; steps++) {
      double[] gains = new double[dimension];
      for (int coordinate = 0; coordinate < dimension; coordinate++) {
        for (int column = 0; column < dimension; column++) {
          gains[column] += objective[coordinate] * table[coordinate][column];
        }
      }
      int column = entering(gains, threshold, steps > PIVOTS_BEFORE_BLAND);
      if (column < 0) {
        double[] point = new double[dimension];
        Arrays.setAll(point, coordinate -> table[coordinate][dimension]);
        return point;
      }
      pivot(blocking(column, Math.signum(gains[column])), column);
    }
  }

  /** The steepest column or, by Bland's rule against cycling, the first that gains at all. */
  private int entering(double[] gains, double threshold, boolean bland) {
    int best = -1;
    for (int column = 0; column < dimension; column++) {
      boolean free = rowOfColumn[column] < dimension;
      if ((free ? Math.abs(gains[column]) : gains[column]) > threshold
          && (best < 0
              || (bland
                  ? rowOfColumn[column] < rowOfColumn[best]
                  : Math.abs(gains[column]) > Math.abs(gains[best])))) {
        best = column;
      }
    }
    return best;
  }

  private int blocking(int column, double direction) {
    int nearest = -1;
    double distance = Double.POSITIVE_INFINITY;
    for (int row = dimension; row < table.length; row++) {
      double approach = -direction * table[row][column];
      if (approach > TOLERANCE && Math.max(0, table[row][dimension]) / approach < distance) {
        distance = Math.max(0, table[row][dimension]) / approach;
        nearest = row;
      }
    }
    if (nearest < 0) {
      throw new ArithmeticException("the polytope is not bounded");
    }
    return nearest;
  }

  private void pivot(int pivotRow, int column) {
    double[] solved = table[pivotRow].clone();
    double lead = solved[column];
    solved[dimension] = Math.max(0, solved[dimension]);
    Arrays.setAll(solved, other -> other == column ? 1 / lead : -solved[other] / lead);
    for (double[] row : table) {
      double weight = row[column];
      if (weight != 0) {
        row[column] = 0;
        for (int other = 0; other <= dimension; other++) {
          row[other] += weight * solved[other];
        }
      }
    }
    Arrays.setAll(table[pivotRow], other -> other == column ? 1 : 0);
    rowOfColumn[column] = pivotRow;
    pivots++;
  }

  private void returnToOrigin() {
    for (int coordinate = 0; coordinate < dimension; coordinate++) {
      Arrays.fill(table[coordinate], 0);
      table[coordinate][coordinate] = 1;
      rowOfColumn[coordinate] = coordinate;
    }
    for (int face = 0; face < faces.size(); face++) {
      table[dimension + face] = faces.get(face).row.clone();
    }
    pivots = 0;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
