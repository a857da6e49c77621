package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.List;

/** An unnormalised mixed state of qutrits, whose level 2 is the leaked one. */
final class QutritDensityMatrix {
  /** One entry of an operator. The first qutrit is the highest digit of an index. */
  record Entry(int row, int column, double re, double im) {}

  private final int size;
  private final double[][] re;
  private final double[][] im;

  private QutritDensityMatrix(int size) {
    this.size = size;
    re = new double[size][size];
    im = new double[size][size];
  }

  static QutritDensityMatrix zeros(int qutrits) {
    QutritDensityMatrix state = new QutritDensityMatrix(power(qutrits));
    state.re[0][0] = 1;
    return state;
  }

  double trace() {
    double trace = 0;
    for (int index = 0; index < size; index++) {
      trace += re[index][index];
    }
    return trace;
  }

  QutritDensityMatrix plus(QutritDensityMatrix other) {
    QutritDensityMatrix sum = new QutritDensityMatrix(size);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        sum.re[row][column] = re[row][column] + other.re[row][column];
        sum.im[row][column] = im[row][column] + other.im[row][column];
      }
    }
    return sum;
  }

  /** The sum of K ρ K† over the operators. */
  QutritDensityMatrix after(List<List<Entry>> operators, List<Integer> qutrits) {
    QutritDensityMatrix sum = new QutritDensityMatrix(size);
    for (List<Entry> operator : operators) {
      List<Entry> entries = embedded(operator, qutrits);
      for (Entry left : entries) {
        for (Entry right : entries) {
          double weightRe = left.re * right.re + left.im * right.im;
          double weightIm = left.im * right.re - left.re * right.im;
          double stateRe = re[left.column][right.column];
          double stateIm = im[left.column][right.column];
          sum.re[left.row][right.row] += weightRe * stateRe - weightIm * stateIm;
          sum.im[left.row][right.row] += weightRe * stateIm + weightIm * stateRe;
        }
      }
    }
    return sum;
  }

  private List<Entry> embedded(List<Entry> operator, List<Integer> qutrits) {
    List<Entry> entries = new ArrayList<>();
    for (int others = 0; others < size; others++) {
      int index = others;
      if (qutrits.stream().allMatch(qutrit -> index / power(qutrit) % 3 == 0)) {
        for (Entry entry : operator) {
          entries.add(
              new Entry(
                  others + spread(entry.row, qutrits),
                  others + spread(entry.column, qutrits),
                  entry.re,
                  entry.im));
        }
      }
    }
    return entries;
  }

  private static int spread(int digits, List<Integer> qutrits) {
    return qutrits.size() == 1
        ? digits * power(qutrits.get(0))
        : digits / 3 * power(qutrits.get(0)) + digits % 3 * power(qutrits.get(1));
  }

  private static int power(int exponent) {
    return exponent == 0 ? 1 : 3 * power(exponent - 1);
  }
}
