package org.midwatch.simulator.internal.errors;

import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;

/**
 * A small square complex matrix. In an operator, the first qubit is the highest bit of an index.
 */
public final class Matrix {
  public static final Matrix IDENTITY = real(1, 0, 0, 1);
  private static final List<Matrix> PAULIS =
      List.of(IDENTITY, real(0, 1, 1, 0), real(0, -1, 1, 0).times(0, 1), real(1, 0, 0, -1));

  private final int size;
  private final double[] re;
  private final double[] im;

  /** Takes over the entries, row after row. */
  public Matrix(double[] re, double[] im) {
    this.size = (int) Math.round(Math.sqrt(re.length));
    this.re = re;
    this.im = im;
  }

  public static Matrix real(double... entries) {
    return new Matrix(entries, new double[entries.length]);
  }

  public static Matrix of(Pauli pauli) {
    return PAULIS.get(pauli.ordinal());
  }

  public static Matrix pauli(String letters) {
    return letters
        .chars()
        .mapToObj(letter -> of(Pauli.of((char) letter)))
        .reduce(Matrix::tensor)
        .orElseThrow();
  }

  /** exp(-i angle A / 2), for this matrix A, whose square must be the identity. */
  public Matrix rotation(double angle) {
    Matrix result = times(0, -StrictMath.sin(angle / 2));
    for (int index = 0; index < size; index++) {
      result.re[index * size + index] += StrictMath.cos(angle / 2);
    }
    return result;
  }

  public int size() {
    return size;
  }

  public double re(int row, int column) {
    return re[row * size + column];
  }

  public double im(int row, int column) {
    return im[row * size + column];
  }

  public Matrix times(double real, double imaginary) {
    Matrix result = zero(size);
    for (int index = 0; index < re.length; index++) {
      result.addProduct(index, this, index, real, imaginary);
    }
    return result;
  }

  public Matrix times(Matrix right) {
    Matrix result = zero(size);
    for (int row = 0; row < size; row++) {
      for (int inner = 0; inner < size; inner++) {
        for (int column = 0; column < size; column++) {
          result.addProduct(
              row * size + column, right, inner * size + column, re(row, inner), im(row, inner));
        }
      }
    }
    return result;
  }

  public Matrix tensor(Matrix low) {
    Matrix result = zero(size * low.size);
    for (int index = 0; index < result.re.length; index++) {
      int row = index / result.size;
      int column = index % result.size;
      int inner = row % low.size * low.size + column % low.size;
      int outer = row / low.size * size + column / low.size;
      result.addProduct(index, low, inner, re[outer], im[outer]);
    }
    return result;
  }

  public Matrix plus(Matrix other) {
    Matrix result = times(1, 0);
    for (int index = 0; index < re.length; index++) {
      result.addProduct(index, other, index, 1, 0);
    }
    return result;
  }

  public Matrix minus(Matrix other) {
    return plus(other.times(-1, 0));
  }

  public Matrix adjoint() {
    Matrix result = zero(size);
    for (int index = 0; index < re.length; index++) {
      int mirrored = index % size * size + index / size;
      result.re[index] = re[mirrored];
      result.im[index] = -im[mirrored];
    }
    return result;
  }

  /** The sum of the squared sizes of the entries. */
  double weight() {
    double sum = 0;
    for (int index = 0; index < re.length; index++) {
      sum += re[index] * re[index] + im[index] * im[index];
    }
    return sum;
  }

  /** The most by which an entry differs from the identity's. */
  double distanceFromIdentity() {
    return IntStream.range(0, re.length)
        .mapToDouble(index -> Math.hypot(re[index] - (index % (size + 1) == 0 ? 1 : 0), im[index]))
        .max()
        .orElseThrow();
  }

  private static Matrix zero(int size) {
    return real(new double[size * size]);
  }

  private void addProduct(int index, Matrix source, int from, double real, double imaginary) {
    re[index] += source.re[from] * real - source.im[from] * imaginary;
    im[index] += source.re[from] * imaginary + source.im[from] * real;
  }
}
