package org.midwatch.science.internal.engines.fitting;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** A local minimum of a function of one number. */
public record Minimum(double point, double value) {
  /** By Brent's method, to this absolute tolerance. */
  public static Minimum of(
      DoubleUnaryOperator function, double low, double start, double high, double tolerance) {
    UnivariateObjectiveFunction objective =
        new UnivariateObjectiveFunction(function::applyAsDouble);
    SearchInterval interval = new SearchInterval(low, high, start);
    double point =
        new BrentOptimizer(1e-9, tolerance)
            .optimize(new MaxEval(1000), GoalType.MINIMIZE, objective, interval)
            .getPoint();
    return new Minimum(point, function.applyAsDouble(point));
  }
}
