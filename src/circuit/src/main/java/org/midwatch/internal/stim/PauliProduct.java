package org.midwatch.internal.stim;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;

/** Paulis on distinct qubits, with a sign. It may have no factors. */
record PauliProduct(List<Factor> factors, boolean negated) {
  record Factor(int qubit, Pauli pauli) {}

  static PauliProduct of(int qubit, Pauli pauli, boolean negated) {
    return new PauliProduct(List.of(new Factor(qubit, pauli)), negated);
  }

  /**
   * The power of i in the product of two Paulis, given as ordinals. The product's ordinal is their
   * exclusive or.
   */
  static int phase(int left, int right) {
    if (left == 0 || right == 0 || left == right) {
      return 0;
    }
    return right == left % 3 + 1 ? 1 : 3;
  }

  List<Integer> qubits() {
    return factors.stream().map(Factor::qubit).toList();
  }
}
