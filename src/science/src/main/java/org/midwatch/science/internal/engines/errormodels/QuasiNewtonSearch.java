package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;

/** Minimises a smooth function of many variables by L-BFGS, which Commons Math does not have. */
final class QuasiNewtonSearch {
  private static final double SUFFICIENT_DECREASE = 1e-4;
  private static final int MOST_HALVINGS = 12;

  /** Returns the value at a point, and writes the gradient. */
  @FunctionalInterface
  interface Objective {
    double evaluate(double[] point, double[] gradient);
  }

  private record Step(ArrayRealVector move, ArrayRealVector gradientChange, double curvature) {}

  private QuasiNewtonSearch() {}

  /**
   * Starts at the origin. The variables should be scaled to a curvature near one.
   *
   * @param tolerance a step that gains less than this is the last
   */
  static double[] minimise(Objective objective, int size, int mostSteps, double tolerance) {
    ArrayRealVector point = new ArrayRealVector(size);
    ArrayRealVector gradient = new ArrayRealVector(size);
    double value = objective.evaluate(point.getDataRef(), gradient.getDataRef());
    List<Step> history = new ArrayList<>();
    for (int step = 0; step < mostSteps; step++) {
      ArrayRealVector move = direction(gradient, history);
      ArrayRealVector nextGradient = new ArrayRealVector(size);
      double next = objective.evaluate(point.add(move).getDataRef(), nextGradient.getDataRef());
      for (int halvings = 0; !isDecrease(next - value, gradient.dotProduct(move)); halvings++) {
        if (halvings == MOST_HALVINGS) {
          return point.getDataRef();
        }
        move.mapMultiplyToSelf(0.5);
        next = objective.evaluate(point.add(move).getDataRef(), nextGradient.getDataRef());
      }
      point = point.add(move);
      if (value - next < tolerance) {
        break;
      }
      ArrayRealVector change = nextGradient.subtract(gradient);
      if (change.dotProduct(move) > 0) {
        history.add(new Step(move, change, change.dotProduct(move)));
      }
      value = next;
      gradient = nextGradient;
    }
    return point.getDataRef();
  }

  /** False for a change that is not a number. */
  private static boolean isDecrease(double change, double predicted) {
    return change <= SUFFICIENT_DECREASE * predicted;
  }

  private static ArrayRealVector direction(ArrayRealVector gradient, List<Step> history) {
    ArrayRealVector direction = gradient.copy();
    double[] projections = new double[history.size()];
    for (int index = history.size() - 1; index >= 0; index--) {
      Step step = history.get(index);
      projections[index] = step.move.dotProduct(direction) / step.curvature;
      direction.combineToSelf(1, -projections[index], step.gradientChange);
    }
    if (!history.isEmpty()) {
      Step last = history.get(history.size() - 1);
      direction.mapMultiplyToSelf(
          last.curvature / last.gradientChange.dotProduct(last.gradientChange));
    }
    for (int index = 0; index < history.size(); index++) {
      Step step = history.get(index);
      double correction = step.gradientChange.dotProduct(direction) / step.curvature;
      direction.combineToSelf(1, projections[index] - correction, step.move);
    }
    direction.mapMultiplyToSelf(-1);
    return direction;
  }
}
