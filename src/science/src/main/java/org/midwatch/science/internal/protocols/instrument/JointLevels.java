package org.midwatch.science.internal.protocols.instrument;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/**
 * The joint levels of some qudits, which form the group Z_d^n. The first qudit is the highest
 * digit.
 */
final class JointLevels {
  /** Beyond this, there are too many fidelities to report. */
  static final int MOST = 10;

  private final int dimension;
  private final int qudits;
  private final int count;
  private final int[][] differences;
  private final Complex[][] characters;

  private JointLevels(int dimension, int qudits) {
    this.dimension = dimension;
    this.qudits = qudits;
    count = (int) Math.round(Math.pow(dimension, qudits));
    differences = new int[count][count];
    characters = new Complex[count][count];
    for (int first = 0; first < count; first++) {
      for (int second = 0; second < count; second++) {
        int product = 0;
        for (int unit = 1; unit < count; unit *= dimension) {
          differences[first][second] +=
              unit * Math.floorMod(first / unit - second / unit, dimension);
          product += (first / unit) * (second / unit);
        }
        characters[first][second] =
            ComplexUtils.polar2Complex(1, 2 * Math.PI * (product % dimension) / dimension);
      }
    }
  }

  static Optional<JointLevels> of(int dimension, int qudits) {
    return Math.pow(dimension, qudits) <= MOST
        ? Optional.of(new JointLevels(dimension, qudits))
        : Optional.empty();
  }

  int count() {
    return count;
  }

  int minus(int first, int second) {
    return differences[first][second];
  }

  int negated(int level) {
    return minus(0, level);
  }

  /** The paper's χ_x(a). */
  Complex character(int x, int a) {
    return characters[x][a];
  }

  /** The digits of one level, then those of another. */
  String label(int first, int second) {
    String digits = Integer.toString(first * count + second, dimension);
    return "0".repeat(2 * qudits - digits.length()) + digits;
  }
}
