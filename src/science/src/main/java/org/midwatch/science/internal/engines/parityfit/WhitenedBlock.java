package org.midwatch.science.internal.engines.parityfit;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/** One circuit's rows of the linearised fit, whitened by their covariance. */
final class WhitenedBlock {
  /** The sums over a block's rows that the test of fit needs. */
  record Misfit(double squares, double expected, double variance, double varianceOfExpected) {}

  /** A sum of residuals, with its variance from the model and from the scatter between twirls. */
  record Score(double sum, double modelled, double scatter) {}

  private final ParityTally tally;
  private final ParityModel model;
  private final int[] used;
  private final double[] values;
  private final int[] columns;
  private final Whitening whitening;
  private final DMatrixRMaj slopes;
  private final DMatrixRMaj residuals;

  /**
   * Linearises some of a circuit's parities.
   *
   * @param weighting the parameters that give the covariance; if absent, the rows are taken about
   *     their measured means and as independent, which is how a fit starts
   */
  WhitenedBlock(
      ParityTally tally,
      ParityModel model,
      int[] used,
      double[] values,
      Optional<double[]> weighting) {
    this.tally = tally;
    this.model = model;
    this.used = used;
    this.values = values.clone();
    columns = model.termsOfAny(used);
    slopes = new DMatrixRMaj(used.length, columns.length);
    residuals = new DMatrixRMaj(used.length, 1);
    for (int row = 0; row < used.length; row++) {
      double measured = tally.mean(used[row]);
      double predicted = model.mean(used[row], values);
      for (int term : model.terms(used[row])) {
        slopes.add(
            row, Arrays.binarySearch(columns, term), weighting.isPresent() ? predicted : measured);
      }
      residuals.set(
          row,
          0,
          weighting.isPresent() ? measured - predicted : measured * Math.log(measured / predicted));
    }
    whitening =
        new Whitening(weighting.isPresent() ? shotNoise(weighting.get()) : independentShotNoise());
    whitening.apply(slopes);
    whitening.apply(residuals);
  }

  int[] columns() {
    return columns;
  }

  int rows() {
    return used.length;
  }

  /** By local column, as are all the matrices of a block. */
  DMatrixRMaj information() {
    return CommonOps_DDRM.multTransA(slopes, slopes, null);
  }

  double[] gradientOfFit() {
    return CommonOps_DDRM.multTransA(slopes, residuals, null).data;
  }

  /** The covariance of {@link #gradientOfFit} from shot noise and the pooled coherent scatter. */
  DMatrixRMaj modelledCovariance(CoherentScatter coherent) {
    DMatrixRMaj covariance = shotNoise(values);
    coherent.addTo(covariance, tally, used);
    return throughWeights(covariance);
  }

  /** The covariance of {@link #gradientOfFit} as the scatter between twirls shows it. */
  DMatrixRMaj observedCovariance() {
    return throughWeights(scatter());
  }

  /** With Bai and Saranadasa's estimate of tr Σ², as there may be more rows than instances. */
  Misfit misfit() {
    DMatrixRMaj white = scatter();
    whitening.apply(white);
    CommonOps_DDRM.transpose(white);
    whitening.apply(white);
    double trace = CommonOps_DDRM.trace(white);
    double freedom = Math.max(1, tally.instances() - 1);
    double squares = Math.pow(NormOps_DDRM.fastNormF(white), 2);
    double traceOfSquare =
        freedom < 2
            ? squares
            : Math.max(
                trace * trace / used.length,
                freedom
                    * freedom
                    / ((freedom + 2) * (freedom - 1))
                    * (squares - trace * trace / freedom));
    return new Misfit(
        Math.pow(NormOps_DDRM.fastNormF(residuals), 2),
        trace,
        2 * traceOfSquare,
        2 * traceOfSquare / freedom);
  }

  /** How the rows would move if each parity lost signal with the rounds before its end. */
  DMatrixRMaj ageing() {
    DMatrixRMaj column = new DMatrixRMaj(used.length, 1);
    Arrays.setAll(
        column.data,
        row -> model.mean(used[row], values) * tally.parities().get(used[row]).endRound());
    whitening.apply(column);
    return column;
  }

  double[] overlap(DMatrixRMaj column) {
    return CommonOps_DDRM.multTransA(slopes, column, null).data;
  }

  /**
   * The residuals along a column, less the part of it that this change of the parameters explains.
   */
  Score score(DMatrixRMaj column, double[] change) {
    DMatrixRMaj rest = column.copy();
    CommonOps_DDRM.multAdd(
        -1,
        slopes,
        new DMatrixRMaj(Arrays.stream(columns).mapToDouble(index -> change[index]).toArray()),
        rest);
    return new Score(
        CommonOps_DDRM.dot(rest, residuals),
        CommonOps_DDRM.dot(rest, rest),
        through(rest, scatter()).get(0));
  }

  private DMatrixRMaj throughWeights(DMatrixRMaj covariance) {
    return through(slopes, covariance);
  }

  private DMatrixRMaj through(DMatrixRMaj whitened, DMatrixRMaj covariance) {
    DMatrixRMaj weights = whitened.copy();
    whitening.applyTransposed(weights);
    return CommonOps_DDRM.multTransA(weights, CommonOps_DDRM.mult(covariance, weights, null), null);
  }

  private DMatrixRMaj independentShotNoise() {
    DMatrixRMaj covariance = new DMatrixRMaj(used.length, used.length);
    for (int row = 0; row < used.length; row++) {
      covariance.set(row, row, tally.shotVariance(tally.mean(used[row])));
    }
    return covariance;
  }

  private DMatrixRMaj shotNoise(double[] parameters) {
    DMatrixRMaj covariance = model.covariance(used, parameters);
    CommonOps_DDRM.divide(covariance, tally.shots());
    for (int row = 0; row < used.length; row++) {
      // Products of parities can isolate an error that never happened; it too has some variance.
      covariance.set(
          row,
          row,
          tally.shotVariance(model.mean(used[row], parameters))
              + (used.length > 1 ? tally.varianceOfOneFailure() : 0));
    }
    return covariance;
  }

  private DMatrixRMaj scatter() {
    DMatrixRMaj scatter = new DMatrixRMaj(used.length, used.length);
    for (int row = 0; row < used.length; row++) {
      for (int column = 0; column < used.length; column++) {
        scatter.unsafe_set(row, column, tally.scatter(used[row], used[column]));
      }
    }
    return scatter;
  }
}
