package org.midwatch.science.internal.engines.hiddenstates;

import java.util.List;
import java.util.Map;
import org.midwatch.science.internal.engines.fitting.LinearFit;
import org.midwatch.science.internal.engines.hiddenstates.RecordLikelihood.Evaluation;

/**
 * Maximises the likelihood by Fisher scoring, with every parameter kept a probability. Commons Math
 * has no bounded optimiser that uses slopes, and its others take hundreds of evaluations.
 *
 * @param ceilings for parameters that are kept below less than 1
 */
record LikelihoodSearch(
    RecordLikelihood likelihood, List<ModelParameter> free, Map<ModelParameter, Double> ceilings) {
  private static final int MOST_STEPS = 200;
  private static final int MOST_HALVINGS = 8;
  private static final int SWEEPS = 300;
  // Scoring recovers from a rate that is far too low only by doubling it, so a step goes just
  // part of the way to a bound.
  private static final double SHARE_TO_BOUND = 0.9;
  private static final double NEAREST_TO_BOUND = 1e-12;
  // How many times its next step's gain a search might still gain in all.
  private static final double MOST_REMAINING_GAIN = 30;

  LikelihoodSearch(RecordLikelihood likelihood, List<ModelParameter> free) {
    this(likelihood, free, Map.of());
  }

  /** Stops when a step would add less than the tolerance to the log likelihood. */
  ModelFit maximum(MeasurementModel start, double tolerance) {
    return maximumIfAbove(start, tolerance, Double.NEGATIVE_INFINITY);
  }

  /** Also stops once it is plain that the log likelihood will stay below the target. */
  ModelFit maximumIfAbove(MeasurementModel start, double tolerance, double target) {
    Evaluation best = likelihood.at(start, free);
    double[] step = step(best);
    for (int count = 0; count < MOST_STEPS; count++) {
      double gain = predictedGain(best, step);
      if (gain < tolerance || best.logLikelihood() + MOST_REMAINING_GAIN * gain < target) {
        break;
      }
      Evaluation next = along(best, step);
      if (!(next.logLikelihood() > best.logLikelihood())) {
        break;
      }
      best = next;
      step = step(best);
    }
    boolean[] atBound = new boolean[step.length];
    for (int index = 0; index < step.length; index++) {
      atBound[index] = step[index] == lowest(best, index) || step[index] == highest(best, index);
    }
    return new ModelFit(best, free, atBound, likelihood.measurements(), predictedGain(best, step));
  }

  private Evaluation along(Evaluation from, double[] step) {
    Evaluation tried = from;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      tried = likelihood.at(from.model().moved(free, step, Math.scalb(1.0, -halvings)), free);
      if (tried.logLikelihood() > from.logLikelihood()) {
        break;
      }
    }
    return tried;
  }

  /**
   * The maximum of the quadratic within the bounds, one parameter at a time, which needs no gauge.
   */
  private double[] step(Evaluation at) {
    double[] step = new double[free.size()];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int index = 0; index < step.length; index++) {
        double[] row = at.information()[index];
        double rest = at.slope()[index] - LinearFit.dot(row, step) + row[index] * step[index];
        // The 1 holds back a parameter of which the data say nothing.
        step[index] =
            Math.max(lowest(at, index), Math.min(highest(at, index), rest / (row[index] + 1)));
      }
    }
    return step;
  }

  private double lowest(Evaluation at, int index) {
    return -SHARE_TO_BOUND * Math.max(0, at.model().get(free.get(index)) - NEAREST_TO_BOUND);
  }

  private double highest(Evaluation at, int index) {
    ModelParameter parameter = free.get(index);
    double bound = ceilings.getOrDefault(parameter, 1.0);
    return SHARE_TO_BOUND * Math.max(0, bound - NEAREST_TO_BOUND - at.model().get(parameter));
  }

  private static double predictedGain(Evaluation at, double[] step) {
    double gain = 0;
    for (int index = 0; index < step.length; index++) {
      gain += step[index] * (at.slope()[index] - LinearFit.dot(at.information()[index], step) / 2);
    }
    return gain;
  }
}
