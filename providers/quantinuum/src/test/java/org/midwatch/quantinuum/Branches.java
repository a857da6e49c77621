package org.midwatch.quantinuum;

import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.math3.complex.Complex;

/** Every history of a small register, as unnormalised amplitudes. Qubit q is bit q of an index. */
final class Branches {
  @SuppressWarnings("ArrayRecordComponent") // Branches are never compared.
  private record Branch(Set<Integer> ones, Complex[] amplitudes) {}

  private final int size;
  private List<Branch> branches;

  /** Starts from a state with no symmetry, so that two processes that agree on it are equal. */
  Branches(int qubits, long seed) {
    size = 1 << qubits;
    Random random = new Random(seed);
    Complex[] start = new Complex[size];
    Arrays.setAll(start, index -> new Complex(random.nextGaussian(), random.nextGaussian()));
    branches = List.of(new Branch(Set.of(), start));
  }

  /**
   * Applies a matrix, whose highest index bit is the first qubit, where the record passes a test.
   */
  void apply(Complex[][] matrix, List<Integer> qubits, Predicate<Set<Integer>> test) {
    branches =
        branches.stream()
            .map(
                branch ->
                    test.test(branch.ones())
                        ? new Branch(branch.ones(), times(matrix, qubits, branch.amplitudes()))
                        : branch)
            .toList();
  }

  void measure(int qubit, int bit) {
    split(qubit, Textbook.real(new double[][] {{0, 0}, {0, 1}}), Set.of(bit));
  }

  void reset(int qubit) {
    split(qubit, Textbook.real(new double[][] {{0, 1}, {0, 0}}), Set.of());
  }

  /** The largest difference between the density matrices that any one record leaves. */
  double distanceTo(Branches other) {
    Map<List<Object>, Complex> difference = new HashMap<>();
    accumulate(difference, 1);
    other.accumulate(difference, -1);
    return difference.values().stream().mapToDouble(Complex::abs).max().orElseThrow();
  }

  private void accumulate(Map<List<Object>, Complex> sum, double sign) {
    for (Branch branch : branches) {
      for (int entry = 0; entry < size * size; entry++) {
        Complex term =
            branch.amplitudes()[entry / size].multiply(
                branch.amplitudes()[entry % size].conjugate());
        sum.merge(List.of(branch.ones(), entry), term.multiply(sign), Complex::add);
      }
    }
  }

  private void split(int qubit, Complex[][] ifOne, Set<Integer> written) {
    Complex[][] ifZero = Textbook.real(new double[][] {{1, 0}, {0, 0}});
    List<Branch> next = new ArrayList<>();
    for (Branch branch : branches) {
      Set<Integer> ones = new HashSet<>(branch.ones());
      ones.addAll(written);
      next.add(new Branch(branch.ones(), times(ifZero, List.of(qubit), branch.amplitudes())));
      next.add(new Branch(ones, times(ifOne, List.of(qubit), branch.amplitudes())));
    }
    next.removeIf(
        branch -> Arrays.stream(branch.amplitudes()).allMatch(value -> value.abs() < 1e-12));
    branches = next;
  }

  private Complex[] times(Complex[][] matrix, List<Integer> qubits, Complex[] state) {
    Complex[] next = new Complex[size];
    Arrays.fill(next, Complex.ZERO);
    int untouched = ~qubits.stream().mapToInt(qubit -> 1 << qubit).sum();
    for (int to = 0; to < size; to++) {
      for (int from = 0; from < size; from++) {
        if (((to ^ from) & untouched) == 0) {
          next[to] =
              next[to].add(matrix[within(qubits, to)][within(qubits, from)].multiply(state[from]));
        }
      }
    }
    return next;
  }

  private static int within(List<Integer> qubits, int index) {
    int local = 0;
    for (int qubit : qubits) {
      local = 2 * local + ((index >> qubit) & 1);
    }
    return local;
  }
}
