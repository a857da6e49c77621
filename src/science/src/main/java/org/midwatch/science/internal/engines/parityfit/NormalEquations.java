package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;
import org.midwatch.science.internal.engines.fitting.Tails;

/**
 * The sparse normal equations of a linearised fit. They are singular along the gauge, and along
 * whatever missing data leave open, so a faint ridge stands in for choosing a basis of the rest.
 */
final class NormalEquations {
  private static final double RIDGE = 1e-12;
  private static final double UNEXPLAINED_SHARE = 0.01;
  private static final double LEAST_DISTINCT_SHARE = 1e-4;

  private final List<WhitenedBlock> blocks;
  private final CoherentScatter coherent;
  private final int[] position;
  private final double[] ridge;
  private final double[] gradientOfFit;
  private final DMatrixSparseCSC information;
  private final LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> solver =
      LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
  // Only the last step of a fit needs these.
  private @Nullable DMatrixSparseCSC modelled;
  private @Nullable DMatrixSparseCSC scatter;

  NormalEquations(int size, List<WhitenedBlock> blocks, CoherentScatter coherent) {
    this.blocks = blocks;
    this.coherent = coherent;
    position = rarestFirst(size, blocks);
    gradientOfFit = new double[size];
    blocks.forEach(block -> addByColumn(block, block.gradientOfFit(), gradientOfFit));
    information = sum(WhitenedBlock::information);
    DMatrixSparseCSC ridged = information.copy();
    ridge = new double[size];
    for (int parameter = 0; parameter < size; parameter++) {
      double diagonal = information.get(position[parameter], position[parameter]);
      ridge[parameter] = diagonal > 0 ? RIDGE * diagonal : 1;
      ridged.set(position[parameter], position[parameter], diagonal + ridge[parameter]);
    }
    if (!solver.setA(ridged)) {
      throw new ArithmeticException("the normal equations could not be factorised");
    }
  }

  /** The Gauss-Newton step. */
  double[] step() {
    return unpermuted(solve(gradientOfFit));
  }

  double[] inverseInformationTimes(double[] gradient) {
    return unpermuted(solve(gradient));
  }

  /** The length of the step in standard errors. */
  double size(double[] step) {
    return Math.sqrt(
        Math.abs(
            IntStream.range(0, step.length)
                .mapToDouble(parameter -> step[parameter] * gradientOfFit[parameter])
                .sum()));
  }

  /** Whether the data, rather than the ridge, fix this linear function. */
  boolean determines(double[] gradient) {
    double[] solution = unpermuted(solve(gradient));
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
   * below what shot noise and the pooled coherent scatter give, where it could fall only by chance.
   */
  double variance(double[] gradient) {
    double[] solution = solve(gradient);
    return Math.max(0, Math.max(quadratic(modelled(), solution), quadratic(scatter(), solution)));
  }

  /**
   * The covariance of some linear functions as the fit's weights have it, which is never singular.
   */
  DMatrixRMaj weightCovariance(List<double[]> gradients) {
    return sandwich(information, gradients);
  }

  /** Their covariance as the scatter between twirls shows it. */
  DMatrixRMaj scatterCovariance(List<double[]> gradients) {
    return sandwich(scatter(), gradients);
  }

  /** Compares the squared residuals with what the scatter between twirls makes likely. */
  Optional<GoodnessOfFit> testResiduals() {
    double rank = 0;
    double absorbed = 0;
    for (int parameter = 0; parameter < position.length; parameter++) {
      double[] unit = new double[parameter + 1];
      unit[parameter] = 1;
      double[] solution = solve(unit);
      rank += columnDot(information, position[parameter], solution);
      absorbed += columnDot(scatter(), position[parameter], solution);
    }
    int rows = blocks.stream().mapToInt(WhitenedBlock::rows).sum();
    if (rows - rank < 0.5) {
      return Optional.empty();
    }
    List<WhitenedBlock.Misfit> misfits = blocks.stream().map(WhitenedBlock::misfit).toList();
    double free = 1 - rank / rows;
    // One more degree of freedom keeps the test defined where there is no noise at all.
    double expected =
        1
            + Math.max(
                0, misfits.stream().mapToDouble(WhitenedBlock.Misfit::expected).sum() - absorbed);
    double variance =
        2
            + misfits.stream()
                .mapToDouble(
                    misfit -> free * (misfit.variance() + free * misfit.varianceOfExpected()))
                .sum();
    double squares = misfits.stream().mapToDouble(WhitenedBlock.Misfit::squares).sum();
    double scale = variance / (2 * expected);
    // As if the directions that were fitted hid as much misfit as all the others show.
    double widening =
        Math.sqrt(
            1
                + Math.max(0, squares - expected)
                    / Math.max(1, Math.min(expected, Math.max(rank, absorbed))));
    return Optional.of(
        new GoodnessOfFit(
            GoodnessOfFit.Kind.RESIDUALS,
            Tails.chiSquared(squares / scale, expected / scale),
            widening));
  }

  /**
   * A score test for signal that fades along a circuit. Leakage also inflates the scatter between
   * twirls, and so can hide among the many degrees of freedom of {@link #testResiduals}.
   */
  Optional<GoodnessOfFit> testAgeing() {
    List<DMatrixRMaj> columns = blocks.stream().map(WhitenedBlock::ageing).toList();
    double[] overlap = new double[position.length];
    for (int index = 0; index < blocks.size(); index++) {
      addByColumn(blocks.get(index), blocks.get(index).overlap(columns.get(index)), overlap);
    }
    double[] projection = unpermuted(solve(overlap));
    List<WhitenedBlock.Score> scores =
        IntStream.range(0, blocks.size())
            .mapToObj(index -> blocks.get(index).score(columns.get(index), projection))
            .toList();
    double modelled = scores.stream().mapToDouble(WhitenedBlock.Score::modelled).sum();
    // Where each cycle has one depth, a change of its fidelity mimics ageing exactly.
    if (modelled
        <= LEAST_DISTINCT_SHARE
            * columns.stream().mapToDouble(column -> CommonOps_DDRM.dot(column, column)).sum()) {
      return Optional.empty();
    }
    double variance =
        Math.max(modelled, scores.stream().mapToDouble(WhitenedBlock.Score::scatter).sum());
    return Optional.of(
        GoodnessOfFit.ofScore(
            GoodnessOfFit.Kind.AGEING,
            scores.stream().mapToDouble(WhitenedBlock.Score::sum).sum() / Math.sqrt(variance)));
  }

  private static void addByColumn(WhitenedBlock block, double[] own, double[] total) {
    for (int column = 0; column < own.length; column++) {
      total[block.columns()[column]] += own[column];
    }
  }

  private DMatrixRMaj sandwich(DMatrixSparseCSC middle, List<double[]> gradients) {
    DMatrixRMaj solutions =
        new DMatrixRMaj(gradients.stream().map(this::solve).toArray(double[][]::new));
    CommonOps_DDRM.transpose(solutions);
    return CommonOps_DDRM.multTransA(solutions, CommonOps_DSCC.mult(middle, solutions, null), null);
  }

  private DMatrixSparseCSC modelled() {
    if (modelled == null) {
      modelled = sum(block -> block.modelledCovariance(coherent));
    }
    return modelled;
  }

  private DMatrixSparseCSC scatter() {
    if (scatter == null) {
      scatter = sum(WhitenedBlock::observedCovariance);
    }
    return scatter;
  }

  private DMatrixSparseCSC sum(Function<WhitenedBlock, DMatrixRMaj> part) {
    DMatrixSparseTriplet entries =
        new DMatrixSparseTriplet(
            position.length,
            position.length,
            position.length
                + blocks.stream()
                    .mapToInt(block -> block.columns().length * block.columns().length)
                    .sum());
    IntStream.range(0, position.length).forEach(diagonal -> entries.addItem(diagonal, diagonal, 0));
    for (WhitenedBlock block : blocks) {
      DMatrixRMaj matrix = part.apply(block);
      for (int row = 0; row < matrix.numRows; row++) {
        for (int column = 0; column < matrix.numCols; column++) {
          entries.addItem(
              position[block.columns()[row]],
              position[block.columns()[column]],
              matrix.unsafe_get(row, column));
        }
      }
    }
    DMatrixSparseCSC sum = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    CommonOps_DSCC.duplicatesAdd(sum, null);
    return sum;
  }

  private static double quadratic(DMatrixSparseCSC matrix, double[] vector) {
    double sum = 0;
    for (int column = 0; column < vector.length; column++) {
      sum += vector[column] == 0 ? 0 : vector[column] * columnDot(matrix, column, vector);
    }
    return sum;
  }

  private static double columnDot(DMatrixSparseCSC matrix, int column, double[] vector) {
    double sum = 0;
    for (int entry = matrix.col_idx[column]; entry < matrix.col_idx[column + 1]; entry++) {
      sum += matrix.nz_values[entry] * vector[matrix.nz_rows[entry]];
    }
    return sum;
  }

  /** Solves for a right-hand side whose missing tail is zero, and answers by position. */
  private double[] solve(double[] right) {
    DMatrixRMaj permuted = new DMatrixRMaj(position.length, 1);
    for (int parameter = 0; parameter < right.length; parameter++) {
      permuted.data[position[parameter]] = right[parameter];
    }
    DMatrixRMaj solved = new DMatrixRMaj(position.length, 1);
    solver.solve(permuted, solved);
    return solved.data;
  }

  private double[] unpermuted(double[] byPosition) {
    return Arrays.stream(position).mapToDouble(place -> byPosition[place]).toArray();
  }

  // Most parameters belong to one or two circuits. Eliminating those first keeps the factor sparse.
  private static int[] rarestFirst(int size, List<WhitenedBlock> blocks) {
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
