package org.midwatch.circuit.qasm;

import java.util.List;
import java.util.Optional;
import org.midwatch.circuit.Operation.Unitary;

/**
 * A gate that a program may call.
 *
 * @param size the most operations that one call can become
 * @param nesting how many definitions deep it reaches
 */
record GateDefinition(int parameters, int qubits, int size, int nesting, Expansion expansion) {
  /** Turns a call into operations. */
  @FunctionalInterface
  interface Expansion {
    /**
     * The operations on qubits 0, 1 and so on; empty if the gate is no Clifford at these angles.
     */
    Optional<List<Unitary>> at(double[] angles);
  }
}
