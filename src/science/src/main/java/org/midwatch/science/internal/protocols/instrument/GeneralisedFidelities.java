package org.midwatch.science.internal.protocols.instrument;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * An instrument's generalised fidelities in one gauge: f(x, y) is the mean of χ_x(a) χ*_y(b) over
 * its errors (the paper's equations 14 and 21).
 */
final class GeneralisedFidelities {
  private static final int MOST_STEPS = 200;
  private static final double CONVERGED = 1e-11;

  private final JointLevels levels;
  private final Complex[][] values;

  private GeneralisedFidelities(JointLevels levels, BiFunction<Integer, Integer, Complex> value) {
    this.levels = levels;
    values = new Complex[levels.count()][levels.count()];
    for (int x = 0; x < values.length; x++) {
      for (int y = 0; y < values.length; y++) {
        values[x][y] = value.apply(x, y);
      }
    }
  }

  /**
   * In the gauge where f(0, x) = f(x, 0). The outcome changes by one round's b less the next one's
   * a, so two successive changes have the mean character f(0, x) f(x, y) f(y, 0), whatever the
   * state.
   */
  static GeneralisedFidelities of(OutcomeCounts counts, JointLevels levels) {
    Complex[] roots = new Complex[levels.count()];
    Arrays.setAll(roots, x -> loop(counts, levels, x).sqrt());
    return new GeneralisedFidelities(
        levels,
        (x, y) ->
            x == 0 || y == 0
                ? roots[x + y]
                : meanCharacter(counts, levels, x, y).divide(roots[x].multiply(roots[y])));
  }

  /** f(0, x) f(x, 0), which is the paper's C. */
  static Complex loop(OutcomeCounts counts, JointLevels levels, int x) {
    return meanCharacter(counts, levels, x, 0).add(meanCharacter(counts, levels, 0, x)).divide(2);
  }

  private static Complex meanCharacter(OutcomeCounts counts, JointLevels levels, int x, int y) {
    Complex total = Complex.ZERO;
    for (int change = 0; change < levels.count(); change++) {
      int earlier = change;
      Complex row =
          sum(levels, later -> levels.character(y, later).multiply(counts.changes(earlier, later)));
      total = total.add(row.multiply(levels.character(x, earlier)));
    }
    return total.conjugate().divide(counts.triples());
  }

  Complex at(int x, int y) {
    return values[x][y];
  }

  /** The chance that outcome k is reported for the state k + a, which is left as k + b. */
  double rate(int a, int b) {
    double sum = 0;
    for (int x = 0; x < values.length; x++) {
      for (int y = 0; y < values.length; y++) {
        Complex left = levels.character(levels.negated(x), a);
        Complex right = levels.character(y, b);
        sum +=
            values[x][y].getReal()
                    * (left.getReal() * right.getReal()
                        - left.getImaginary() * right.getImaginary())
                - values[x][y].getImaginary()
                    * (left.getReal() * right.getImaginary()
                        + left.getImaginary() * right.getReal());
      }
    }
    return sum / values.length / values.length;
  }

  /** μ, the top eigenvalue of the matrix of rates, which is the same in every gauge. */
  double decay() {
    RealMatrix rates = MatrixUtils.createRealMatrix(values.length, values.length);
    for (int a = 0; a < values.length; a++) {
      for (int b = 0; b < values.length; b++) {
        rates.setEntry(a, b, rate(a, b));
      }
    }
    // The other eigenvalues are far smaller, so a power leaves nothing of them.
    RealMatrix power = rates.power(32);
    return power.multiply(rates).getTrace() / power.getTrace();
  }

  /**
   * The same instrument in the gauge where each shift of the state has a given share of its rate
   * before the measurement, and the rest after. Shares from 0 to 1 are the physical gauges.
   *
   * @throws ArithmeticException if the noise is too strong for that gauge to be found
   */
  GeneralisedFidelities withSharesBefore(List<Double> shares) {
    GeneralisedFidelities moved = this;
    double[] delayed = new double[values.length];
    for (int step = 0; step < MOST_STEPS; step++) {
      double largest = 0;
      for (int shift = 1; shift < delayed.length; shift++) {
        double share = shares.get(shift - 1);
        double excess =
            (1 - share) * moved.rate(levels.negated(shift), 0) - share * moved.rate(0, shift);
        delayed[shift] += excess;
        largest = Math.max(largest, Math.abs(excess));
      }
      if (largest < CONVERGED) {
        return moved;
      }
      moved = delaying(delayed);
    }
    throw new ArithmeticException("no gauge shares the shifts as " + shares);
  }

  /** Moves shifts, at these rates, from before the measurement to after it. */
  private GeneralisedFidelities delaying(double[] rates) {
    Complex[] factors = new Complex[values.length];
    for (int level = 0; level < factors.length; level++) {
      int y = level;
      IntFunction<Complex> change = shift -> levels.character(y, shift).conjugate().subtract(1);
      factors[y] = sum(levels, shift -> change.apply(shift).multiply(rates[shift])).exp();
    }
    return new GeneralisedFidelities(
        levels, (x, y) -> values[x][y].multiply(factors[y]).divide(factors[x]));
  }

  private static Complex sum(JointLevels levels, IntFunction<Complex> term) {
    Complex sum = Complex.ZERO;
    for (int level = 0; level < levels.count(); level++) {
      sum = sum.add(term.apply(level));
    }
    return sum;
  }
}
