package org.midwatch.internal.gates;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.circuit.pauli.PauliString;

/** The immutable matrix of a gate on a few qubits, phase included. Qubit j is bit j of an index. */
public final class GateMatrix {
  public static final int MAX_QUBITS = 6;

  // As for a single angle: wide enough for six decimals.
  private static final double TOLERANCE = 1e-5;

  final int size;
  // Row after row.
  final double[] real;
  final double[] imaginary;

  GateMatrix(int size) {
    this.size = size;
    real = new double[size * size];
    imaginary = new double[size * size];
  }

  /** From the real and the imaginary part of each entry in turn, row after row. */
  public static GateMatrix of(double... parts) {
    GateMatrix matrix = new GateMatrix((int) Math.round(Math.sqrt(parts.length / 2.0)));
    for (int entry = 0; entry < matrix.real.length; entry++) {
      matrix.real[entry] = parts[2 * entry];
      matrix.imaginary[entry] = parts[2 * entry + 1];
    }
    return matrix;
  }

  public static GateMatrix identity(int qubits) {
    GateMatrix matrix = new GateMatrix(1 << qubits);
    for (int index = 0; index < matrix.size; index++) {
      matrix.real[index * matrix.size + index] = 1;
    }
    return matrix;
  }

  /** A product such as {@code XZ}, with qubit 0 first. */
  public static GateMatrix pauli(String letters) {
    GateMatrix product = identity(letters.length());
    for (int qubit = 0; qubit < letters.length(); qubit++) {
      GateMatrix factor =
          switch (Pauli.of(letters.charAt(qubit))) {
            case I -> identity(1);
            case X -> of(0, 0, 1, 0, 1, 0, 0, 0);
            case Y -> of(0, 0, 0, -1, 0, 1, 0, 0);
            case Z -> of(1, 0, 0, 0, 0, 0, -1, 0);
          };
      product = product.then(factor, qubit);
    }
    return product;
  }

  /** exp(-i angle P / 2). */
  public static GateMatrix rotation(String letters, double angle) {
    GateMatrix axis = pauli(letters);
    GateMatrix matrix = identity(letters.length());
    double cos = Math.cos(angle / 2);
    double sin = Math.sin(angle / 2);
    for (int entry = 0; entry < matrix.real.length; entry++) {
      matrix.real[entry] = cos * matrix.real[entry] + sin * axis.imaginary[entry];
      matrix.imaginary[entry] = -sin * axis.real[entry];
    }
    return matrix;
  }

  public int qubits() {
    return Integer.numberOfTrailingZeros(size);
  }

  /** Times exp(i angle). */
  public GateMatrix phased(double angle) {
    return then(of(Math.cos(angle), Math.sin(angle)), List.of());
  }

  /** This, followed by a gate on the same qubits. */
  public GateMatrix then(GateMatrix gate) {
    return then(gate, IntStream.range(0, qubits()).boxed().toList());
  }

  public GateMatrix then(GateMatrix gate, int qubit) {
    return then(gate, List.of(qubit));
  }

  /** This, followed by a gate on some of its qubits. */
  public GateMatrix then(GateMatrix gate, List<Integer> qubits) {
    int[] spread = new int[gate.size];
    for (int local = 1; local < gate.size; local++) {
      spread[local] =
          spread[local & (local - 1)] | 1 << qubits.get(Integer.numberOfTrailingZeros(local));
    }
    GateMatrix product = new GateMatrix(size);
    for (int rest = 0; rest < size; rest++) {
      if ((rest & spread[gate.size - 1]) != 0) {
        continue;
      }
      for (int entry = 0; entry < gate.real.length; entry++) {
        double a = gate.real[entry];
        double b = gate.imaginary[entry];
        if (a == 0 && b == 0) {
          continue;
        }
        int to = (rest | spread[entry / gate.size]) * size;
        int from = (rest | spread[entry % gate.size]) * size;
        for (int column = 0; column < size; column++) {
          product.real[to + column] += a * real[from + column] - b * imaginary[from + column];
          product.imaginary[to + column] += a * imaginary[from + column] + b * real[from + column];
        }
      }
    }
    return product;
  }

  /** With a new qubit 0, which lets the gate act when it is in this state. */
  public GateMatrix controlledBy(int state) {
    GateMatrix matrix = identity(qubits() + 1);
    for (int entry = 0; entry < real.length; entry++) {
      int to = (2 * (entry / size) + state) * matrix.size + 2 * (entry % size) + state;
      matrix.real[to] = real[entry];
      matrix.imaginary[to] = imaginary[entry];
    }
    return matrix;
  }

  public GateMatrix controlled() {
    return controlledBy(1);
  }

  public GateMatrix inverse() {
    GateMatrix matrix = new GateMatrix(size);
    for (int entry = 0; entry < real.length; entry++) {
      int mirrored = entry % size * size + entry / size;
      matrix.real[mirrored] = real[entry];
      matrix.imaginary[mirrored] = -imaginary[entry];
    }
    return matrix;
  }

  /** The principal power: each eigenvalue's phase, taken in (-π, π], is multiplied. */
  public GateMatrix power(double exponent) {
    return UnitaryPower.of(this, exponent);
  }

  public boolean isUnitary() {
    GateMatrix product = then(inverse());
    return IntStream.range(0, real.length)
        .allMatch(
            entry ->
                isZero(
                    product.real[entry] - (entry % (size + 1) == 0 ? 1 : 0),
                    product.imaginary[entry]));
  }

  /** U P U† for P = X0, Z0, X1, Z1 and so on, if the gate is a Clifford. */
  public Optional<List<PauliString>> cliffordImages() {
    List<PauliString> images = new ArrayList<>();
    for (int generator = 0; generator < 2 * qubits(); generator++) {
      int mask = 1 << (generator / 2);
      Optional<PauliString> image = generator % 2 == 0 ? image(mask, 0) : image(0, mask);
      if (image.isEmpty()) {
        return Optional.empty();
      }
      images.add(image.get());
    }
    return Optional.of(images);
  }

  // A few entries of U P U† give the only Pauli Q that it could be, and U P = Q U is the check.
  private Optional<PauliString> image(int flip, int sign) {
    int xs = 0;
    double[] first = conjugated(flip, sign, 0, 0);
    while (!(first[0] * first[0] + first[1] * first[1] > 0.5)) {
      if (++xs == size) {
        return Optional.empty();
      }
      first = conjugated(flip, sign, 0, xs);
    }
    int zs = 0;
    for (int row = 1; row < size; row *= 2) {
      double[] entry = conjugated(flip, sign, row, row ^ xs);
      zs |= entry[0] * first[0] + entry[1] * first[1] < 0 ? row : 0;
    }
    double a = Math.rint(first[0]);
    double b = Math.rint(first[1]);
    for (int entry = 0; entry < real.length; entry++) {
      int other = entry ^ xs * size;
      int left = signOf(entry & sign) * signOf(entry / size & zs);
      if (!isZero(
          left * real[entry ^ flip] - (a * real[other] - b * imaginary[other]),
          left * imaginary[entry ^ flip] - (a * imaginary[other] + b * real[other]))) {
        return Optional.empty();
      }
    }
    // Each Y puts -i into the first row.
    int ys = Integer.bitCount(xs & zs);
    boolean negative = (ys % 2 == 0 ? a : -b) * signOf(ys & 2) < 0;
    StringBuilder text = new StringBuilder(negative ? "-" : "+");
    for (int mask = 1; mask < size; mask *= 2) {
      text.append(Pauli.of((xs & mask) != 0, (zs & mask) != 0));
    }
    return Optional.of(PauliString.parse(text.toString()));
  }

  private double[] conjugated(int flip, int sign, int row, int column) {
    double[] sum = new double[2];
    for (int inner = 0; inner < size; inner++) {
      int left = row * size + (inner ^ flip);
      int right = column * size + inner;
      int factor = signOf(inner & sign);
      sum[0] += factor * (real[left] * real[right] + imaginary[left] * imaginary[right]);
      sum[1] += factor * (imaginary[left] * real[right] - real[left] * imaginary[right]);
    }
    return sum;
  }

  private static int signOf(int bits) {
    return 1 - 2 * (Integer.bitCount(bits) & 1);
  }

  private static boolean isZero(double real, double imaginary) {
    return real * real + imaginary * imaginary < TOLERANCE * TOLERANCE;
  }
}
