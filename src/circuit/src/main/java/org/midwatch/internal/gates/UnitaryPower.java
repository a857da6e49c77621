package org.midwatch.internal.gates;

/** Raises a unitary to any power, through its eigenvectors. */
final class UnitaryPower {
  // The Hermitian part of exp(-i TILT) U has U's eigenvectors, unless two phases lie symmetrically
  // about TILT, which no fraction of pi does.
  private static final double TILT = 0.7390851332151607;
  private static final int MOST_SWEEPS = 30;

  private UnitaryPower() {}

  static GateMatrix of(GateMatrix unitary, double exponent) {
    int size = unitary.size;
    GateMatrix power = new GateMatrix(size);
    // The real form has each complex eigenvector twice, hence the halves.
    for (double[] vector : eigenvectors(realForm(unitary.phased(-TILT)))) {
      double[] real = new double[size * size];
      double[] imaginary = new double[size * size];
      double cos = 0;
      double sin = 0;
      for (int entry = 0; entry < real.length; entry++) {
        int row = entry / size;
        int column = entry % size;
        real[entry] = vector[row] * vector[column] + vector[size + row] * vector[size + column];
        imaginary[entry] =
            vector[size + row] * vector[column] - vector[row] * vector[size + column];
        cos += unitary.real[entry] * real[entry] + unitary.imaginary[entry] * imaginary[entry];
        sin += unitary.imaginary[entry] * real[entry] - unitary.real[entry] * imaginary[entry];
      }
      double phase = cos < 0 && Math.abs(sin) < 1e-9 ? Math.PI : Math.atan2(sin, cos);
      double a = Math.cos(exponent * phase) / 2;
      double b = Math.sin(exponent * phase) / 2;
      for (int entry = 0; entry < real.length; entry++) {
        power.real[entry] += a * real[entry] - b * imaginary[entry];
        power.imaginary[entry] += a * imaginary[entry] + b * real[entry];
      }
    }
    return power;
  }

  /** M + M† as a real symmetric matrix of twice the size. */
  private static double[][] realForm(GateMatrix matrix) {
    int size = matrix.size;
    GateMatrix adjoint = matrix.inverse();
    double[][] form = new double[2 * size][2 * size];
    for (int entry = 0; entry < size * size; entry++) {
      int row = entry / size;
      int column = entry % size;
      form[row][column] = matrix.real[entry] + adjoint.real[entry];
      form[size + row][size + column] = form[row][column];
      form[size + row][column] = matrix.imaginary[entry] + adjoint.imaginary[entry];
      form[row][size + column] = -form[size + row][column];
    }
    return form;
  }

  /** By Jacobi's rotations, which stay accurate where eigenvalues repeat. */
  private static double[][] eigenvectors(double[][] symmetric) {
    int size = symmetric.length;
    double[][] vectors = new double[size][size];
    for (int index = 0; index < size; index++) {
      vectors[index][index] = 1;
    }
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          if (Math.abs(symmetric[p][q]) > 1e-14) {
            turned = true;
            double angle = Math.atan(2 * symmetric[p][q] / (symmetric[q][q] - symmetric[p][p])) / 2;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            turnRows(vectors[p], vectors[q], cos, sin);
            turnRows(symmetric[p], symmetric[q], cos, sin);
            for (double[] row : symmetric) {
              double first = row[p];
              row[p] = cos * first - sin * row[q];
              row[q] = sin * first + cos * row[q];
            }
          }
        }
      }
    }
    return vectors;
  }

  private static void turnRows(double[] first, double[] second, double cos, double sin) {
    for (int index = 0; index < first.length; index++) {
      double old = first[index];
      first[index] = cos * old - sin * second[index];
      second[index] = sin * old + cos * second[index];
    }
  }
}
