package org.midwatch.testing;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;

/**
 * Textbook amplitudes and matrices, sharing no code with the product, to check its algebra against.
 */
public final class StateVector {
  private final Complex[] amplitudes;

  private StateVector(Complex[] amplitudes) {
    this.amplitudes = amplitudes;
  }

  /**
   * A state with no symmetry, so that two unitaries that agree on it are equal. Qubit q is bit q.
   */
  public static StateVector random(int qubits, long seed) {
    Random random = new Random(seed);
    Complex[] amplitudes = new Complex[1 << qubits];
    Arrays.setAll(amplitudes, index -> new Complex(random.nextGaussian(), random.nextGaussian()));
    double norm =
        Math.sqrt(new StateVector(amplitudes).inner(new StateVector(amplitudes)).getReal());
    Arrays.setAll(amplitudes, index -> amplitudes[index].divide(norm));
    return new StateVector(amplitudes);
  }

  /** All qubits in |0⟩. */
  public static StateVector zeros(int qubits) {
    Complex[] amplitudes = new Complex[1 << qubits];
    Arrays.setAll(amplitudes, index -> index == 0 ? Complex.ONE : Complex.ZERO);
    return new StateVector(amplitudes);
  }

  /** The part in which a qubit has this value, not normalised. */
  public StateVector projected(int qubit, int value) {
    Complex[] next = new Complex[amplitudes.length];
    Arrays.setAll(next, index -> (index >> qubit & 1) == value ? amplitudes[index] : Complex.ZERO);
    return new StateVector(next);
  }

  /** OpenQASM's U(θ, φ, λ). */
  public StateVector u(double theta, double phi, double lambda, int qubit) {
    double cos = Math.cos(theta / 2);
    double sin = Math.sin(theta / 2);
    Complex[] next = new Complex[amplitudes.length];
    int bit = 1 << qubit;
    for (int index = 0; index < next.length; index++) {
      Complex zero = amplitudes[index & ~bit];
      Complex one = amplitudes[index | bit].multiply(phase(lambda));
      next[index] =
          (index & bit) == 0
              ? zero.multiply(cos).subtract(one.multiply(sin))
              : zero.multiply(sin).add(one.multiply(cos)).multiply(phase(phi));
    }
    return new StateVector(next);
  }

  public StateVector cx(int control, int target) {
    Complex[] next = new Complex[amplitudes.length];
    Arrays.setAll(next, index -> amplitudes[index ^ ((index >> control & 1) << target)]);
    return new StateVector(next);
  }

  /** exp(-iθ/2 ZZ), up to phase. */
  public StateVector rzz(double theta, int first, int second) {
    return cx(first, second).u(0, 0, theta, second).cx(first, second);
  }

  /**
   * A two-qubit Clifford, up to phase. It goes by name because this module knows no product class.
   */
  public StateVector pair(String gate, int a, int b) {
    return switch (gate) {
      case "CX" -> cx(a, b);
      case "CY" -> u(0, 0, -PI / 2, b).cx(a, b).u(0, 0, PI / 2, b);
      case "CZ" -> hadamard(b).cx(a, b).hadamard(b);
      case "SWAP" -> cx(a, b).cx(b, a).cx(a, b);
      case "ZZ" -> rzz(PI / 2, a, b);
      // IBM's definition.
      case "ECR" -> rzx(PI / 4, a, b).u(PI, 0, PI, a).rzx(-PI / 4, a, b);
      default -> throw new IllegalArgumentException("no gate is called " + gate);
    };
  }

  /** Applies a string of I, X, Y and Z, qubit 0 first, with their exact phases. */
  public StateVector pauli(String letters) {
    StateVector state = this;
    for (int qubit = 0; qubit < letters.length(); qubit++) {
      state =
          switch (letters.charAt(qubit)) {
            case 'X' -> state.u(PI, 0, PI, qubit);
            case 'Y' -> state.u(PI, PI / 2, PI / 2, qubit);
            case 'Z' -> state.u(0, 0, PI, qubit);
            default -> state;
          };
    }
    return state;
  }

  /** ⟨this|other⟩. */
  public Complex inner(StateVector other) {
    Complex sum = Complex.ZERO;
    for (int index = 0; index < amplitudes.length; index++) {
      sum = sum.add(amplitudes[index].conjugate().multiply(other.amplitudes[index]));
    }
    return sum;
  }

  public boolean equalsUpToPhase(StateVector other) {
    return Math.abs(inner(other).abs() - 1) < 1e-9;
  }

  /** The entries of |this⟩⟨this|, row after row. */
  public Complex[] density() {
    int size = amplitudes.length;
    Complex[] entries = new Complex[size * size];
    Arrays.setAll(
        entries, entry -> amplitudes[entry / size].multiply(amplitudes[entry % size].conjugate()));
    return entries;
  }

  private StateVector hadamard(int qubit) {
    return u(PI / 2, 0, PI, qubit);
  }

  private StateVector rzx(double theta, int first, int second) {
    return hadamard(second).rzz(theta, first, second).hadamard(second);
  }

  private static Complex phase(double angle) {
    return new Complex(Math.cos(angle), Math.sin(angle));
  }
}
