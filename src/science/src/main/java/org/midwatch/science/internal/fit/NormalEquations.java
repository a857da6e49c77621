package org.midwatch.science.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;

/**
 * The sparse normal equations of a linearised fit. They are singular along the gauge, and along
 * whatever missing data leave open, so a faint ridge stands in for choosing a basis of the rest.
 */
final class NormalEquations {
  private static final double RIDGE = 1e-12;
  private static final double UNEXPLAINED_SHARE = 0.01;

  private final List<Block> blocks;
  private final int[] position;
  private final double[] ridge;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);

  NormalEquations(int size, List<Block> blocks) {
    this.blocks = blocks;
    position = rarestFirst(size, blocks);
    ridge = new double[size];
    int rows = blocks.stream().mapToInt(Block::rows).sum();
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(rows + size, size, size);
    int row = 0;
    for (Block block : blocks) {
      for (int local = 0; local < block.rows(); local++, row++) {
        for (int column = 0; column < block.columns().length; column++) {
          double slope = block.slope(local, column);
          entries.addItem(row, position[block.columns()[column]], slope);
          ridge[block.columns()[column]] += RIDGE * slope * slope;
        }
      }
    }
    for (int parameter = 0; parameter < size; parameter++) {
      ridge[parameter] = ridge[parameter] > 0 ? ridge[parameter] : 1;
      entries.addItem(rows + parameter, position[parameter], Math.sqrt(ridge[parameter]));
    }
    DMatrixSparseCSC design = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    if (!solver.setA(
        CommonOps_DSCC.mult(CommonOps_DSCC.transpose(design, null, null), design, null))) {
      throw new ArithmeticException("the normal equations could not be factorised");
    }
  }

  /** The Gauss-Newton step. */
  double[] step() {
    double[] pull = new double[ridge.length];
    for (Block block : blocks) {
      for (int row = 0; row < block.rows(); row++) {
        for (int column = 0; column < block.columns().length; column++) {
          pull[block.columns()[column]] += block.slope(row, column) * block.residual(row);
        }
      }
    }
    return solve(pull);
  }

  /** The largest change that a step makes to any row, in units of its shot noise. */
  double size(double[] step) {
    return blocks.stream()
        .flatMapToDouble(
            block ->
                IntStream.range(0, block.rows())
                    .mapToDouble(row -> Math.abs(block.response(row, step))))
        .max()
        .orElse(0);
  }

  /** Whether the data, rather than the ridge, fix this linear function. */
  boolean determines(double[] gradient) {
    double[] solution = solve(gradient);
    double largest = 0;
    double unexplained = 0;
    for (int parameter = 0; parameter < gradient.length; parameter++) {
      largest = Math.max(largest, Math.abs(gradient[parameter]));
      unexplained = Math.max(unexplained, Math.abs(ridge[parameter] * solution[parameter]));
    }
    return unexplained <= UNEXPLAINED_SHARE * largest;
  }

  /**
   * The sandwich variance of a linear function, from the scatter between twirls. It is never taken
   * below shot noise, where it could fall only by chance.
   */
  double variance(double[] gradient) {
    double[] solution = solve(gradient);
    double[] responses = new double[blocks.stream().mapToInt(Block::rows).max().orElse(0)];
    double shotNoise = 0;
    double sandwich = 0;
    for (Block block : blocks) {
      for (int row = 0; row < block.rows(); row++) {
        double response = block.response(row, solution);
        responses[row] = response;
        shotNoise += response * response;
        sandwich += response * response * block.scatter(row, row);
        for (int earlier = 0; earlier < row; earlier++) {
          sandwich += 2 * response * responses[earlier] * block.scatter(row, earlier);
        }
      }
    }
    return Math.max(shotNoise, sandwich);
  }

  /** Solves for a right-hand side whose missing tail is zero. */
  private double[] solve(double[] right) {
    DMatrixRMaj permuted = new DMatrixRMaj(position.length, 1);
    for (int parameter = 0; parameter < right.length; parameter++) {
      permuted.data[position[parameter]] = right[parameter];
    }
    DMatrixRMaj solved = new DMatrixRMaj(position.length, 1);
    solver.solve(permuted, solved);
    double[] solution = new double[position.length];
    Arrays.setAll(solution, parameter -> solved.data[position[parameter]]);
    return solution;
  }

  // Most parameters belong to one or two circuits. Eliminating those first keeps the factor sparse.
  private static int[] rarestFirst(int size, List<Block> blocks) {
    int[] uses = new int[size];
    blocks.forEach(block -> Arrays.stream(block.columns()).forEach(column -> uses[column]++));
    List<Integer> order =
        IntStream.range(0, size)
            .boxed()
            .sorted(Comparator.comparingInt(parameter -> uses[parameter]))
            .toList();
    int[] position = new int[size];
    IntStream.range(0, size).forEach(place -> position[order.get(place)] = place);
    return position;
  }
}
