package org.midwatch.acceptance.instrument;

import static java.util.stream.Collectors.joining;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.midwatch.science.result.Metric;

/** The errors (a, b) of one qudit's measurement, with the values that follow from them. */
record ShiftRates(RealMatrix rates) {
  /** From 1 to 8 % in all, unevenly shared. */
  static ShiftRates random(int levels, Random random) {
    double[] weights =
        random.doubles((long) levels * levels).map(uniform -> uniform * uniform).toArray();
    double error = 0.01 + 0.07 * random.nextDouble();
    double scale = error / (StatUtils.sum(weights) - weights[0]);
    RealMatrix rates = MatrixUtils.createRealMatrix(levels, levels);
    for (int label = 0; label < weights.length; label++) {
      rates.setEntry(
          label / levels, label % levels, label == 0 ? 1 - error : scale * weights[label]);
    }
    return new ShiftRates(rates);
  }

  String noise() {
    return IntStream.range(1, levels() * levels())
        .mapToObj(
            label ->
                "'"
                    + label / levels()
                    + label % levels()
                    + "': "
                    + rates.getEntry(label / levels(), label % levels()))
        .collect(
            joining(
                ", ",
                "{preparation: 0.02, readout: 0.03, instruments: [{measured: 0, errors: {",
                "}}]}"));
  }

  double truth(Metric metric) {
    if (metric.name().equals("error_rate")) {
      return 1 - rates.power(101).getTrace() / rates.power(100).getTrace();
    }
    // Shifts are the same from every state, and leak nothing.
    if (!metric.name().contains(":")) {
      return 0;
    }
    int first = metric.label().charAt(0) - '0';
    int second = metric.label().charAt(1) - '0';
    if (metric.name().startsWith("error:")) {
      return rates.getEntry(first, second);
    }
    Complex value =
        metric.label().contains(" ")
            ? fidelity(first, second).multiply(fidelity(second, first)).sqrt()
            : fidelity(first, second);
    return metric.name().startsWith("imaginary:") ? value.getImaginary() : value.getReal();
  }

  private Complex fidelity(int x, int y) {
    Complex sum = Complex.ZERO;
    for (int a = 0; a < levels(); a++) {
      for (int b = 0; b < levels(); b++) {
        sum =
            sum.add(
                ComplexUtils.polar2Complex(
                    rates.getEntry(a, b), 2 * Math.PI * (x * a - y * b) / levels()));
      }
    }
    return sum;
  }

  private int levels() {
    return rates.getRowDimension();
  }
}
