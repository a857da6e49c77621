package org.midwatch.acceptance.mcmcb;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexField;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * A measurement of qubit 1 beside qubit 0 that is far from Pauli: a coherent turn of both, damping
 * of both, a readout that favours 0, and another turn.
 *
 * @param kraus the operators of each outcome
 */
record GeneralInstrument(List<List<FieldMatrix<Complex>>> kraus) {
  private static final FieldMatrix<Complex> ONE = real(1, 0, 0, 1);
  private static final Map<Character, FieldMatrix<Complex>> PAULIS =
      Map.of(
          'I',
          ONE,
          'X',
          real(0, 1, 1, 0),
          'Y',
          real(0, -1, 1, 0).scalarMultiply(Complex.I),
          'Z',
          real(1, 0, 0, -1));

  /** Each of the three kinds adds an error of up to about 1 %. */
  static GeneralInstrument random(Random random) {
    FieldMatrix<Complex> before = turn(random);
    FieldMatrix<Complex> after = turn(random);
    List<FieldMatrix<Complex>> spectatorDecay = damping(0.01 * random.nextDouble());
    List<FieldMatrix<Complex>> decay = damping(0.015 * random.nextDouble());
    boolean decaysFirst = random.nextBoolean();
    double[] wrong = {0.005 * random.nextDouble(), 0.015 * random.nextDouble()};
    List<List<FieldMatrix<Complex>>> kraus = List.of(new ArrayList<>(), new ArrayList<>());
    for (int outcome = 0; outcome < 2; outcome++) {
      for (int level = 0; level < 2; level++) {
        double amplitude = Math.sqrt(outcome == level ? 1 - wrong[level] : wrong[level]);
        FieldMatrix<Complex> reading = real((1 - level) * amplitude, 0, 0, level * amplitude);
        for (FieldMatrix<Complex> idle : spectatorDecay) {
          for (FieldMatrix<Complex> loss : decay) {
            FieldMatrix<Complex> measured =
                decaysFirst ? reading.multiply(loss) : loss.multiply(reading);
            kraus.get(outcome).add(after.multiply(tensor(idle, measured)).multiply(before));
          }
        }
      }
    }
    return new GeneralInstrument(kraus);
  }

  /** The mean of (-1)^(k(x + y)) Q Z^y after the outcome k, from Q Z^x . */
  double fidelity(String label) {
    FieldMatrix<Complex> in = pauli(label.charAt(0), label.charAt(1) == '1' ? 'Z' : 'I');
    FieldMatrix<Complex> out = pauli(label.charAt(0), label.charAt(2) == '1' ? 'Z' : 'I');
    double sum = 0;
    for (int outcome = 0; outcome < 2; outcome++) {
      int sign = outcome == 1 && label.charAt(1) != label.charAt(2) ? -1 : 1;
      for (FieldMatrix<Complex> operator : kraus.get(outcome)) {
        sum +=
            sign
                * out.multiply(operator)
                    .multiply(in)
                    .multiply(adjoint(operator))
                    .getTrace()
                    .getReal();
      }
    }
    return sum / 4;
  }

  /** The Pauli instrument with the same fidelities. */
  CnotMeasureNoise twirled() {
    double[] fidelities = CnotMeasureNoise.LABELS.stream().mapToDouble(this::fidelity).toArray();
    return CnotMeasureNoise.of(
        CnotMeasureNoise.LABELS.stream()
            .mapToDouble(
                error ->
                    1e4
                        * IntStream.range(0, fidelities.length)
                            .mapToDouble(
                                index ->
                                    CnotMeasureNoise.sign(error, CnotMeasureNoise.LABELS.get(index))
                                        * fidelities[index])
                            .average()
                            .orElseThrow())
            .toArray());
  }

  String noise() {
    return "{preparation: 0.005, readout_0_as_1: 0.005, readout_1_as_0: 0.02, instruments:"
        + " [{measured: [1], spectators: [0], kraus: {0: "
        + written(kraus.get(0))
        + ", 1: "
        + written(kraus.get(1))
        + "}}]}";
  }

  private static List<List<List<String>>> written(List<FieldMatrix<Complex>> operators) {
    return operators.stream()
        .map(
            operator ->
                Arrays.stream(operator.getData())
                    .map(
                        row ->
                            Arrays.stream(row)
                                .map(
                                    entry ->
                                        String.format(
                                            Locale.ROOT,
                                            "%.12f%+.12fi",
                                            entry.getReal(),
                                            entry.getImaginary()))
                                .toList())
                    .toList())
        .toList();
  }

  /** About three random two-qubit axes, by up to 0.12 radians each. */
  private static FieldMatrix<Complex> turn(Random random) {
    FieldMatrix<Complex> product = pauli('I', 'I');
    for (int count = 0; count < 3; count++) {
      double half = 0.06 * (2 * random.nextDouble() - 1);
      int axis = 1 + random.nextInt(15);
      product =
          product.multiply(
              pauli('I', 'I')
                  .scalarMultiply(new Complex(Math.cos(half)))
                  .add(
                      pauli("IXYZ".charAt(axis / 4), "IXYZ".charAt(axis % 4))
                          .scalarMultiply(new Complex(0, -Math.sin(half)))));
    }
    return product;
  }

  private static List<FieldMatrix<Complex>> damping(double chance) {
    return List.of(real(1, 0, 0, Math.sqrt(1 - chance)), real(0, Math.sqrt(chance), 0, 0));
  }

  private static FieldMatrix<Complex> pauli(char spectator, char measured) {
    return tensor(requireNonNull(PAULIS.get(spectator)), requireNonNull(PAULIS.get(measured)));
  }

  private static FieldMatrix<Complex> real(double... entries) {
    return matrix(2, (row, column) -> new Complex(entries[2 * row + column]));
  }

  private static FieldMatrix<Complex> tensor(FieldMatrix<Complex> high, FieldMatrix<Complex> low) {
    return matrix(
        4,
        (row, column) ->
            high.getEntry(row / 2, column / 2).multiply(low.getEntry(row % 2, column % 2)));
  }

  private static FieldMatrix<Complex> adjoint(FieldMatrix<Complex> operator) {
    return matrix(4, (row, column) -> operator.getEntry(column, row).conjugate());
  }

  private static FieldMatrix<Complex> matrix(
      int size, BiFunction<Integer, Integer, Complex> entry) {
    FieldMatrix<Complex> matrix =
        MatrixUtils.createFieldMatrix(ComplexField.getInstance(), size, size);
    for (int index = 0; index < size * size; index++) {
      matrix.setEntry(index / size, index % size, entry.apply(index / size, index % size));
    }
    return matrix;
  }
}
