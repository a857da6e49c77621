package org.midwatch.science.internal.engines.hiddenstates;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.midwatch.science.internal.engines.fitting.LinearFit;
import org.midwatch.science.result.Finding;

/** The likeliest model, and the error of any function of it that does not depend on the gauge. */
public final class ModelFit {
  // Keeps the inverse defined where the data leave a combination open; its error is then huge.
  private static final double RIDGE = 1e-7;
  private static final double DIFFERENCE_STEP = 1e-7;
  private static final int FEWEST_GROUPS = 4;
  // In log likelihood: about half a standard error.
  private static final double TOLERATED_GAIN = 0.15;
  private static final List<ModelParameter> MOVED_BY_GAUGE =
      List.of(
          ModelParameter.FLIP_BEFORE_FROM_0,
          ModelParameter.FLIP_BEFORE_FROM_1,
          ModelParameter.FLIP_AFTER_FROM_0,
          ModelParameter.FLIP_AFTER_FROM_1);

  private final RecordLikelihood.Evaluation maximum;
  private final List<ModelParameter> free;
  private final long measurements;
  private final double remainingGain;
  private final DMatrixRMaj covariance;

  /** A rate that stays at zero was never seen. Its slope then says nothing of its error. */
  ModelFit(
      RecordLikelihood.Evaluation maximum,
      List<ModelParameter> free,
      boolean[] atBound,
      long measurements,
      double remainingGain) {
    this.remainingGain = remainingGain;
    this.maximum = maximum;
    this.free = free;
    this.measurements = measurements;
    int size = free.size();
    double[] scales = new double[size];
    Arrays.setAll(
        scales,
        index -> atBound[index] ? 0 : 1 / Math.sqrt(1 + maximum.information()[index][index]));
    // Holding one flip chooses a gauge, unless a bound has already done so.
    if (MOVED_BY_GAUGE.stream()
        .allMatch(flip -> free.contains(flip) && !atBound[free.indexOf(flip)])) {
      scales[free.indexOf(MOVED_BY_GAUGE.get(0))] = 0;
    }
    covariance = new DMatrixRMaj(maximum.information());
    scale(scales);
    for (int index = 0; index < size; index++) {
      covariance.set(index, index, 1 + RIDGE);
    }
    CommonOps_DDRM.invert(covariance);
    scale(scales);
  }

  /** False if the search ended short of the maximum, and so nothing here can be trusted. */
  public boolean hasConverged() {
    return remainingGain < TOLERATED_GAIN;
  }

  public MeasurementModel model() {
    return maximum.model();
  }

  /**
   * The error is the likelihood's own, or the scatter between groups if that is larger. It includes
   * one event more than was seen in each of the two states.
   */
  public Finding.Estimate estimate(ToDoubleFunction<MeasurementModel> quantity) {
    double value = quantity.applyAsDouble(model());
    double[] gradient =
        free.stream()
            .mapToDouble(
                parameter ->
                    (quantity.applyAsDouble(
                                model().with(parameter, model().get(parameter) + DIFFERENCE_STEP))
                            - value)
                        / DIFFERENCE_STEP)
            .toArray();
    double[] influence = timesCovariance(gradient);
    double[] byGroup =
        Arrays.stream(maximum.slopeByGroup())
            .mapToDouble(slope -> LinearFit.dot(influence, slope))
            .toArray();
    double scatter =
        byGroup.length < FEWEST_GROUPS ? 0 : byGroup.length * StatUtils.variance(byGroup);
    return new Finding.Estimate(
        value,
        Math.hypot(
            Math.sqrt(Math.max(LinearFit.dot(gradient, influence), scatter)), 2.0 / measurements));
  }

  /** For a jackknife: the model that the data less each group would give, to first order. */
  public List<MeasurementModel> lessEachGroup() {
    int groups = maximum.slopeByGroup().length;
    return IntStream.range(0, groups)
        .mapToObj(
            group ->
                model()
                    .moved(
                        free,
                        timesCovariance(maximum.slopeByGroup()[group]),
                        -groups / (groups - 1.0)))
        .toList();
  }

  double logLikelihood() {
    return maximum.logLikelihood();
  }

  private double[] timesCovariance(double[] vector) {
    return CommonOps_DDRM.mult(covariance, new DMatrixRMaj(vector), null).data;
  }

  private void scale(double[] scales) {
    CommonOps_DDRM.multRows(scales, covariance);
    CommonOps_DDRM.multCols(covariance, scales);
  }
}
